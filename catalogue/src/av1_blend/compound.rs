//! The blends of two intermediates.

use std::fmt;

use pelkit::av1::blend::Kernels;
use pelkit::av1::blend::raw::Parameters;
use pelkit::{Error, Sample};

use super::inputs::{sides, weight};
use crate::av1_mc::intermediate;
use crate::{Arena, Buffer, Content, Recipe, Shape, Target};

/// Where the weights of a [`Compound`] come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Weights {
    /// A mask.
    Given,
    /// The intermediates' difference.
    Difference {
        /// 0, 1 or 2, for a mask of 4:4:4, 4:2:2 or 4:2:0 chroma.
        layout: usize,
        /// 0 or 1.
        mask_type: u8,
    },
}

/// A blend of two intermediates.
#[derive(Clone, Copy, Debug)]
#[expect(missing_docs, reason = "the kernel's own parameters")]
pub struct Compound {
    pub weights: Weights,
    pub width: usize,
    pub height: usize,
}

/// The buffers of [`Compound`].
#[derive(Clone, Copy, Debug)]
#[expect(missing_docs, reason = "the kernel's own parameters")]
pub struct CompoundBuffers<S> {
    pub dst: Buffer<S>,
    pub inputs: [Buffer<i16>; 2],
    pub mask: Buffer<u8>,
}

impl Compound {
    /// Every kind at every width, with the heights of AV1's blocks and two others.
    pub fn checked() -> impl Iterator<Item = Self> {
        let differences =
            (0..6).map(|n| Weights::Difference { layout: n / 2, mask_type: n as u8 % 2 });
        [Weights::Given].into_iter().chain(differences).flat_map(|weights| {
            sides(4, 128).flat_map(move |width| {
                let heights = sides((width / 4).max(8), (4 * width).min(128));
                [4, 12].into_iter().chain(heights).map(move |height| Self {
                    weights,
                    width,
                    height,
                })
            })
        })
    }

    /// The worst inputs need few rows.
    pub fn contents(self) -> &'static [Content] {
        if self.height <= 12 { Content::LEGAL } else { &[Content::Random] }
    }

    /// Squares: those of wedges and of chroma, and those of luma, which is seldom not 4:2:0.
    pub fn timed() -> impl Iterator<Item = Self> {
        let square = |weights| move |side| Self { weights, width: side, height: side };
        let difference = |layout| square(Weights::Difference { layout, mask_type: 1 });
        (sides(4, 64).map(square(Weights::Given)))
            .chain(sides(8, 128).map(difference(2)))
            .chain([16, 64].map(difference(1)))
            .chain([8, 32].map(difference(0)))
    }
}

impl fmt::Display for Compound {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Weights::Difference { mask_type, .. } = self.weights {
            write!(f, "type{mask_type}/")?;
        }
        write!(f, "{}x{}", self.width, self.height)
    }
}

impl Recipe for Compound {
    type Buffers<S: Sample> = CompoundBuffers<S>;

    fn kernel(self) -> &'static str {
        match self.weights {
            Weights::Given => "av1.blend.masked",
            Weights::Difference { layout: 0, .. } => "av1.blend.difference_444",
            Weights::Difference { layout: 1, .. } => "av1.blend.difference_422",
            Weights::Difference { .. } => "av1.blend.difference_420",
        }
    }

    fn lay_out<S: Sample>(self, arena: &mut Arena) -> CompoundBuffers<S> {
        let Self { width, height, weights } = self;
        let shape = Shape::packed(width, height);
        let inputs = [true, false]
            .map(|raises| arena.input(shape, |generator, _, _| intermediate(generator, raises)));
        let mask = match weights {
            Weights::Given => arena.input(shape, weight),
            Weights::Difference { layout, .. } => {
                arena.output(Shape::packed(width >> layout.min(1), height >> (layout / 2)))
            }
        };
        CompoundBuffers { dst: arena.output(Shape::block(width, height)), inputs, mask }
    }

    unsafe fn bind<S: Sample>(
        self,
        CompoundBuffers { dst, inputs, mask }: CompoundBuffers<S>,
        Target { backend, depth }: Target,
    ) -> Result<impl Fn() + 'static, Error> {
        let table = Kernels::<S>::with_backend(depth, backend)?.table();
        let (index, [first, second]) =
            (self.width.ilog2() as usize - 2, inputs.map(|input| input.pointer));
        let (difference, mask_type) = match self.weights {
            Weights::Given => (None, 0),
            Weights::Difference { layout, mask_type } => {
                let widths = [table.difference_444, table.difference_422, table.difference_420];
                (Some(widths[layout][index]), mask_type)
            }
        };
        let (masked, max_sample) = (table.masked[index], depth.max_sample());
        let parameters = Parameters { height: self.height as u8, mask_type, max_sample };
        // SAFETY: the caller keeps the buffers, which have the sizes that the entries ask for.
        Ok(move || unsafe {
            match difference {
                None => masked(dst.pointer, dst.stride, first, second, mask.pointer, parameters),
                Some(blend) => {
                    blend(dst.pointer, dst.stride, first, second, mask.pointer, parameters)
                }
            }
        })
    }
}
