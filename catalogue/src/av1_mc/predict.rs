//! Prediction from one reference.

use std::fmt;

use pelkit::av1::{Filter, Kernels};
use pelkit::{Error, Sample};

use super::filters::{FilterPair, filter_pairs, filters, has_positive_tap, write_filters};
use crate::{Arena, Buffer, Case, Content, Random, Recipe, Shape, Target};

/// Every width that inter prediction has.
pub(crate) const WIDTHS: [usize; 7] = [2, 4, 8, 16, 32, 64, 128];

/// What is predicted, wherever it goes.
#[derive(Clone, Copy, Debug)]
#[expect(missing_docs, reason = "the kernel's own parameters")]
pub struct Prediction {
    pub width: usize,
    pub height: usize,
    pub phase_x: usize,
    pub phase_y: usize,
    pub filter_pair: FilterPair,
}

/// A prediction to samples.
#[derive(Clone, Copy, Debug)]
pub struct Put(pub Prediction);

/// A prediction to an intermediate.
#[derive(Clone, Copy, Debug)]
pub struct Prep(pub Prediction);

/// The buffers of [`Put`] and [`Prep`].
#[derive(Clone, Copy, Debug)]
pub struct McBuffers<S, Output> {
    /// The prediction.
    pub dst: Buffer<Output>,
    /// The reference block, with its margins.
    pub src: Buffer<S>,
}

impl Prediction {
    /// The copy, and each filter path at every width from 4 up.
    pub fn timed() -> impl Iterator<Item = Self> {
        let pairs =
            [Some((Filter::Regular, Filter::Regular)), Some((Filter::Sharp, Filter::Sharp)), None];
        let filtered =
            pairs.into_iter().flat_map(|pair| [(5, 0, pair), (0, 11, pair), (5, 11, pair)]);
        [(0, 0, pairs[0])].into_iter().chain(filtered).flat_map(
            |(phase_x, phase_y, filter_pair)| {
                WIDTHS[1..].iter().map(move |&width| Self {
                    width,
                    height: width,
                    phase_x,
                    phase_y,
                    filter_pair,
                })
            },
        )
    }

    /// The reference block. At its peak, every eighth sample has all its taps' signs matched.
    pub(super) fn source<S: Sample>(self, arena: &mut Arena) -> Buffer<S> {
        let margins = |phase: usize, after: usize| if phase == 0 { [0, 0] } else { [3, after] };
        let shape = Shape::block(self.width, self.height)
            .with_margins(margins(self.phase_x, 5), margins(self.phase_y, 4))
            .skewed(13);
        let (along_x, along_y) = self.filter_pair.unzip();
        arena.input(shape, |generator, x, y| {
            let across = self.phase_x == 0 || has_positive_tap(along_x, x);
            let down = self.phase_y == 0 || has_positive_tap(along_y, y);
            generator.sample(across == down)
        })
    }
}

pub(super) fn checked() -> Vec<Case> {
    let (pairs, mut random) = (filter_pairs(), Random::named("av1.mc"));
    let mut cases = Vec::new();
    let mut add = |(width, height), (phase_x, phase_y), filter_pair, contents: &[Content]| {
        let prediction = Prediction { width, height, phase_x, phase_y, filter_pair };
        cases.extend(Put(prediction).cases(contents).chain(Prep(prediction).cases(contents)));
    };
    let mut phase_classes = || {
        let (x, y) = (random.between(1, 15) as usize, random.between(1, 15) as usize);
        [(0, 0), (x, 0), (0, y), (x, y)]
    };

    for width in WIDTHS {
        for height in (2..=128).step_by(2) {
            // The sizes that streams have get every filter. The other heights take turns.
            let is_common =
                height < 8 || [8, 12, 16, 24, 32, 64, 128].contains(&height) && height <= 8 * width;
            let turn = height / 2 % pairs.len();
            for &pair in if is_common { &pairs[..] } else { &pairs[turn..=turn] } {
                for phases in phase_classes() {
                    add((width, height), phases, pair, &[Content::Random]);
                }
            }
        }
        // The taps are largest half way between samples.
        for (&pair, height) in pairs.iter().flat_map(|pair| [(pair, 4), (pair, 10)]) {
            for phases in [(0, 0), (8, 0), (0, 8), (8, 8)] {
                add(
                    (width, height),
                    phases,
                    pair,
                    &[Content::Extreme, Content::Peak, Content::Trough],
                );
            }
        }
    }
    for (&pair, side) in pairs.iter().flat_map(|pair| [(pair, 4), (pair, 8)]) {
        for phase in (1..16).filter(|&phase| phase != 8) {
            add((side, side), (phase, 16 - phase), pair, &[Content::Extreme]);
        }
    }
    cases
}

impl fmt::Display for Prediction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_filters(f, self.filter_pair)?;
        write!(f, "/x{}y{}/{}x{}", self.phase_x, self.phase_y, self.width, self.height)
    }
}

impl fmt::Display for Put {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl fmt::Display for Prep {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl Recipe for Put {
    type Buffers<S: Sample> = McBuffers<S, S>;

    fn kernel(self) -> &'static str {
        "av1.mc.put"
    }

    fn lay_out<S: Sample>(self, arena: &mut Arena) -> McBuffers<S, S> {
        McBuffers {
            src: self.0.source(arena),
            dst: arena.output(Shape::block(self.0.width, self.0.height)),
        }
    }

    unsafe fn bind<S: Sample>(
        self,
        buffers: McBuffers<S, S>,
        target: Target,
    ) -> Result<impl Fn() + 'static, Error> {
        let put = Kernels::<S>::with_backend(target.depth, target.backend)?.table().put;
        let Prediction { width, height, phase_x: x, phase_y: y, .. } = self.0;
        let (McBuffers { dst, src }, filters, depth) =
            (buffers, filters(self.0.filter_pair), target.depth);
        // SAFETY: the caller keeps the buffers, which have the sizes that `PutFn` asks for.
        Ok(move || unsafe {
            put(
                dst.pointer,
                dst.stride,
                src.pointer,
                src.stride,
                width,
                height,
                x,
                y,
                filters,
                depth,
            )
        })
    }
}

impl Recipe for Prep {
    type Buffers<S: Sample> = McBuffers<S, i16>;

    fn kernel(self) -> &'static str {
        "av1.mc.prep"
    }

    fn lay_out<S: Sample>(self, arena: &mut Arena) -> McBuffers<S, i16> {
        McBuffers {
            src: self.0.source(arena),
            dst: arena.output(Shape::packed(self.0.width, self.0.height)),
        }
    }

    unsafe fn bind<S: Sample>(
        self,
        buffers: McBuffers<S, i16>,
        target: Target,
    ) -> Result<impl Fn() + 'static, Error> {
        let prep = Kernels::<S>::with_backend(target.depth, target.backend)?.table().prep;
        let Prediction { width, height, phase_x: x, phase_y: y, .. } = self.0;
        let (McBuffers { dst, src }, filters, depth) =
            (buffers, filters(self.0.filter_pair), target.depth);
        // SAFETY: the caller keeps the buffers, which have the sizes that `PrepFn` asks for.
        Ok(move || unsafe {
            prep(dst.pointer, src.pointer, src.stride, width, height, x, y, filters, depth)
        })
    }
}
