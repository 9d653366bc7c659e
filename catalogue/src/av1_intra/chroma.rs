//! The two halves of chroma from luma.

use std::fmt;

use pelkit::av1::intra::Kernels;
use pelkit::av1::intra::raw::Scale;
use pelkit::{Error, Sample};

use super::blocks::{SIDES, index, sizes, timed_sizes};
use crate::{Arena, Buffer, Recipe, Shape, Target};

/// The detail of the luma of one chroma block.
#[derive(Clone, Copy, Debug)]
#[expect(missing_docs, reason = "the kernel's own parameters")]
pub struct LumaDetail {
    /// The number of directions that are subsampled.
    pub layout: usize,
    pub width: usize,
    pub height: usize,
    pub columns: usize,
    pub rows: usize,
}

/// The buffers of [`LumaDetail`].
#[derive(Clone, Copy, Debug)]
#[expect(missing_docs, reason = "the kernel's own parameters")]
pub struct LumaBuffers<S> {
    pub detail: Buffer<i16>,
    pub luma: Buffer<S>,
}

impl LumaDetail {
    fn whole(layout: usize, (width, height): (usize, usize)) -> Self {
        Self { layout, width, height, columns: width, rows: height }
    }

    /// Each layout at each size: whole, and with its luma cut in either direction and in both.
    pub fn checked() -> impl Iterator<Item = Self> {
        (0..3).flat_map(|layout| {
            sizes(32).flat_map(move |size @ (width, height)| {
                let cuts =
                    [(width - 4, height), (width, height - 4), (width / 8 * 4, height / 16 * 4)];
                let cuts = cuts.into_iter().filter(|&(columns, rows)| columns * rows > 0);
                cuts.chain([size]).map(move |(columns, rows)| Self {
                    columns,
                    rows,
                    ..Self::whole(layout, size)
                })
            })
        })
    }

    /// 4:2:0 at the common sizes, and 4:4:4 at two.
    pub fn timed() -> impl Iterator<Item = Self> {
        timed_sizes(16)
            .map(|size| Self::whole(2, size))
            .chain([8, 32].map(|side| Self::whole(0, (side, side))))
    }
}

impl fmt::Display for LumaDetail {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { layout, width, height, columns, rows } = *self;
        write!(f, "{width}x{height}-{}", [444, 422, 420][layout])?;
        if (columns, rows) == (width, height) { Ok(()) } else { write!(f, "-in-{columns}x{rows}") }
    }
}

impl Recipe for LumaDetail {
    type Buffers<S: Sample> = LumaBuffers<S>;

    fn kernel(self) -> &'static str {
        "av1.intra.luma_detail"
    }

    fn lay_out<S: Sample>(self, arena: &mut Arena) -> LumaBuffers<S> {
        let shape =
            Shape::block(self.columns << self.layout.min(1), self.rows << (self.layout / 2));
        // A value is largest when it opposes all the others.
        let luma = arena.input(shape, |generator, x, y| generator.sample(x < 2 && y < 2));
        LumaBuffers { detail: arena.output(Shape::packed(self.width, self.height)), luma }
    }

    unsafe fn bind<S: Sample>(
        self,
        LumaBuffers { detail, luma }: LumaBuffers<S>,
        target: Target,
    ) -> Result<impl Fn() + 'static, Error> {
        let Self { layout, width, height, columns, rows } = self;
        let entry = Kernels::<S>::with_backend(target.depth, target.backend)?.table().luma_detail
            [layout][index(width)];
        // SAFETY: the caller keeps the buffers, which have the sizes that `LumaFn` asks for.
        Ok(move || unsafe {
            entry(detail.pointer, luma.pointer, luma.stride, height, columns, rows)
        })
    }
}

/// The prediction of one chroma block.
#[derive(Clone, Copy, Debug)]
#[expect(missing_docs, reason = "the kernel's own parameters")]
pub struct ChromaFromLuma {
    /// The form of DC: 1 for the row above, plus 2 for the left column.
    pub sides: usize,
    pub width: usize,
    pub height: usize,
    pub alpha: i16,
}

/// The buffers of [`ChromaFromLuma`].
#[derive(Clone, Copy, Debug)]
#[expect(missing_docs, reason = "the kernel's own parameters")]
pub struct ChromaBuffers<S> {
    pub dst: Buffer<S>,
    pub corner: Buffer<S>,
    pub detail: Buffer<i16>,
}

impl ChromaFromLuma {
    /// Each form at each size, and every alpha.
    pub fn checked() -> impl Iterator<Item = Self> {
        let forms = (0..4).flat_map(|sides| {
            sizes(32).flat_map(move |(width, height)| {
                [-16, 3].map(|alpha| Self { sides, width, height, alpha })
            })
        });
        let alphas = (-15..=16).filter(|&alpha| alpha != 3);
        forms.chain(alphas.map(|alpha| Self { sides: 3, width: 16, height: 8, alpha }))
    }

    /// The common sizes, with both edges.
    pub fn timed() -> impl Iterator<Item = Self> {
        timed_sizes(32).map(|(width, height)| Self { sides: 3, width, height, alpha: 3 })
    }
}

impl fmt::Display for ChromaFromLuma {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}x{}-{}{:+}", self.width, self.height, SIDES[self.sides], self.alpha)
    }
}

impl Recipe for ChromaFromLuma {
    type Buffers<S: Sample> = ChromaBuffers<S>;

    fn kernel(self) -> &'static str {
        "av1.intra.chroma_from_luma"
    }

    fn lay_out<S: Sample>(self, arena: &mut Arena) -> ChromaBuffers<S> {
        let Self { sides, width, height, alpha } = self;
        let edges =
            Shape::packed(1, 1).with_margins([sides / 2 * height, sides % 2 * width], [0, 0]);
        let corner = arena.input(edges, |generator, _, _| generator.sample(true));
        let detail = arena.input(Shape::packed(width, height), |generator, _, _| {
            let reach = 8 * i32::from(generator.depth.max_sample());
            generator.value(-reach, reach, alpha > 0) as i16
        });
        ChromaBuffers { dst: arena.output(Shape::block(width, height)), corner, detail }
    }

    unsafe fn bind<S: Sample>(
        self,
        ChromaBuffers { dst, corner, detail }: ChromaBuffers<S>,
        Target { depth, backend }: Target,
    ) -> Result<impl Fn() + 'static, Error> {
        let Self { sides, width, height, alpha } = self;
        let entry = Kernels::<S>::with_backend(depth, backend)?.table().chroma_from_luma[sides]
            [index(width)];
        let scale = Scale { alpha, max_sample: depth.max_sample() };
        // SAFETY: the caller keeps the buffers, which have the sizes that `ChromaFn` asks for.
        Ok(move || unsafe {
            entry(dst.pointer, dst.stride, corner.pointer, height, detail.pointer, scale)
        })
    }
}
