//! The noise of a stripe.

use std::fmt;

use pelkit::av1::grain::raw::NoiseSource;
use pelkit::av1::grain::{GrainParameters, Kernels};
use pelkit::{Error, Sample};

use super::inputs::{Component, any_template, parameters};
use crate::{Arena, Buffer, Generator, Recipe, Shape, Target};

/// One plane's stripe.
#[derive(Clone, Copy, Debug)]
#[expect(missing_docs, reason = "the kernel's own parameters")]
pub struct Stripe {
    pub component: Component,
    /// Of luma.
    pub size: (usize, usize),
    pub number: usize,
    /// Bits for the overlap, chroma's scaling from luma, the restricted range and the identity matrix.
    pub flags: u8,
}

/// The buffers of [`Stripe`].
#[derive(Clone, Copy, Debug)]
#[expect(missing_docs, reason = "the kernel's own parameters")]
pub struct StripeBuffers<S> {
    pub dst: Buffer<S>,
    pub src: Buffer<S>,
    pub luma: Buffer<S>,
    pub grain: *const S,
    pub scaling: *const [u8; 256],
    pub parameters: GrainParameters,
}

impl Stripe {
    /// Sizes on each side of a block, a vector and a chunk, with every flag.
    pub fn checked() -> impl Iterator<Item = Self> {
        const SIZES: [(usize, usize); 12] = [
            (1, 1),
            (2, 32),
            (31, 2),
            (33, 3),
            (34, 31),
            (64, 5),
            (66, 32),
            (127, 4),
            (128, 1),
            (130, 9),
            (255, 3),
            (578, 6),
        ];
        Component::ALL
            .into_iter()
            .flat_map(|component| {
                let variants = move |(index, size): (usize, _)| {
                    let flags = [1, 3, (4 + index as u8) % 16];
                    flags.map(|flags| Self {
                        component,
                        size,
                        number: (index + usize::from(flags / 2)) % 3 * 101,
                        flags,
                    })
                };
                SIZES
                    .into_iter()
                    .enumerate()
                    .flat_map(variants)
                    .enumerate()
                    .filter(|(i, one)| i % 3 < 2 || ![1, 3].contains(&one.flags))
            })
            .map(|(_, one)| one)
    }

    /// A stripe of 720p, with and without the overlap, and chroma with both kinds of scaling.
    pub fn timed() -> impl Iterator<Item = Self> {
        let flags = |component| {
            [0, 1, 3].map(|flags| Self { component, size: (1280, 32), number: 1, flags })
        };
        Component::ALL
            .into_iter()
            .flat_map(flags)
            .filter(|one| one.flags < 2 || one.component != Component::Luma)
    }

    /// The size in the plane's own samples.
    pub fn plane_size(self) -> (usize, usize) {
        let (x, y) = self.component.subsampling();
        (self.size.0.div_ceil(1 + usize::from(x)), self.size.1.div_ceil(1 + usize::from(y)))
    }
}

impl fmt::Display for Stripe {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { component, size: (width, height), number, flags } = self;
        write!(f, "{}-stripe{number}-flags{flags}/{width}x{height}", component.name())
    }
}

impl Recipe for Stripe {
    type Buffers<S: Sample> = StripeBuffers<S>;

    fn kernel(self) -> &'static str {
        "av1.grain.noise"
    }

    fn lay_out<S: Sample>(self, arena: &mut Arena) -> StripeBuffers<S> {
        let [overlap, chroma_scaling_from_luma, restricted_range, identity_matrix] =
            [1, 2, 4, 8].map(|bit| self.flags & bit != 0);
        let parameters = GrainParameters {
            overlap,
            chroma_scaling_from_luma,
            restricted_range,
            identity_matrix,
            ..parameters(&mut arena.generator)
        };
        let ((width, height), sample) =
            (self.plane_size(), |generator: &mut Generator, _, _| generator.sample(false));
        let scaling = arena
            .input(Shape::packed(256, 1), |generator, _, _| generator.value(0, 255, true) as u8);
        StripeBuffers {
            dst: arena.output(Shape::block(width, height)),
            src: arena.input(Shape::block(width, height), sample),
            luma: arena.input(Shape::block(self.size.0, self.size.1), sample),
            grain: any_template(arena),
            scaling: scaling.pointer.cast(),
            parameters,
        }
    }

    unsafe fn bind<S: Sample>(
        self,
        StripeBuffers { dst, src, luma, grain, scaling, parameters }: StripeBuffers<S>,
        Target { backend, depth }: Target,
    ) -> Result<impl Fn() + 'static, Error> {
        let (table, (width, height)) =
            (Kernels::<S>::with_backend(depth, backend)?.table(), self.plane_size());
        let add = (self.component as usize)
            .checked_sub(1)
            .map_or(table.luma_noise, |layout| table.chroma_noise[layout]);
        Ok(move || {
            let noise = NoiseSource {
                parameters: &parameters,
                plane: self.component.plane(),
                stripe: self.number,
                grain: grain.cast(),
                scaling,
                luma: luma.pointer.cast(),
                luma_stride: luma.stride,
                luma_width: self.size.0,
            };
            // SAFETY: the caller keeps the buffers, which have the sizes that `NoiseFn` asks for.
            unsafe {
                add(dst.pointer, dst.stride, src.pointer, src.stride, width, height, &noise, depth)
            }
        })
    }
}
