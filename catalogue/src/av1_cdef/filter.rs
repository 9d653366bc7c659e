//! The filter of blocks.

use std::{fmt, ptr};

use pelkit::av1::{CdefEdges, CdefFilter, Kernels};
use pelkit::{BitDepth, Error, Sample};

use crate::{Arena, Buffer, Case, Content, Generator, Random, Recipe, Shape, Target};

const SIZES: [(usize, usize); 3] = [(8, 8), (4, 8), (4, 4)];

/// Which entry filters the blocks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// So many blocks, one call after another from saved lines, as a decoder filters them.
    InPlace(usize),
    /// So many blocks, from one plane to another.
    Run(usize),
    /// So many 4x4 blocks of U and of V.
    Chroma(usize),
}

/// Where in the legal range the samples lie. Only close samples affect each other.
#[derive(Clone, Copy, Debug)]
pub enum Level {
    /// At most this far above 0, at the scale of 8 bits.
    Dark(u8),
    /// At most this far below the maximum.
    Bright(u8),
}

/// A call of a filter. The direction turns from block to block.
#[derive(Clone, Copy, Debug)]
#[expect(missing_docs, reason = "the kernel's own parameters")]
pub struct Filter {
    pub form: Form,
    pub width: usize,
    pub height: usize,
    /// As at 12 bits. Lower depths drop the strengths' low bits.
    pub filter: CdefFilter,
    pub edges: u32,
    pub level: Level,
}

/// The buffers of [`Filter`]. The second of each pair is V, and is null unless the form has it.
#[derive(Clone, Copy, Debug)]
pub struct FilterBuffers<S> {
    /// The blocks that are written.
    pub dst: [Buffer<S>; 2],
    /// The blocks that are read, or in place the lines above and the lines below.
    pub src: [Buffer<S>; 2],
    /// In place, the columns on the left of each block in turn.
    pub left: *const [S; 2],
}

impl Filter {
    /// In place at each size: a row with each kind of filter, and one block with both, in the
    /// interior and in a picture's corner.
    pub fn timed() -> impl Iterator<Item = Self> {
        let calls =
            [(8, 80, 0, 15), (8, 0, 32, 15), (8, 80, 32, 15), (1, 80, 32, 15), (1, 80, 32, 10)];
        SIZES.into_iter().flat_map(move |(width, height)| {
            calls.map(|(count, primary, secondary, edges)| {
                let filter = CdefFilter { primary, secondary, damping: 9, direction: 3 };
                let (form, level) = (Form::InPlace(count), Level::Dark(40));
                Self { form, width, height, filter, edges, level }
            })
        })
    }

    pub(super) fn checked() -> impl Iterator<Item = Case> {
        let mut random = Random::named("av1.cdef filters");
        let mut draw = |largest: i32| random.between(0, largest) as u8;
        let mut cases = Vec::new();
        let forms = SIZES.into_iter().flat_map(|size| {
            [Form::InPlace(1), Form::Run(1), Form::Run(5), Form::Chroma(1), Form::Chroma(5)]
                .map(|form| (form, size))
        });
        for (form, (width, height)) in
            forms.filter(|pair| !matches!(pair, (Form::Chroma(_), (_, 8))))
        {
            let recipe = |filter, edges, level| Self { form, width, height, filter, edges, level };
            // Each kind of filter, with every set of edges and then in every direction.
            for kind in 1..4 {
                let bordered = (0..15).map(|edges| (edges, edges as u8 % 8));
                for (edges, direction) in bordered.chain((0..8).map(|direction| (15, direction))) {
                    let primary = (kind & 1) * (1 + draw(239));
                    let secondary = (kind >> 1) * (16 << draw(2));
                    let filter = CdefFilter { primary, secondary, damping: 6 + draw(4), direction };
                    let level =
                        [Level::Dark, Level::Bright][usize::from(draw(1))](u8::MAX >> draw(6));
                    cases.extend(recipe(filter, edges, level).cases(&[Content::Random]));
                }
            }
            // The largest sums of each parity, the largest and the least shift, and no strength.
            for (primary, secondary, damping) in
                [(240, 64, 10), (239, 64, 10), (16, 16, 10), (240, 64, 6), (0, 0, 8)]
            {
                let filter = CdefFilter { primary, secondary, damping, direction: draw(7) };
                for level in [Level::Dark(4), Level::Dark(14), Level::Bright(14), Level::Dark(255)]
                {
                    let contents = &[Content::Extreme, Content::Peak, Content::Trough];
                    cases.extend(recipe(filter, 15, level).cases(contents));
                }
            }
        }
        cases.into_iter()
    }

    /// The filter of one of the blocks. Between planes, the third has no strength and is copied.
    pub fn filter_of(self, block: usize, depth: BitDepth) -> CdefFilter {
        let CdefFilter { primary, secondary, damping, direction } = self.filter;
        let drop = 12 - depth.bits() as u8;
        let is_copied = block == 2 && !matches!(self.form, Form::InPlace(_));
        let scale = |strength: u8| if is_copied { 0 } else { strength >> drop };
        CdefFilter {
            primary: scale(primary),
            secondary: scale(secondary),
            damping: damping - drop,
            direction: (direction + 3 * block as u8) % 8,
        }
    }

    /// A peak is a plateau with pits so far apart that all their taps pull one way.
    fn sample<S: Sample>(self, generator: &mut Generator, x: isize, y: isize) -> S {
        let (Level::Dark(range) | Level::Bright(range)) = self.level;
        let max = i32::from(generator.depth.max_sample());
        let range = max * i32::from(range) / 255;
        let least = if matches!(self.level, Level::Dark(_)) { 0 } else { max - range };
        S::truncate(generator.value(least, least + range, x % 3 != 0 || y % 3 != 0))
    }

    /// The number of blocks.
    pub fn count(self) -> usize {
        let (Form::InPlace(count) | Form::Run(count) | Form::Chroma(count)) = self.form;
        count
    }

    /// The edges of one of the blocks.
    pub fn edges_of(self, block: usize) -> u32 {
        self.edges | u32::from(block > 0) | u32::from(block + 1 < self.count()) << 1
    }
}

impl fmt::Display for Filter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { width, height, edges, .. } = self;
        let CdefFilter { primary, secondary, damping, direction } = self.filter;
        write!(f, "pri{primary}-sec{secondary}-damp{damping}-dir{direction}-edges{edges}")?;
        match self.level {
            Level::Dark(range) => write!(f, "-dark{range}")?,
            Level::Bright(range) => write!(f, "-bright{range}")?,
        }
        if self.count() > 1 {
            write!(f, "-run{}", self.count())?;
        }
        write!(f, "/{width}x{height}")
    }
}

impl Recipe for Filter {
    type Buffers<S: Sample> = FilterBuffers<S>;

    fn kernel(self) -> &'static str {
        match self.form {
            Form::InPlace(_) => "av1.cdef.in_place",
            Form::Run(_) => "av1.cdef.filter",
            Form::Chroma(_) => "av1.cdef.chroma",
        }
    }

    fn lay_out<S: Sample>(self, arena: &mut Arena) -> FilterBuffers<S> {
        let (width, height) = (self.width * self.count(), self.height);
        let [left, right, top, bottom] =
            [0, 1, 2, 3].map(|bit| 2 * (self.edges as usize >> bit & 1));
        let fill = |dx: isize, dy: isize| {
            move |generator: &mut Generator, x, y| self.sample::<S>(generator, x + dx, y + dy)
        };
        let (block, none) = (Shape::block(width, height), Buffer::NULL);
        let mut buffers = FilterBuffers { dst: [none; 2], src: [none; 2], left: ptr::null() };
        if !matches!(self.form, Form::InPlace(_)) {
            for plane in 0..if matches!(self.form, Form::Run(_)) { 1 } else { 2 } {
                let bordered = block.with_margins([left, right], [top, bottom]);
                buffers.src[plane] = arena.input(bordered, fill(0, 0));
                buffers.dst[plane] = arena.output(block);
            }
            return buffers;
        }
        let with_right = block.with_margins([0, right], [0, 0]);
        buffers.dst[0] = arena.in_place(with_right, [width, height], fill(0, 0));
        let lines = Shape::block(width, 2).with_margins([left, right], [0, 0]);
        for (side, rows, y) in [(0, top, -2), (1, bottom, height as isize)] {
            if rows > 0 {
                buffers.src[side] = arena.input(lines, fill(0, y));
            }
        }
        if left > 0 || self.count() > 1 {
            buffers.left =
                arena.input(Shape::packed(2, height * self.count()), fill(-2, 0)).pointer.cast();
        }
        buffers
    }

    unsafe fn bind<S: Sample>(
        self,
        FilterBuffers { dst: [u, v], src: [a, b], left }: FilterBuffers<S>,
        Target { backend, depth }: Target,
    ) -> Result<impl Fn() + 'static, Error> {
        let table = Kernels::<S>::with_backend(depth, backend)?.table();
        let (in_place, run) = match (self.width, self.height) {
            (8, _) => (table.cdef_in_place_8x8, table.cdef_8x8),
            (_, 8) => (table.cdef_in_place_4x8, table.cdef_4x8),
            _ => (table.cdef_in_place_4x4, table.cdef_4x4),
        };
        let filters: Vec<_> = (0..self.count()).map(|block| self.filter_of(block, depth)).collect();
        let edges = CdefEdges::from_bits(self.edges);
        // SAFETY: the caller keeps the buffers, which are what the form's entry reads and writes.
        Ok(move || unsafe {
            let (list, filters) = (&filters, filters.as_ptr());
            match self.form {
                Form::InPlace(_) => {
                    for (block, &filter) in list.iter().enumerate() {
                        let [dst, above, below] =
                            [u, a, b].map(|rows| rows.at((block * self.width) as isize, 0));
                        let left = left.wrapping_add(block * self.height);
                        let edges = CdefEdges::from_bits(self.edges_of(block));
                        in_place(
                            dst, u.stride, left, above, a.stride, below, b.stride, filter, edges,
                            depth,
                        );
                    }
                }
                Form::Run(count) => {
                    run(u.pointer, u.stride, a.pointer, a.stride, filters, count, edges, depth);
                }
                Form::Chroma(count) => (table.cdef_chroma_4x4)(
                    u.pointer, u.stride, v.pointer, v.stride, a.pointer, a.stride, b.pointer,
                    b.stride, filters, count, edges, depth,
                ),
            }
        })
    }
}
