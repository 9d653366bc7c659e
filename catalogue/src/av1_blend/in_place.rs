//! The blends of a prediction into a block.

use std::fmt;

use pelkit::av1::blend::Kernels;
use pelkit::{Error, Sample};

use super::inputs::{sides, weight};
use crate::{Arena, Buffer, Recipe, Shape, Target};

/// The prediction of an [`InPlace`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    /// An intra one, with a mask.
    Intra,
    /// That of a neighbour above.
    Above,
    /// That of a neighbour on the left.
    Left,
}

/// A blend of a prediction into a block.
#[derive(Clone, Copy, Debug)]
#[expect(missing_docs, reason = "the kernel's own parameters")]
pub struct InPlace {
    pub source: Source,
    pub width: usize,
    pub height: usize,
}

/// The buffers of [`InPlace`]. An overlap's mask is null.
#[derive(Clone, Copy, Debug)]
#[expect(missing_docs, reason = "the kernel's own parameters")]
pub struct InPlaceBuffers<S> {
    pub dst: Buffer<S>,
    pub prediction: Buffer<S>,
    pub mask: Buffer<u8>,
}

impl InPlace {
    /// Every size whose sides are powers of two, and one other height where that is allowed.
    pub fn checked() -> impl Iterator<Item = Self> {
        let kinds = [
            (Source::Intra, sides(4, 32), sides(4, 32).chain(Some(12))),
            (Source::Above, sides(2, 128), sides(2, 32).chain(None)),
            (Source::Left, sides(2, 32), sides(2, 128).chain(Some(6))),
        ];
        kinds.into_iter().flat_map(|(source, widths, heights)| {
            widths.flat_map(move |width| {
                heights.clone().map(move |height| Self { source, width, height })
            })
        })
    }

    /// What square blocks give: an overlap is half of one.
    pub fn timed() -> impl Iterator<Item = Self> {
        let blend = |source, width, height| Self { source, width, height };
        (sides(4, 32).map(move |side| blend(Source::Intra, side, side)))
            .chain(sides(4, 64).map(move |side| blend(Source::Above, side, (side / 2).max(4))))
            .chain(sides(4, 64).map(move |side| blend(Source::Left, side / 2, side)))
    }
}

impl fmt::Display for InPlace {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}x{}", self.width, self.height)
    }
}

impl Recipe for InPlace {
    type Buffers<S: Sample> = InPlaceBuffers<S>;

    fn kernel(self) -> &'static str {
        match self.source {
            Source::Intra => "av1.blend.inter_intra",
            Source::Above => "av1.blend.overlap_above",
            Source::Left => "av1.blend.overlap_left",
        }
    }

    fn lay_out<S: Sample>(self, arena: &mut Arena) -> InPlaceBuffers<S> {
        let Self { source, width, height } = self;
        let rows = if source == Source::Above && height >= 8 { height / 4 * 3 } else { height };
        let (block, packed) = (Shape::block(width, rows), Shape::packed(width, rows));
        InPlaceBuffers {
            dst: arena.in_place(block, [width, rows], |generator, _, _| generator.sample(true)),
            prediction: arena.input(packed, |generator, _, _| generator.sample(false)),
            mask: match source {
                Source::Intra => arena.input(packed, weight),
                _ => Buffer::NULL,
            },
        }
    }

    unsafe fn bind<S: Sample>(
        self,
        InPlaceBuffers { dst, prediction, mask }: InPlaceBuffers<S>,
        Target { backend, depth }: Target,
    ) -> Result<impl Fn() + 'static, Error> {
        let table = Kernels::<S>::with_backend(depth, backend)?.table();
        let (log, height) = (self.width.ilog2() as usize, self.height);
        let overlap = match self.source {
            Source::Intra => None,
            Source::Above => Some(table.overlap_above[log - 1]),
            Source::Left => Some(table.overlap_left[log - 1]),
        };
        // SAFETY: the caller keeps the buffers, which have the sizes that the entries ask for.
        Ok(move || unsafe {
            match overlap {
                Some(overlap) => overlap(dst.pointer, dst.stride, prediction.pointer, height),
                None => table.inter_intra[log - 2](
                    dst.pointer,
                    dst.stride,
                    prediction.pointer,
                    height,
                    mask.pointer,
                ),
            }
        })
    }
}
