//! The kernels that start from a block's neighbours and their availability.

use std::cell::RefCell;
use std::fmt;
use std::hint::black_box;

use pelkit::hevc::{Availability, Block, BlockSize, Kernels, Mode, Settings};
use pelkit::{Error, PlaneMut, Sample};

use super::blocks::{IntraBuffers, Modes, at_each_size, references_shape, square};
use crate::{Arena, Buffer, Generator, Random, Recipe, Shape, Target};

/// Which neighbours of a block are available, with a bit for each sample.
#[derive(Clone, Copy, Debug)]
#[expect(missing_docs, reason = "the kernel's own parameters")]
pub struct Pattern {
    pub size: BlockSize,
    pub left: u64,
    pub corner: bool,
    pub above: u64,
    /// The name of a timed pattern. Its plane holds the unavailable neighbours too, which x265 reads.
    name: Option<&'static str>,
}

impl Pattern {
    fn new(size: BlockSize, left: u64, corner: bool, above: u64) -> Self {
        let used = u64::MAX >> (64 - 2 * size.side());
        Self { size, left: left & used, corner, above: above & used, name: None }
    }

    /// The first so many samples of each side.
    fn counted(size: BlockSize, left: usize, corner: bool, above: usize) -> Self {
        let [left, above] = [left, above].map(|count| ((1_u128 << count) - 1) as u64);
        Self::new(size, left, corner, above)
    }

    fn named(self, name: &'static str) -> Self {
        Self { name: Some(name), ..self }
    }

    /// What most blocks have: every neighbour, or none beyond their own sides.
    fn usual() -> impl Iterator<Item = Self> {
        at_each_size([(2, "all"), (1, "near")]).map(|(size, (sides, name))| {
            Self::counted(size, sides * size.side(), true, sides * size.side()).named(name)
        })
    }

    fn timed() -> impl Iterator<Item = Self> {
        Self::usual().chain(BlockSize::ALL.into_iter().flat_map(|size| {
            [
                Self::counted(size, 0, false, 2 * size.side()).named("edge"),
                Self::new(size, 0xff0f_f000_f0ff_00f0, true, 0x00ff_0f0f_fff0_f00f).named("holes"),
            ]
        }))
    }

    /// Sides that end anywhere, and holes of single samples and of units.
    fn checked(size: BlockSize) -> Vec<Self> {
        let (n, mut random) = (size.side(), Random::named("holes"));
        let counts = [0, 1, n - 1, n, n + 2, 2 * n - 1, 2 * n];
        let mut patterns = Vec::new();
        for (index, left) in counts.into_iter().enumerate() {
            for (step, corner) in [(0, false), (0, true), (1, true), (6, false)] {
                patterns.push(Self::counted(size, left, corner, counts[(index + step) % 7]));
            }
        }
        for unit in [1, 2, 4, 8] {
            let mut mask = || {
                (0..64 / unit).fold(0, |mask, _| {
                    (mask << unit) | (random.between(0, 1) as u64 * ((1 << unit) - 1))
                })
            };
            for (has_left, corner) in [(true, true), (true, false), (false, true), (false, false)] {
                patterns.push(Self::new(size, if has_left { mask() } else { 0 }, corner, mask()));
            }
        }
        patterns.sort_by_cached_key(Self::to_string);
        patterns.dedup_by_key(|pattern| pattern.to_string());
        patterns
    }

    /// Columns left of the block and rows above it, then columns and rows from its origin on.
    fn extent(self) -> ([usize; 2], [usize; 2]) {
        if self.name.is_some() {
            return ([1; 2], [2 * self.size.side(); 2]);
        }
        let reach = |mask: u64| self.size.side().max(64 - mask.leading_zeros() as usize);
        let margin = |mask: u64| usize::from(self.corner || mask != 0);
        ([self.left, self.above].map(margin), [self.above, self.left].map(reach))
    }

    fn plane(self) -> Shape {
        let ([left, top], [width, height]) = self.extent();
        Shape::block(width, height).with_margins([left, 0], [top, 0])
    }
}

impl fmt::Display for Pattern {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.name {
            Some(name) => f.write_str(name)?,
            None => write!(f, "{:x}-{}-{:x}", self.left, u8::from(self.corner), self.above)?,
        }
        write!(f, "/{}", square(self.size))
    }
}

fn any_sample<S: Sample>(generator: &mut Generator, _: isize, _: isize) -> S {
    generator.sample(true)
}

/// References from a plane.
#[derive(Clone, Copy, Debug)]
pub struct Gather(pub Pattern);

impl Gather {
    /// The usual patterns, a picture's left edge, and constrained intra prediction.
    pub fn timed() -> impl Iterator<Item = Self> {
        Pattern::timed().map(Self)
    }

    pub(super) fn checked() -> impl Iterator<Item = Self> {
        BlockSize::ALL.into_iter().flat_map(Pattern::checked).map(Self)
    }
}

impl fmt::Display for Gather {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl Recipe for Gather {
    type Buffers<S: Sample> = IntraBuffers<S>;

    fn kernel(self) -> &'static str {
        "hevc.intra.gather"
    }

    fn lay_out<S: Sample>(self, arena: &mut Arena) -> IntraBuffers<S> {
        let src = arena.input(self.0.plane(), any_sample);
        IntraBuffers { dst: arena.output(references_shape(self.0.size)), src }
    }

    unsafe fn bind<S: Sample>(
        self,
        buffers: IntraBuffers<S>,
        target: Target,
    ) -> Result<impl Fn() + 'static, Error> {
        let (Pattern { size, left, corner, above, .. }, IntraBuffers { dst, src }) =
            (self.0, buffers);
        let gather =
            Kernels::<S>::with_backend(target.depth, target.backend)?.table().gather[size.index()];
        // SAFETY: the caller keeps the buffers, and the plane holds the available neighbours.
        Ok(move || unsafe {
            gather(dst.pointer, src.pointer, src.stride, left, corner, above, target.depth)
        })
    }
}

/// References from an array.
#[derive(Clone, Copy, Debug)]
pub(super) struct Substitute(Pattern);

impl Substitute {
    pub fn checked() -> impl Iterator<Item = Self> {
        Gather::checked().map(|gather| Self(gather.0))
    }
}

impl fmt::Display for Substitute {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl Recipe for Substitute {
    type Buffers<S: Sample> = Buffer<S>;

    fn kernel(self) -> &'static str {
        "hevc.intra.substitute"
    }

    fn lay_out<S: Sample>(self, arena: &mut Arena) -> Buffer<S> {
        arena.in_place(references_shape(self.0.size), [4 * self.0.size.side() + 1, 1], any_sample)
    }

    unsafe fn bind<S: Sample>(
        self,
        references: Buffer<S>,
        target: Target,
    ) -> Result<impl Fn() + 'static, Error> {
        let Pattern { size, left, corner, above, .. } = self.0;
        let substitute =
            Kernels::<S>::with_backend(target.depth, target.backend)?.table().substitute;
        // SAFETY: the caller keeps the buffer, which has the size that `SubstituteFn` asks for.
        Ok(move || unsafe {
            substitute(references.pointer, size.side(), left, corner, above, target.depth)
        })
    }
}

/// A luma block from plane to prediction, by the safe call.
#[derive(Clone, Copy, Debug)]
#[expect(missing_docs, reason = "the kernel's own parameters")]
pub struct InPlace {
    pub pattern: Pattern,
    pub modes: Modes,
}

impl InPlace {
    /// Every mode in turn, with the usual patterns.
    pub fn timed() -> impl Iterator<Item = Self> {
        Pattern::usual().map(|pattern| Self { pattern, modes: Modes::All })
    }

    pub(super) fn checked() -> impl Iterator<Item = Self> {
        let recipe = |(pattern, mode)| Self { pattern, modes: Modes::One(mode) };
        let with_modes = |size| Pattern::checked(size).into_iter().zip(Mode::all().cycle());
        BlockSize::ALL.into_iter().flat_map(with_modes).map(recipe)
    }
}

impl fmt::Display for InPlace {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.modes, self.pattern)
    }
}

impl Recipe for InPlace {
    type Buffers<S: Sample> = Buffer<S>;

    fn kernel(self) -> &'static str {
        "hevc.intra.block"
    }

    fn lay_out<S: Sample>(self, arena: &mut Arena) -> Buffer<S> {
        arena.in_place(self.pattern.plane(), [self.pattern.size.side(); 2], any_sample)
    }

    unsafe fn bind<S: Sample>(
        self,
        origin: Buffer<S>,
        target: Target,
    ) -> Result<impl Fn() + 'static, Error> {
        let hevc = Kernels::<S>::with_backend(target.depth, target.backend)?;
        let Pattern { size, left, corner, above, .. } = self.pattern;
        let ([x, y], [width, height]) = self.pattern.extent();
        let top_left = origin.at(-(x as isize), -(y as isize));
        // SAFETY: the caller keeps the buffer, which has this extent, and only the closure uses it.
        let plane =
            unsafe { PlaneMut::from_raw_parts(top_left, x + width, y + height, origin.stride) }?;
        let block = Block::new(x, y, size, Availability::from_samples(left, corner, above));
        let (plane, modes) = (RefCell::new(plane), self.modes.list());
        Ok(move || {
            let plane = &mut *plane.borrow_mut();
            for &mode in &modes {
                // A decoder has another block each time, so the checks must stay in the loop.
                let (block, settings) = black_box((&block, &Settings::LUMA));
                hevc.predict_in_place(plane, block, mode, *settings)
                    .expect("the plane fits the pattern");
            }
        })
    }
}
