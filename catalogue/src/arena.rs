//! A case's buffers: where they lie in memory, and what a call did to them.

use crate::Generator;
use crate::memory::Memory;

/// What fills the memory round a buffer, and an output before the call.
const CANARY: u8 = 0xa5;
/// Bytes on each side of a buffer that has no guard page.
const MARGIN: usize = 256;

/// Where a buffer starts.
#[derive(Clone, Copy, Debug)]
pub enum Anchor {
    /// The origin is this many elements past the start of a cache line.
    Offset(usize),
    /// The lowest address comes straight after a page that faults.
    AfterGuard,
    /// The highest address comes straight before a page that faults.
    BeforeGuard,
}

/// How far apart a buffer's rows are.
#[derive(Clone, Copy, Debug)]
pub enum Spacing {
    /// An odd number of cache lines, with room to spare, as the peers want it.
    Padded,
    /// No gap.
    Tight,
    /// An odd number of elements.
    Odd,
}

/// How a buffer lies in memory.
#[derive(Clone, Copy, Debug)]
pub struct Placement {
    /// Where it starts.
    pub anchor: Anchor,
    /// The size of its stride.
    pub spacing: Spacing,
    /// Whether its stride is negative.
    pub is_bottom_up: bool,
}

/// How a case's buffers lie in memory. The results never depend on it.
#[derive(Clone, Copy, Debug)]
pub struct Layout {
    /// For buffers that are only read.
    pub inputs: Placement,
    /// For buffers that are written.
    pub outputs: Placement,
}

impl Layout {
    /// Aligned and padded, as codecs allocate their frames.
    pub const ALIGNED: Self = {
        let aligned =
            Placement { anchor: Anchor::Offset(0), spacing: Spacing::Padded, is_bottom_up: false };
        Self { inputs: aligned, outputs: aligned }
    };
}

/// The extent of a buffer, which is all that a kernel may touch.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    width: usize,
    height: usize,
    left: usize,
    top: usize,
    skew: usize,
    is_packed: bool,
}

impl Shape {
    /// Rows with a stride. The origin is the top-left element.
    pub fn block(width: usize, height: usize) -> Self {
        Self { width, height, left: 0, top: 0, skew: 0, is_packed: false }
    }

    /// Rows that have no stride of their own: each follows the last.
    pub fn packed(width: usize, height: usize) -> Self {
        Self { is_packed: true, ..Self::block(width, height) }
    }

    /// Adds columns to the left and right of the origin's block, and rows above and below.
    pub fn with_margins(self, [left, right]: [usize; 2], [top, bottom]: [usize; 2]) -> Self {
        Self {
            width: left + self.width + right,
            height: top + self.height + bottom,
            left,
            top,
            ..self
        }
    }

    /// Moves the origin off its alignment, for a source that a motion vector points at.
    pub fn skewed(self, skew: usize) -> Self {
        Self { skew, ..self }
    }
}

/// The origin of a buffer, valid while its [`Arena`] lives.
#[derive(Clone, Copy, Debug)]
pub struct Buffer<T> {
    /// The element at (0, 0).
    pub pointer: *mut T,
    /// In elements.
    pub stride: isize,
}

impl<T> Buffer<T> {
    /// Stands for one that a call does not have.
    pub(crate) const NULL: Self = Self { pointer: std::ptr::null_mut(), stride: 0 };

    /// The address of the element at (`x`, `y`).
    pub fn at(self, x: isize, y: isize) -> *mut T {
        self.pointer.wrapping_offset(y * self.stride + x)
    }
}

struct Allocation {
    memory: Memory,
    /// The memory as it was before any call.
    pristine: Vec<u8>,
    /// The bytes of each row that a call may write, from the top.
    writable: Vec<std::ops::Range<usize>>,
    element_size: usize,
}

/// Owns the buffers of one case.
pub struct Arena {
    /// The source of the inputs' values.
    pub generator: Generator,
    layout: Layout,
    allocations: Vec<Allocation>,
}

impl Arena {
    /// An arena with no buffers yet.
    pub fn new(generator: Generator, layout: Layout) -> Self {
        Self { generator, layout, allocations: Vec::new() }
    }

    /// A buffer to be read. `fill` gives the integer at each (x, y), counted from the origin.
    pub fn input<T: Copy>(
        &mut self,
        shape: Shape,
        fill: impl FnMut(&mut Generator, isize, isize) -> T,
    ) -> Buffer<T> {
        self.allocate(shape, self.layout.inputs, Some(fill), [0; 2])
    }

    /// A buffer of integers to be written in full.
    pub fn output<T: Copy>(&mut self, shape: Shape) -> Buffer<T> {
        let no_fill = None::<fn(&mut Generator, isize, isize) -> T>;
        self.allocate(
            shape,
            self.layout.outputs,
            no_fill,
            [shape.width - shape.left, shape.height - shape.top],
        )
    }

    /// A buffer to be read, in which the `width` x `height` block at the origin is also written.
    pub fn in_place<T: Copy>(
        &mut self,
        shape: Shape,
        [width, height]: [usize; 2],
        fill: impl FnMut(&mut Generator, isize, isize) -> T,
    ) -> Buffer<T> {
        self.allocate(shape, self.layout.outputs, Some(fill), [width, height])
    }

    /// Undoes every call.
    pub fn reset(&mut self) {
        for Allocation { memory, pristine, .. } in &mut self.allocations {
            memory.restore(pristine);
        }
    }

    /// Everything that a call may write, row by row, as little-endian bytes.
    pub fn results(&self) -> Vec<u8> {
        let mut results = Vec::new();
        for allocation in &self.allocations {
            let start = results.len();
            for row in &allocation.writable {
                results.extend_from_slice(&allocation.memory.bytes()[row.clone()]);
            }
            if cfg!(target_endian = "big") {
                results[start..].chunks_mut(allocation.element_size).for_each(<[u8]>::reverse);
            }
        }
        results
    }

    /// Whether everything that a call may not write is as it was.
    pub fn is_intact(&self) -> bool {
        self.allocations.iter().all(|Allocation { memory, pristine, writable, .. }| {
            let mut now = memory.bytes().to_vec();
            for row in writable {
                now[row.clone()].copy_from_slice(&pristine[row.clone()]);
            }
            now == *pristine
        })
    }

    fn allocate<T: Copy>(
        &mut self,
        shape: Shape,
        placement: Placement,
        fill: Option<impl FnMut(&mut Generator, isize, isize) -> T>,
        [written_width, written_height]: [usize; 2],
    ) -> Buffer<T> {
        let (size, line) = (size_of::<T>(), 64 / size_of::<T>());
        let step = match placement.spacing {
            _ if shape.is_packed => shape.width,
            Spacing::Padded => ((shape.width.div_ceil(line) + 1) | 1) * line,
            Spacing::Tight => shape.width,
            Spacing::Odd => (shape.width + 1) | 1,
        };
        let is_bottom_up = placement.is_bottom_up && !shape.is_packed;
        let span = (shape.height - 1) * step + shape.width;
        let origin =
            shape.left + step * if is_bottom_up { shape.height - 1 - shape.top } else { shape.top };

        let (memory, lowest) = match placement.anchor {
            Anchor::Offset(offset) => {
                let lowest = MARGIN / size + (offset + shape.skew + line - origin % line) % line;
                (Memory::new((lowest + span) * size + MARGIN, false, CANARY), lowest)
            }
            Anchor::AfterGuard => (Memory::new(span * size, true, CANARY), 0),
            Anchor::BeforeGuard => {
                let memory = Memory::new(span * size, true, CANARY);
                let lowest = memory.bytes().len() / size - span;
                (memory, lowest)
            }
        };
        let stride = if is_bottom_up { -(step as isize) } else { step as isize };
        let buffer =
            Buffer { pointer: memory.start().cast::<T>().wrapping_add(lowest + origin), stride };

        if let Some(mut fill) = fill {
            for y in (0..shape.height).map(|row| row as isize - shape.top as isize) {
                for x in (0..shape.width).map(|column| column as isize - shape.left as isize) {
                    // SAFETY: the shape's span was allocated from `lowest` on.
                    unsafe { buffer.at(x, y).write(fill(&mut self.generator, x, y)) };
                }
            }
        }
        let starts =
            (0..written_height).map(|y| buffer.at(0, y as isize).addr() - memory.start().addr());
        let writable = starts.map(|start| start..start + written_width * size).collect();
        let pristine = memory.bytes().to_vec();
        self.allocations.push(Allocation { memory, pristine, writable, element_size: size });
        buffer
    }
}
