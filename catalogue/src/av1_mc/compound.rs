//! Fused compound prediction.

use std::fmt;

use pelkit::av1::raw::Source;
use pelkit::av1::{Filter, Kernels};
use pelkit::{Error, Sample};

use super::filters::{filter_pairs, filters};
use super::predict::{Prediction, WIDTHS};
use crate::{Arena, Buffer, Case, Content, Recipe, Shape, Target};

/// Two predictions and their average.
#[derive(Clone, Copy, Debug)]
pub struct Compound {
    /// The prediction from the first reference.
    pub first: Prediction,
    /// The second reference's phases along x and y.
    pub second_phases: (usize, usize),
    /// The first reference's share in sixteenths.
    pub weight: u32,
}

/// The buffers of [`Compound`].
#[derive(Clone, Copy, Debug)]
pub struct CompoundBuffers<S> {
    /// The samples.
    pub dst: Buffer<S>,
    /// The reference blocks, with their margins.
    pub sources: [Buffer<S>; 2],
}

impl Compound {
    /// The regular filter at each width that compound has. Each pairing of the 2-D path, a 1-D path
    /// and the copy is averaged, and two 2-D paths are also weighted.
    pub fn timed() -> impl Iterator<Item = Self> {
        let (both, along, down, copy) = ((5, 11), (7, 0), (0, 3), (0, 0));
        let kinds = [
            (both, both, 8),
            (both, both, 11),
            (both, down, 8),
            (both, copy, 8),
            (along, down, 8),
            (along, copy, 8),
            (copy, copy, 8),
        ];
        kinds.into_iter().flat_map(|((phase_x, phase_y), second_phases, weight)| {
            let filter_pair = Some((Filter::Regular, Filter::Regular));
            WIDTHS[2..].iter().map(move |&width| Self {
                first: Prediction { width, height: width, phase_x, phase_y, filter_pair },
                second_phases,
                weight,
            })
        })
    }

    /// The two predictions.
    pub fn predictions(self) -> [Prediction; 2] {
        let (phase_x, phase_y) = self.second_phases;
        [self.first, Prediction { phase_x, phase_y, ..self.first }]
    }

    /// The second reference takes every path, and the first one and the weight take turns.
    pub(super) fn checked() -> Vec<Case> {
        const PHASES: [(usize, usize); 4] = [(0, 0), (8, 0), (0, 8), (8, 8)];
        let sizes =
            WIDTHS.into_iter().flat_map(|width| [(width, 4), (width, 6)]).chain([(64, 128)]);
        let (mut cases, mut turn) = (Vec::new(), 0);
        for ((width, height), filter_pair) in
            sizes.flat_map(|size| filter_pairs().into_iter().map(move |pair| (size, pair)))
        {
            for (index, second_phases) in PHASES.into_iter().enumerate() {
                turn += 1;
                let (phase_x, phase_y) = PHASES[(index + turn / 4) % 4];
                let first = Prediction { width, height, phase_x, phase_y, filter_pair };
                let contents = if height == 6 { Content::LEGAL } else { &[Content::Random] };
                for weight in [8, (9 + turn as u32 % 16) % 17] {
                    cases.extend(Self { first, second_phases, weight }.cases(contents));
                }
            }
        }
        cases
    }
}

impl fmt::Display for Compound {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (x, y) = self.second_phases;
        write!(f, "weight{}/x{x}y{y}+{}", self.weight, self.first)
    }
}

impl Recipe for Compound {
    type Buffers<S: Sample> = CompoundBuffers<S>;

    fn kernel(self) -> &'static str {
        "av1.mc.compound"
    }

    fn lay_out<S: Sample>(self, arena: &mut Arena) -> CompoundBuffers<S> {
        let sources = self.predictions().map(|prediction| prediction.source(arena));
        CompoundBuffers {
            dst: arena.output(Shape::block(self.first.width, self.first.height)),
            sources,
        }
    }

    unsafe fn bind<S: Sample>(
        self,
        buffers: CompoundBuffers<S>,
        target: Target,
    ) -> Result<impl Fn() + 'static, Error> {
        let compound = Kernels::<S>::with_backend(target.depth, target.backend)?.table().compound;
        let sources = [0, 1].map(|i| {
            let (Buffer { pointer, stride }, Prediction { phase_x, phase_y, .. }) =
                (buffers.sources[i], self.predictions()[i]);
            Source { pointer: pointer.cast_const(), stride, phase_x, phase_y }
        });
        let (Prediction { width, height, .. }, dst) = (self.first, buffers.dst);
        let (weight, filters, depth) = (self.weight, filters(self.first.filter_pair), target.depth);
        // SAFETY: the caller keeps the buffers, which have the sizes that `CompoundFn` asks for.
        Ok(move || unsafe {
            compound(
                dst.pointer,
                dst.stride,
                sources.as_ptr(),
                width,
                height,
                weight,
                filters,
                depth,
            )
        })
    }
}
