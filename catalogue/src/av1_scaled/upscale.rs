//! Super-resolution.

use std::fmt;

use pelkit::av1::scaled::{Kernels, Upscaling};
use pelkit::{Error, Sample, Subsampling};

use crate::av1_mc::McBuffers;
use crate::{Arena, Content, Recipe, Shape, Target};

/// A bit for each positive tap of a filter.
const POSITIVE_TAPS: u8 = 0b0101_1010;

/// The super-resolution of some rows.
#[derive(Clone, Copy, Debug)]
#[expect(missing_docs, reason = "the kernel's own parameters")]
pub struct Upscale {
    pub width: usize,
    pub height: usize,
    pub src_width: usize,
    pub phase: u32,
    pub step: u32,
}

impl Upscale {
    /// What the checked cases hold.
    pub const CONTENTS: &[Content] = &[Content::Random, Content::Extreme, Content::Peak];

    /// Rows of a plane of a frame that is `width` wide once it is upscaled by `denominator` eighths.
    fn of_frame(
        width: usize,
        height: usize,
        denominator: usize,
        plane: Subsampling,
    ) -> Option<Self> {
        let upscaling =
            Upscaling::new((8 * width + denominator / 2) / denominator, width, plane).ok()?;
        let (width, src_width) = (upscaling.width(), upscaling.source_width());
        Some(Self { width, height, src_width, phase: upscaling.phase(), step: upscaling.step() })
    }

    /// A row of superblocks at each denominator, and the few rows that loop restoration saves.
    pub fn timed() -> impl Iterator<Item = Self> {
        let shapes = (9..=16).map(|denominator| (64, denominator)).chain([(4, 9), (4, 16)]);
        shapes.filter_map(|(height, denominator)| {
            Self::of_frame(1920, height, denominator, Subsampling::NONE)
        })
    }

    /// The planes of frames of every small width and some large ones, at each denominator in turn.
    pub fn of_frames() -> impl Iterator<Item = Self> {
        let small = (2..=72).map(|width| (width, 1 + width % 11, 9 + width % 8));
        let large =
            (9..=16).flat_map(|denominator| [(129, 17, denominator), (1043, 3, denominator)]);
        small.chain(large).chain([(65536, 1, 9)]).flat_map(|(width, height, denominator)| {
            // The heights keep the planes' names apart.
            [(height, Subsampling::NONE), (height + 20, Subsampling::CHROMA_420)]
                .into_iter()
                .take(if width > 2000 { 1 } else { 2 })
                .filter_map(move |(height, plane)| {
                    Self::of_frame(width, height, denominator, plane)
                })
        })
    }

    /// Those, and the ends of the entry's ranges, with rows that end long before the block does.
    pub fn checked() -> impl Iterator<Item = Self> {
        let ends = [1, 7, 15, 16, 17, 33, 200].into_iter().flat_map(|src_width| {
            [(1, 0, 1), (150, 16383, 1), (150, 0, 16384), (150, 16383, 16384), (150, 8192, 16128)]
                .map(|(width, phase, step)| Self { width, height: 3, src_width, phase, step })
        });
        Self::of_frames().chain(ends)
    }
}

impl fmt::Display for Upscale {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { width, height, src_width, phase, step } = self;
        write!(f, "from{src_width}/x{phase}+{step}/{width}x{height}")
    }
}

impl Recipe for Upscale {
    type Buffers<S: Sample> = McBuffers<S, S>;

    fn kernel(self) -> &'static str {
        "av1.scaled.upscale"
    }

    fn lay_out<S: Sample>(self, arena: &mut Arena) -> McBuffers<S, S> {
        // Each row has the taps' signs at another place.
        let src = arena.input(Shape::block(self.src_width, self.height), |generator, x, y| {
            generator.sample((POSITIVE_TAPS >> ((x + y) & 7)) & 1 == 1)
        });
        McBuffers { src, dst: arena.output(Shape::block(self.width, self.height)) }
    }

    unsafe fn bind<S: Sample>(
        self,
        McBuffers { dst, src }: McBuffers<S, S>,
        Target { backend, depth }: Target,
    ) -> Result<impl Fn() + 'static, Error> {
        let upscale = Kernels::<S>::with_backend(depth, backend)?.table().upscale;
        let Self { width, height, src_width, phase, step } = self;
        // SAFETY: the caller keeps the buffers, which have the sizes that `UpscaleFn` asks for.
        Ok(move || unsafe {
            upscale(
                dst.pointer,
                dst.stride,
                src.pointer,
                src.stride,
                width,
                height,
                src_width,
                phase,
                step,
                depth,
            )
        })
    }
}
