//! Palette prediction.

use std::fmt;

use pelkit::av1::intra::Kernels;
use pelkit::{Error, Sample};

use super::blocks::{index, sizes, timed_sizes};
use crate::{Arena, Buffer, Content, Recipe, Shape, Target};

/// One block of eight colours.
#[derive(Clone, Copy, Debug)]
#[expect(missing_docs, reason = "the kernel's own parameters")]
pub struct Palette {
    pub width: usize,
    pub height: usize,
}

/// The buffers of [`Palette`].
#[derive(Clone, Copy, Debug)]
#[expect(missing_docs, reason = "the kernel's own parameters")]
pub struct PaletteBuffers<S> {
    pub dst: Buffer<S>,
    pub colours: Buffer<S>,
    pub indices: Buffer<u8>,
}

impl Palette {
    /// Every size.
    pub fn checked() -> impl Iterator<Item = Self> {
        sizes(64).map(|(width, height)| Self { width, height })
    }

    /// The common sizes.
    pub fn timed() -> impl Iterator<Item = Self> {
        timed_sizes(32).map(|(width, height)| Self { width, height })
    }
}

impl fmt::Display for Palette {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}x{}", self.width, self.height)
    }
}

impl Recipe for Palette {
    type Buffers<S: Sample> = PaletteBuffers<S>;

    fn kernel(self) -> &'static str {
        "av1.intra.palette"
    }

    fn lay_out<S: Sample>(self, arena: &mut Arena) -> PaletteBuffers<S> {
        let colours = arena.input(Shape::packed(8, 1), |generator, _, _| generator.sample(true));
        let indices = arena.input(Shape::packed(self.width / 2, self.height), |generator, _, _| {
            let mask = if generator.content == Content::Illegal { 0xff } else { 0x77 };
            generator.random.between(0, 255) as u8 & mask
        });
        PaletteBuffers {
            dst: arena.output(Shape::block(self.width, self.height)),
            colours,
            indices,
        }
    }

    unsafe fn bind<S: Sample>(
        self,
        PaletteBuffers { dst, colours, indices }: PaletteBuffers<S>,
        target: Target,
    ) -> Result<impl Fn() + 'static, Error> {
        let entry = Kernels::<S>::with_backend(target.depth, target.backend)?.table().palette
            [index(self.width)];
        // SAFETY: the caller keeps the buffers, which have the sizes that `PaletteFn` asks for.
        Ok(move || unsafe {
            entry(dst.pointer, dst.stride, colours.pointer, indices.pointer, self.height)
        })
    }
}
