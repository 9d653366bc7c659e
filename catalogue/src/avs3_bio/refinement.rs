//! The refinement by itself, where gradients can be set to whatever strains it.

use std::fmt;

use pelkit::avs3::raw::Planes;
use pelkit::avs3::{Flow, Kernels, Window};
use pelkit::{BitDepth, Error, Sample};

use super::blocks::{DEPTHS, WIDTHS, WINDOWS, flow_field};
use super::interpolation::planes;
use crate::{Arena, Buffer, Case, Content, Generator, Recipe, Shape, Target};

/// What the two references' gradients look like.
#[derive(Clone, Copy, Debug)]
enum Slopes {
    /// The full range, for the largest sums.
    Steep,
    /// Large, but nearly cancelling, for flow at its limit and the largest corrections.
    Opposed,
    /// Mostly 0, for sums on both sides of the threshold.
    Sparse,
}

#[derive(Clone, Copy)]
struct Refine {
    width: usize,
    height: usize,
    window: Window,
    slopes: Slopes,
    has_above: bool,
    has_below: bool,
}

pub(super) fn checked() -> Vec<Case> {
    let mut cases = Vec::new();
    for (width, window) in
        WIDTHS.into_iter().flat_map(|width| WINDOWS.map(|window| (width, window)))
    {
        let whole = Refine {
            width,
            height: 8,
            window,
            slopes: Slopes::Steep,
            has_above: false,
            has_below: false,
        };
        for slopes in [Slopes::Steep, Slopes::Opposed, Slopes::Sparse] {
            cases.extend(Refine { slopes, ..whole }.cases(if width < 128 {
                Content::LEGAL
            } else {
                &[Content::Random]
            }));
        }
        for (has_above, has_below) in [(false, false), (true, false), (false, true), (true, true)] {
            cases.extend(
                Refine { height: 4, has_above, has_below, ..whole }.cases(&[Content::Random]),
            );
        }
    }
    cases
}

impl Slopes {
    /// A gradient. `raises` is its sign at a peak, and `is_second` tells the references apart.
    fn value(self, generator: &mut Generator, raises: bool, is_second: bool) -> i16 {
        let limit = if generator.depth == BitDepth::Eight { 29 } else { 115 };
        (match self {
            Self::Steep => generator.value(-limit, limit, raises),
            Self::Opposed => {
                generator.value(-1, 1, raises) + if is_second { 1 - limit } else { limit - 1 }
            }
            Self::Sparse if generator.random.between(0, 11) == 0 => generator.value(-1, 1, raises),
            Self::Sparse => 0,
        }) as i16
    }
}

impl fmt::Display for Refine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (above, below) = (u8::from(self.has_above), u8::from(self.has_below));
        let slopes = ["steep", "opposed", "sparse"][self.slopes as usize];
        write!(
            f,
            "window{}/{slopes}/above{above}below{below}/{}x{}",
            self.window.side(),
            self.width,
            self.height
        )
    }
}

impl Recipe for Refine {
    const DEPTHS: &[BitDepth] = DEPTHS;
    type Buffers<S: Sample> = (Buffer<S>, [Planes<S>; 2], *mut Flow);

    fn kernel(self) -> &'static str {
        "avs3.bio.refine"
    }

    fn lay_out<S: Sample>(self, arena: &mut Arena) -> Self::Buffers<S> {
        let block = Shape::block(self.width, self.height);
        let rows = [self.has_above, self.has_below]
            .map(|has| usize::from(has && self.window == Window::Six));
        let shape = block.with_margins([0, 0], rows);
        let predictions = [false, true].map(|is_second| {
            let samples = arena.input(shape, |generator, _, _| generator.sample(is_second));
            // The two gradients agree in sign in the first row of clusters, and differ below it.
            let gradients = [false, true].map(|is_down| {
                arena.input(shape, |generator, _, y| {
                    self.slopes.value(generator, !is_down || y < 4, is_second)
                })
            });
            planes(samples, gradients)
        });
        (arena.output(block), predictions, flow_field(arena, self.width, self.height))
    }

    unsafe fn bind<S: Sample>(
        self,
        (dst, predictions, flow): Self::Buffers<S>,
        target: Target,
    ) -> Result<impl Fn() + 'static, Error> {
        let refine = Kernels::<S>::with_backend(target.depth, target.backend)?.table().refine;
        let Self { width, height, window, has_above, has_below, .. } = self;
        // SAFETY: the caller keeps the buffers, which have the sizes that `RefineFn` asks for.
        Ok(move || unsafe {
            refine(
                dst.pointer,
                dst.stride,
                predictions.as_ptr(),
                width,
                height,
                window,
                flow,
                has_above,
                has_below,
            )
        })
    }
}
