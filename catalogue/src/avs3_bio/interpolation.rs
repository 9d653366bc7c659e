//! Predictions from one reference, with and without gradients.

use std::fmt;

use pelkit::avs3::Kernels;
use pelkit::avs3::raw::{Planes, Source};
use pelkit::{BitDepth, Error, Sample};

use super::blocks::{DEPTHS, WIDTHS};
use crate::{Arena, Buffer, Case, Content, Recipe, Shape, Target};

/// The taps that are positive, a bit each: of the interpolation filters, and of each gradient filter.
const SMOOTH_SIGNS: u8 = 0b0101_1010;
const SLOPE_SIGNS: [u8; 4] = [0b0101_0010, 0b0101_0010, 0b0101_0000, 0b1011_0101];

/// A block of a reference.
#[derive(Clone, Copy, Debug)]
pub(super) struct Block {
    pub width: usize,
    pub height: usize,
    pub phases: (usize, usize),
}

/// The result that [`Content::Peak`] drives to its limit, at every eighth column and row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Aim {
    Sample,
    GradientX,
    GradientY,
}

impl Block {
    /// The block's samples, with margins along the axes that have them.
    pub fn source<S: Sample>(
        self,
        arena: &mut Arena,
        has_margins: (bool, bool),
        aim: Aim,
    ) -> Source<S> {
        let (phase_x, phase_y) = self.phases;
        let margins = |has_them: bool, after: usize| if has_them { [3, after] } else { [0, 0] };
        let shape = Shape::block(self.width, self.height)
            .with_margins(margins(has_margins.0, 5), margins(has_margins.1, 4))
            .skewed(5);
        let is_positive = |position: isize, phase: usize, is_slope: bool| {
            let signs = if is_slope { SLOPE_SIGNS[phase] } else { SMOOTH_SIGNS };
            (signs >> ((position + 3) % 8)) & 1 == 1
        };
        let Buffer { pointer, stride } = arena.input(shape, |generator, x, y| {
            let along = is_positive(x, phase_x, aim == Aim::GradientX);
            generator.sample::<S>(along == is_positive(y, phase_y, aim == Aim::GradientY))
        });
        Source { pointer, stride, phase_x, phase_y }
    }
}

impl fmt::Display for Block {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "x{}y{}/{}x{}", self.phases.0, self.phases.1, self.width, self.height)
    }
}

/// Every phase at each width of strip, and every path in wide and tall blocks.
pub(super) fn checked() -> Vec<Case> {
    let mut cases = Vec::new();
    for (width, phases) in
        WIDTHS.into_iter().flat_map(|width| (0..16).map(move |n| (width, (n % 4, n / 4))))
    {
        let (heights, contents): (&[usize], _) = match (width, phases) {
            (..=16, (0 | 1, 0 | 3)) => (&[4, 40, 128], Content::LEGAL),
            (..=16, _) => (&[4], Content::LEGAL),
            (_, (0 | 1, 0 | 3)) => (&[4, 40], &Content::LEGAL[..1]),
            _ => continue,
        };
        for &height in heights {
            let block = Block { width, height, phases };
            let contents = if height == 4 { contents } else { &[Content::Random] };
            cases.extend(
                [false, true]
                    .into_iter()
                    .flat_map(|averages| Put { block, averages }.cases(contents)),
            );
            cases.extend(Gradients { block, aim: Aim::Sample }.cases(contents));
            if contents.contains(&Content::Peak) {
                let block = Block { height: 2, ..block };
                for aim in [Aim::GradientX, Aim::GradientY] {
                    cases.extend(Gradients { block, aim }.cases(&[Content::Peak, Content::Trough]));
                }
            }
        }
    }
    cases
}

#[derive(Clone, Copy)]
struct Put {
    block: Block,
    averages: bool,
}

impl fmt::Display for Put {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.block.fmt(f)
    }
}

impl Recipe for Put {
    const DEPTHS: &[BitDepth] = DEPTHS;
    type Buffers<S: Sample> = (Buffer<S>, Source<S>);

    fn kernel(self) -> &'static str {
        if self.averages { "avs3.bio.put_average" } else { "avs3.bio.put" }
    }

    fn lay_out<S: Sample>(self, arena: &mut Arena) -> Self::Buffers<S> {
        let Block { width, height, phases } = self.block;
        let dst = match self.averages {
            true => {
                arena.in_place(Shape::block(width, height), [width, height], |generator, _, _| {
                    generator.sample(true)
                })
            }
            false => arena.output(Shape::block(width, height)),
        };
        (dst, self.block.source(arena, (phases.0 != 0, phases.1 != 0), Aim::Sample))
    }

    unsafe fn bind<S: Sample>(
        self,
        (dst, src): Self::Buffers<S>,
        target: Target,
    ) -> Result<impl Fn() + 'static, Error> {
        let table = Kernels::<S>::with_backend(target.depth, target.backend)?.table();
        let put = if self.averages { table.put_average } else { table.put };
        let Block { width, height, phases: (x, y) } = self.block;
        // SAFETY: the caller keeps the buffers, which have the sizes that `PutFn` asks for.
        Ok(move || unsafe {
            put(dst.pointer, dst.stride, src.pointer, src.stride, width, height, x, y)
        })
    }
}

#[derive(Clone, Copy)]
struct Gradients {
    block: Block,
    aim: Aim,
}

impl fmt::Display for Gradients {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", ["sample", "along", "down"][self.aim as usize], self.block)
    }
}

impl Recipe for Gradients {
    const DEPTHS: &[BitDepth] = DEPTHS;
    type Buffers<S: Sample> = (Planes<S>, Source<S>);

    fn kernel(self) -> &'static str {
        "avs3.bio.gradients"
    }

    fn lay_out<S: Sample>(self, arena: &mut Arena) -> Self::Buffers<S> {
        let shape = Shape::block(self.block.width, self.block.height);
        let planes = planes(arena.output(shape), [arena.output(shape), arena.output(shape)]);
        (planes, self.block.source(arena, (true, true), self.aim))
    }

    unsafe fn bind<S: Sample>(
        self,
        (planes, source): Self::Buffers<S>,
        target: Target,
    ) -> Result<impl Fn() + 'static, Error> {
        let gradients = Kernels::<S>::with_backend(target.depth, target.backend)?.table().gradients;
        // SAFETY: the caller keeps the buffers, which have the sizes that `GradientsFn` asks for.
        Ok(move || unsafe { gradients(&planes, &source, self.block.width, self.block.height) })
    }
}

/// Joins buffers of one shape, which therefore share a stride if they share a type.
pub(super) fn planes<S>(samples: Buffer<S>, [x, y]: [Buffer<i16>; 2]) -> Planes<S> {
    Planes {
        samples: samples.pointer,
        samples_stride: samples.stride,
        gradient_x: x.pointer,
        gradient_y: y.pointer,
        gradient_stride: x.stride,
    }
}
