//! The direction search.

use std::fmt;

use pelkit::av1::Kernels;
use pelkit::{Error, Sample};

use crate::{Arena, Buffer, Case, Content, Recipe, Shape, Target};

/// Where [`Content::Peak`] puts its largest samples.
#[derive(Clone, Copy, Debug)]
pub enum Pattern {
    /// Everywhere, so that all directions tie.
    Flat,
    /// On every other line of a direction, which gives the largest variances.
    Stripes(u8),
    /// On the lines of a direction and of its mirror image, so that the two tie.
    Cross(u8),
}

/// The search in one block, or in a run of them.
#[derive(Clone, Copy, Debug)]
pub struct Directions {
    /// The number of blocks, or `None` for the entry that takes one.
    pub run: Option<usize>,
    /// What the blocks look like, unless they are random.
    pub pattern: Pattern,
}

/// The buffers of [`Directions`].
#[derive(Clone, Copy, Debug)]
pub struct DirectionBuffers<S> {
    /// Each block's direction and then its variance.
    pub results: Buffer<u32>,
    /// The blocks.
    pub src: Buffer<S>,
}

impl Directions {
    /// One block, and the width of a unit.
    pub fn timed() -> impl Iterator<Item = Self> {
        [None, Some(8)].into_iter().map(|run| Self { run, pattern: Pattern::Flat })
    }

    pub(super) fn checked() -> impl Iterator<Item = Case> {
        let runs = [None].into_iter().chain((1..=9).chain([64]).map(Some));
        let flat = runs.flat_map(|run| Self { run, pattern: Pattern::Flat }.cases(Content::LEGAL));
        let patterns = (0..8).flat_map(|along| [Pattern::Stripes(along), Pattern::Cross(along)]);
        let recipes = patterns.flat_map(|pattern| [None, Some(7)].map(|run| Self { run, pattern }));
        flat.chain(recipes.flat_map(|recipe| recipe.cases(&[Content::Peak, Content::Trough])))
    }
}

impl fmt::Display for Directions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.pattern {
            Pattern::Flat => {}
            Pattern::Stripes(direction) => write!(f, "stripes{direction}/")?,
            Pattern::Cross(direction) => write!(f, "cross{direction}/")?,
        }
        write!(f, "{}x8", 8 * self.run.unwrap_or(1))
    }
}

impl Recipe for Directions {
    type Buffers<S: Sample> = DirectionBuffers<S>;

    fn kernel(self) -> &'static str {
        if self.run.is_some() { "av1.cdef.directions" } else { "av1.cdef.direction" }
    }

    fn lay_out<S: Sample>(self, arena: &mut Arena) -> DirectionBuffers<S> {
        let count = self.run.unwrap_or(1);
        let src = arena.input(Shape::block(8 * count, 8), |generator, x, y| {
            let is_on = |along: u8, x: isize, period: isize| line(along, x, y) % period == 0;
            generator.sample(match self.pattern {
                Pattern::Flat => true,
                Pattern::Stripes(along) => is_on(along, x, 2),
                Pattern::Cross(along) => is_on(along, x % 8, 5) || is_on(along, 7 - x % 8, 5),
            })
        });
        DirectionBuffers { results: arena.output(Shape::packed(2, count)), src }
    }

    unsafe fn bind<S: Sample>(
        self,
        DirectionBuffers { results, src }: DirectionBuffers<S>,
        Target { backend, depth }: Target,
    ) -> Result<impl Fn() + 'static, Error> {
        let table = Kernels::<S>::with_backend(depth, backend)?.table();
        let (one, several) = (table.cdef_direction, table.cdef_directions);
        let (direction, variance) = (results.pointer, results.at(1, 0));
        // SAFETY: the caller keeps the buffers, which hold the blocks and a result for each.
        Ok(move || unsafe {
            match self.run {
                None => direction.write(one(src.pointer, src.stride, variance, depth)),
                Some(count) => several(direction.cast(), src.pointer, src.stride, count, depth),
            }
        })
    }
}

/// Which line of a direction (7.15.2) the sample at (`x`, `y`) is on.
pub(super) fn line(direction: u8, x: isize, y: isize) -> isize {
    [y + x, y + x / 2, y, y - x / 2, y - x, x - y / 2, x, x + y / 2][usize::from(direction)]
}
