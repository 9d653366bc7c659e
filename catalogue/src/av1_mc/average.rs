//! Compound averages.

use std::fmt;

use pelkit::av1::Kernels;
use pelkit::{BitDepth, Error, Sample};

use super::predict::WIDTHS;
use crate::{Arena, Buffer, Case, Content, Generator, Recipe, Shape, Target};

/// The average of two intermediates.
#[derive(Clone, Copy, Debug)]
pub struct Average {
    /// The block's width.
    pub width: usize,
    /// The block's height.
    pub height: usize,
    /// The first one's share in sixteenths, or `None` for the plain average.
    pub weight: Option<u32>,
}

/// The buffers of [`Average`].
#[derive(Clone, Copy, Debug)]
pub struct AverageBuffers<S> {
    /// The samples.
    pub dst: Buffer<S>,
    /// The two intermediates.
    pub inputs: [Buffer<i16>; 2],
}

impl Average {
    /// Both kinds at every width from 4 up.
    pub fn timed() -> impl Iterator<Item = Self> {
        [None, Some(11)].into_iter().flat_map(|weight| {
            WIDTHS[1..].iter().map(move |&width| Self { width, height: width, weight })
        })
    }

    pub(super) fn checked() -> impl Iterator<Item = Case> {
        WIDTHS.into_iter().flat_map(|width| {
            let heights = (2..=128).step_by(2).flat_map(move |height| {
                [None, Some(height as u32 % 17)].map(|weight| Self { width, height, weight })
            });
            let weights = (0..=16).map(Some).chain([None]).map(move |weight| Self {
                width,
                height: 6,
                weight,
            });
            let worst = weights.flat_map(|recipe| {
                recipe.cases(&[Content::Extreme, Content::Peak, Content::Trough])
            });
            heights.flat_map(|recipe| recipe.cases(&[Content::Random])).chain(worst)
        })
    }
}

/// A value of an intermediate, up to what the sharp filter gives at its worst in both directions.
pub(crate) fn intermediate(generator: &mut Generator, raises: bool) -> i16 {
    let (least, largest) = match generator.depth {
        BitDepth::Eight => (-5132, 9212),
        BitDepth::Ten => (-20588 - 8192, 36956 - 8192),
        _ => (-20602 - 8192, 36983 - 8192),
    };
    generator.value(least, largest, raises) as i16
}

impl fmt::Display for Average {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(weight) = self.weight {
            write!(f, "weight{weight}/")?;
        }
        write!(f, "{}x{}", self.width, self.height)
    }
}

impl Recipe for Average {
    type Buffers<S: Sample> = AverageBuffers<S>;

    fn kernel(self) -> &'static str {
        if self.weight.is_some() { "av1.mc.weighted_average" } else { "av1.mc.average" }
    }

    fn lay_out<S: Sample>(self, arena: &mut Arena) -> AverageBuffers<S> {
        let shape = Shape::packed(self.width, self.height);
        let inputs =
            [(); 2].map(|()| arena.input(shape, |generator, _, _| intermediate(generator, true)));
        AverageBuffers { dst: arena.output(Shape::block(self.width, self.height)), inputs }
    }

    unsafe fn bind<S: Sample>(
        self,
        buffers: AverageBuffers<S>,
        target: Target,
    ) -> Result<impl Fn() + 'static, Error> {
        let table = Kernels::<S>::with_backend(target.depth, target.backend)?.table();
        let (average, weighted_average) = (table.average, table.weighted_average);
        let (Self { width, height, weight }, dst, depth) = (self, buffers.dst, target.depth);
        let [first, second] = buffers.inputs.map(|input| input.pointer);
        // SAFETY: the caller keeps the buffers, which have the sizes that `AverageFn` asks for.
        Ok(move || unsafe {
            match weight {
                None => average(dst.pointer, dst.stride, first, second, width, height, depth),
                Some(weight) => weighted_average(
                    dst.pointer,
                    dst.stride,
                    first,
                    second,
                    width,
                    height,
                    weight,
                    depth,
                ),
            }
        })
    }
}
