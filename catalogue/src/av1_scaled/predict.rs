//! Prediction from scaled references.

use std::fmt;

use pelkit::av1::Filter;
use pelkit::av1::scaled::Kernels;
use pelkit::{Error, Sample};

use crate::av1_mc::filters::{FilterPair, filter_pairs, filters, has_positive_tap, write_filters};
use crate::av1_mc::{McBuffers, WIDTHS};
use crate::{Arena, Buffer, Content, Random, Recipe, Shape, Target};

/// What is predicted, wherever it goes. Phases and steps are along x and y, in 1024ths.
#[derive(Clone, Copy, Debug)]
#[expect(missing_docs, reason = "the kernel's own parameters")]
pub struct Prediction {
    pub width: usize,
    pub height: usize,
    pub phases: [u32; 2],
    pub steps: [u32; 2],
    pub filter_pair: FilterPair,
}

/// A prediction to samples.
#[derive(Clone, Copy, Debug)]
pub struct Put(pub Prediction);

/// A prediction to an intermediate.
#[derive(Clone, Copy, Debug)]
pub struct Prep(pub Prediction);

impl Prediction {
    /// The ratios of spatial layers and of resized streams, and super-resolution's, which is along x.
    pub fn timed() -> impl Iterator<Item = Self> {
        let [regular, sharp] = [Filter::Regular, Filter::Sharp].map(|both| Some((both, both)));
        let kinds = [
            (regular, [64, 64]),
            (regular, [512, 512]),
            (regular, [1365, 1365]),
            (regular, [2048, 2048]),
            (regular, [1536, 1024]),
            (sharp, [683, 683]),
            (sharp, [2048, 2048]),
            (None, [1280, 1280]),
        ];
        kinds.into_iter().flat_map(|(filter_pair, steps)| {
            let square =
                move |&width| Self { width, height: width, phases: [352, 736], steps, filter_pair };
            WIDTHS[1..].iter().map(square)
        })
    }

    /// Every size and filter, each with the contents to check it on.
    pub fn checked() -> Vec<(Self, &'static [Content])> {
        const WORST: &[Content] = &[Content::Extreme, Content::Peak, Content::Trough];
        let (pairs, mut random) = (filter_pairs(), Random::named("av1.scaled"));
        let mut draw = |least, largest| random.between(least, largest) as u32;
        let mut all = Vec::new();
        for width in WIDTHS {
            let mut add = |height, phases, steps, filter_pair, contents| {
                all.push((Self { width, height, phases, steps, filter_pair }, contents));
            };
            for height in (2..=128).step_by(2) {
                // The sizes that streams have get every filter. The other heights take turns.
                let is_common =
                    [2, 4, 6, 8, 12, 16, 24, 32, 64, 128].contains(&height) && height <= 8 * width;
                let turn = height / 2 % pairs.len();
                for &pair in if is_common { &pairs[..] } else { &pairs[turn..=turn] } {
                    let (phases, steps) =
                        ([draw(0, 1023), draw(0, 1023)], [draw(64, 2048), draw(64, 2048)]);
                    add(height, phases, steps, pair, &[Content::Random][..]);
                }
            }
            for &pair in &pairs {
                // The taps are largest half way between samples.
                add(4, [512; 2], [1024; 2], pair, WORST);
                add(10, [512; 2], [1024; 2], pair, WORST);
                // The shortest and the longest extents, and those round a vector's length.
                for step in [1, 64, 512, 1023, 1170, 1171, 1638, 1639, 2047, 2048] {
                    add(
                        6,
                        [[0, 1023][draw(0, 1) as usize], 1023],
                        [step; 2],
                        pair,
                        &[Content::Extreme],
                    );
                }
            }
            add(
                128,
                [1023; 2],
                [2048; 2],
                Some((Filter::Sharp, Filter::Sharp)),
                &[Content::Random],
            );
        }
        all
    }

    /// The extent. At its peak, a position on every eighth sample has all its taps' signs matched.
    fn source<S: Sample>(self, arena: &mut Arena) -> Buffer<S> {
        let side = |axis: usize, length: usize| {
            ((self.phases[axis] as usize + (length - 1) * self.steps[axis] as usize) >> 10) + 1
        };
        let shape = Shape::block(side(0, self.width), side(1, self.height))
            .with_margins([3, 4], [3, 4])
            .skewed(13);
        let (along_x, along_y) = self.filter_pair.unzip();
        arena.input(shape, |generator, x, y| {
            generator.sample(has_positive_tap(along_x, x) == has_positive_tap(along_y, y))
        })
    }
}

impl fmt::Display for Prediction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_filters(f, self.filter_pair)?;
        let Self { width, height, phases: [x, y], steps: [step_x, step_y], .. } = self;
        write!(f, "/x{x}+{step_x}y{y}+{step_y}/{width}x{height}")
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
        "av1.scaled.put"
    }

    fn lay_out<S: Sample>(self, arena: &mut Arena) -> McBuffers<S, S> {
        McBuffers {
            src: self.0.source(arena),
            dst: arena.output(Shape::block(self.0.width, self.0.height)),
        }
    }

    unsafe fn bind<S: Sample>(
        self,
        McBuffers { dst, src }: McBuffers<S, S>,
        Target { backend, depth }: Target,
    ) -> Result<impl Fn() + 'static, Error> {
        let (put, filters) =
            (Kernels::<S>::with_backend(depth, backend)?.table().put, filters(self.0.filter_pair));
        let Prediction { width, height, phases: [x, y], steps: [dx, dy], .. } = self.0;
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
                dx,
                dy,
                filters,
                depth,
            )
        })
    }
}

impl Recipe for Prep {
    type Buffers<S: Sample> = McBuffers<S, i16>;

    fn kernel(self) -> &'static str {
        "av1.scaled.prep"
    }

    fn lay_out<S: Sample>(self, arena: &mut Arena) -> McBuffers<S, i16> {
        McBuffers {
            src: self.0.source(arena),
            dst: arena.output(Shape::packed(self.0.width, self.0.height)),
        }
    }

    unsafe fn bind<S: Sample>(
        self,
        McBuffers { dst, src }: McBuffers<S, i16>,
        Target { backend, depth }: Target,
    ) -> Result<impl Fn() + 'static, Error> {
        let (prep, filters) =
            (Kernels::<S>::with_backend(depth, backend)?.table().prep, filters(self.0.filter_pair));
        let Prediction { width, height, phases: [x, y], steps: [dx, dy], .. } = self.0;
        // SAFETY: the caller keeps the buffers, which have the sizes that `PrepFn` asks for.
        Ok(move || unsafe {
            prep(dst.pointer, src.pointer, src.stride, width, height, x, y, dx, dy, filters, depth)
        })
    }
}
