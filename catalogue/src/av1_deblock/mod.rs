//! AV1 deblocking.

mod inputs;
mod probes;
mod scene;

use std::fmt;

use pelkit::av1::deblock::Kernels;
use pelkit::{Error, Sample};

use self::inputs::Inputs;
use crate::{Arena, Buffer, Content, Family, Recipe, Shape, Target};

pub(crate) const FAMILY: Family = Family {
    name: "av1.deblock",
    checked: || Edges::checked().flat_map(|edges| edges.cases(edges.contents())).collect(),
    timed: || Edges::timed().flat_map(Recipe::timed_cases).collect(),
};

/// What is filtered.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pattern {
    /// One line whose samples lie on or just past the thresholds. It has filters up to this mask's.
    Probes(usize),
    /// Successive lines of a picture with small transforms, most of them textured.
    Detailed,
    /// The same with transforms of every size, where flat, filtered and untouched edges mix.
    Mixed,
    /// The same with large transforms, most of them flat.
    Smooth,
}

/// Parallel lines of edges, a cell apart.
#[derive(Clone, Copy, Debug)]
pub struct Edges {
    /// Otherwise they are chroma's.
    pub is_luma: bool,
    /// Otherwise they are horizontal.
    pub is_vertical: bool,
    /// The length of each line.
    pub cells: usize,
    /// From 0 to 7.
    pub sharpness: u32,
    /// The samples, the masks and the levels.
    pub pattern: Pattern,
}

/// The buffers of [`Edges`].
#[derive(Clone, Copy, Debug)]
pub struct EdgesBuffers<S> {
    /// The samples that may be written.
    pub dst: Buffer<S>,
    /// Four bytes for each cell.
    pub levels: Buffer<u8>,
    masks: Buffer<u32>,
    /// A scene's samples as they were.
    spare: Buffer<S>,
}

impl Edges {
    /// Every length of line with each longest filter, and the scenes.
    pub fn checked() -> impl Iterator<Item = Self> {
        let probes = Self::kinds().flat_map(|(is_luma, is_vertical)| {
            (0..2 + usize::from(is_luma)).flat_map(move |longest| {
                (1..=32).map(move |cells| {
                    let sharpness = if cells % 3 == 2 { 0 } else { cells as u32 % 8 };
                    Self {
                        is_luma,
                        is_vertical,
                        cells,
                        sharpness,
                        pattern: Pattern::Probes(longest),
                    }
                })
            })
        });
        probes.chain(Self::timed())
    }

    /// Probes get the largest steps and the ends of the range too.
    pub fn contents(self) -> &'static [Content] {
        if self.lines() == 1 { Content::LEGAL } else { &[Content::Random] }
    }

    /// The scenes, with lines as long as dav1d's in 4:2:0 with 64x64 superblocks.
    pub fn timed() -> impl Iterator<Item = Self> {
        Self::kinds().flat_map(|(is_luma, is_vertical)| {
            let cells = 8 << usize::from(is_luma) << usize::from(!is_vertical);
            [Pattern::Detailed, Pattern::Mixed, Pattern::Smooth].map(|pattern| Self {
                is_luma,
                is_vertical,
                cells,
                sharpness: 0,
                pattern,
            })
        })
    }

    fn kinds() -> impl Iterator<Item = (bool, bool)> {
        [(true, true), (true, false), (false, true), (false, false)].into_iter()
    }

    fn lines(self) -> usize {
        if matches!(self.pattern, Pattern::Probes(_)) { 1 } else { scene::LINES }
    }

    /// The samples that may be read on each side of a line, and those that may be written.
    fn reach(self) -> (usize, usize) {
        match (self.pattern, self.is_vertical, self.is_luma) {
            (Pattern::Probes(0), ..) => (2, 2),
            (Pattern::Probes(1), true, _) => (4, 4),
            (Pattern::Probes(1), false, true) => (4, 3),
            (Pattern::Probes(1), false, false) => (3, 2),
            (_, true, _) => (8, 8),
            (_, false, _) => (7, 6),
        }
    }

    /// Turns across and along into x and y, or back.
    fn oriented<T>(self, across: T, along: T) -> [T; 2] {
        if self.is_vertical { [across, along] } else { [along, across] }
    }

    /// The width and the height of what may be written.
    fn written(self) -> [usize; 2] {
        self.oriented(4 * (self.lines() - 1) + 2 * self.reach().1, 4 * self.cells)
    }

    /// Calls `filter` with the samples, the masks and the levels of each line. It first puts a scene's
    /// samples back, since filtering them again would make them ever flatter.
    ///
    /// # Safety
    /// The buffers must be this recipe's, and alive.
    #[inline(always)]
    pub unsafe fn for_each_line<S: Sample>(
        self,
        buffers: EdgesBuffers<S>,
        filter: impl Fn(*mut S, *const u32, *const u8),
    ) {
        let EdgesBuffers { dst, levels, masks, spare } = buffers;
        if self.lines() > 1 {
            let [width, height] = self.written();
            for y in 0..height as isize {
                // SAFETY: both have that size.
                unsafe { dst.at(0, y).copy_from_nonoverlapping(spare.at(0, y), width) };
            }
        }
        let margin = self.reach().1 as isize;
        for line in 0..self.lines() as isize {
            let ([x, y], [column, row]) =
                (self.oriented(margin + 4 * line, 0), self.oriented(line, 0));
            filter(dst.at(x, y), masks.at(0, line), levels.at(4 * column, row));
        }
    }
}

impl fmt::Display for Edges {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if self.is_vertical { "vertical-" } else { "horizontal-" })?;
        match self.pattern {
            Pattern::Probes(longest) => write!(f, "probes{longest}-sharpness{}", self.sharpness),
            Pattern::Detailed => f.write_str("detailed"),
            Pattern::Mixed => f.write_str("mixed"),
            Pattern::Smooth => f.write_str("smooth"),
        }?;
        let [width, height] = self.oriented(4 * self.lines(), 4 * self.cells);
        write!(f, "/{width}x{height}")
    }
}

impl Recipe for Edges {
    type Buffers<S: Sample> = EdgesBuffers<S>;

    fn kernel(self) -> &'static str {
        if self.is_luma { "av1.deblock.luma" } else { "av1.deblock.chroma" }
    }

    fn lay_out<S: Sample>(self, arena: &mut Arena) -> EdgesBuffers<S> {
        let mut scene = |split, flat| {
            scene::inputs(
                self.cells,
                self.is_luma,
                scene::Odds { split, flat },
                &mut arena.generator,
            )
        };
        let Inputs { samples, levels, masks } = match self.pattern {
            Pattern::Probes(longest) => {
                probes::inputs(self.cells, self.sharpness, longest, &mut arena.generator)
            }
            Pattern::Detailed => scene(80, 20),
            Pattern::Mixed => scene(55, 55),
            Pattern::Smooth => scene(25, 85),
        };
        let ((read, written), [width, height]) = (self.reach(), self.written());
        let sample = |_: &mut _, x, y| {
            let [across, along]: [isize; 2] = self.oriented(x, y);
            S::truncate(samples[(across + 8) as usize - written][along as usize])
        };
        let shape = Shape::block(width, height);
        let dst = arena.in_place(
            shape.with_margins([0; 2], [read - written; 2]),
            [width, height],
            sample,
        );
        let spare = arena.input(shape, sample);

        let [columns, rows] = self.oriented(self.lines(), self.cells);
        let [left, top] = self.oriented(1, 0);
        let shape = Shape::block(4 * columns, rows).with_margins([4 * left, 0], [top, 0]);
        let levels = arena.input(shape, |generator, x, y| {
            let [across, along] = self.oriented(x >> 2, y);
            let other = generator.random.between(0, 63) as u8;
            if x & 3 == 0 { levels[(across + 1) as usize][along as usize] } else { other }
        });
        let shape = Shape::block(2 + usize::from(self.is_luma), self.lines());
        let masks = arena.input(shape, |_, x, y| masks[y as usize][x as usize]);
        EdgesBuffers { dst, levels, masks, spare }
    }

    unsafe fn bind<S: Sample>(
        self,
        buffers: EdgesBuffers<S>,
        Target { backend, depth }: Target,
    ) -> Result<impl Fn() + 'static, Error> {
        let table = Kernels::<S>::with_backend(depth, backend)?.table();
        let entry =
            if self.is_luma { table.luma } else { table.chroma }[usize::from(!self.is_vertical)];
        let (stride, levels_stride) = (buffers.dst.stride, buffers.levels.stride);
        // SAFETY: the caller keeps the buffers, which have the sizes that the entry asks for.
        Ok(move || unsafe {
            self.for_each_line(buffers, |dst, masks, levels| {
                entry(dst, stride, masks, levels, levels_stride, self.cells, self.sharpness, depth)
            })
        })
    }
}
