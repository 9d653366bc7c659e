//! The kernels that start from references.

use std::fmt;

use pelkit::hevc::{BlockSize, Kernels, Mode};
use pelkit::{Error, Sample};

use super::blocks::{IntraBuffers, Modes, at_each_size, references, references_shape, square};
use crate::{Arena, Buffer, Recipe, Shape, Target};

/// Reference filtering.
#[derive(Clone, Copy, Debug)]
pub struct Filter {
    /// The block's size.
    pub size: BlockSize,
    /// For strong smoothing, how much the row above and the left column bend, in halves of the
    /// limit. Rounding may add 1.
    bends: Option<[i32; 2]>,
}

impl Filter {
    /// \[1 2 1\] at each size.
    pub fn timed() -> impl Iterator<Item = Self> {
        BlockSize::ALL.into_iter().map(|size| Self { size, bends: None })
    }

    pub(super) fn checked() -> impl Iterator<Item = Self> {
        let strong = |bends| Self { size: BlockSize::ThirtyTwo, bends: Some(bends) };
        Self::timed().chain([[0, 0], [1, 1], [2, 0], [0, 2]].map(strong))
    }
}

impl fmt::Display for Filter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some([above, left]) = self.bends {
            write!(f, "strong-{above}-{left}/")?;
        }
        f.write_str(&square(self.size))
    }
}

impl Recipe for Filter {
    type Buffers<S: Sample> = IntraBuffers<S>;

    fn kernel(self) -> &'static str {
        "hevc.intra.filter"
    }

    fn lay_out<S: Sample>(self, arena: &mut Arena) -> IntraBuffers<S> {
        let dst = arena.output(references_shape(self.size));
        let Some(bends) = self.bends else {
            return IntraBuffers { dst, src: references(arena, self.size) };
        };
        // The corner opposes both ends, for the steepest ramps.
        let mut samples: Vec<S> =
            (0..129).map(|index| arena.generator.sample(index != 0)).collect();
        let half = 1 << (arena.generator.depth.bits() - 1);
        for (end, bend) in [64, 128].into_iter().zip(bends) {
            let straight = (Into::<i32>::into(samples[0]) + Into::<i32>::into(samples[end])) / 2;
            let towards_middle = if straight < half { 1 } else { -1 };
            samples[end - 32] = S::truncate(straight + towards_middle * bend * half / 64);
        }
        let src = arena.input(references_shape(self.size), |_, x, _| samples[x as usize]);
        IntraBuffers { dst, src }
    }

    unsafe fn bind<S: Sample>(
        self,
        buffers: IntraBuffers<S>,
        target: Target,
    ) -> Result<impl Fn() + 'static, Error> {
        let table = Kernels::<S>::with_backend(target.depth, target.backend)?.table();
        let filter = if self.bends.is_some() {
            table.filter_strong
        } else {
            table.filter[self.size.index()]
        };
        // SAFETY: the caller keeps the buffers, which have the sizes that `FilterFn` asks for.
        Ok(move || unsafe { filter(buffers.dst.pointer, buffers.src.pointer, target.depth) })
    }
}

/// Prediction of one mode at a time.
#[derive(Clone, Copy, Debug)]
#[expect(missing_docs, reason = "the kernel's own parameters")]
pub struct Predict {
    pub size: BlockSize,
    pub modes: Modes,
    pub filter_edges: bool,
}

impl Predict {
    /// Planar, DC and the angular modes, as for luma.
    pub fn timed() -> impl Iterator<Item = Self> {
        at_each_size([Modes::One(Mode::PLANAR), Modes::One(Mode::DC), Modes::Angular])
            .map(|(size, modes)| Self { size, modes, filter_edges: size.side() < 32 })
    }

    pub(super) fn checked() -> impl Iterator<Item = Self> {
        let plain = [Mode::DC, Mode::HORIZONTAL, Mode::VERTICAL].map(|mode| (mode, false));
        at_each_size(Mode::all().map(|mode| (mode, true)).chain(plain)).map(
            |(size, (mode, filter_edges))| Self { size, modes: Modes::One(mode), filter_edges },
        )
    }
}

fn edges_suffix(filter_edges: bool) -> &'static str {
    if filter_edges { "+edges" } else { "" }
}

impl fmt::Display for Predict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}/{}", self.modes, edges_suffix(self.filter_edges), square(self.size))
    }
}

impl Recipe for Predict {
    type Buffers<S: Sample> = IntraBuffers<S>;

    fn kernel(self) -> &'static str {
        match self.modes {
            Modes::One(Mode::PLANAR) => "hevc.intra.planar",
            Modes::One(Mode::DC) => "hevc.intra.dc",
            _ => "hevc.intra.angular",
        }
    }

    fn lay_out<S: Sample>(self, arena: &mut Arena) -> IntraBuffers<S> {
        let block = Shape::block(self.size.side(), self.size.side());
        IntraBuffers { src: references(arena, self.size), dst: arena.output(block) }
    }

    unsafe fn bind<S: Sample>(
        self,
        buffers: IntraBuffers<S>,
        target: Target,
    ) -> Result<impl Fn() + 'static, Error> {
        let table = Kernels::<S>::with_backend(target.depth, target.backend)?.table();
        let entry =
            |mode: Mode| (mode.number(), table.predict[self.size.index()][mode.number() as usize]);
        let (entries, IntraBuffers { dst, src }) =
            (Vec::from_iter(self.modes.list().into_iter().map(entry)), buffers);
        Ok(move || {
            for &(mode, predict) in &entries {
                // SAFETY: the caller keeps the buffers, which have the sizes that `PredictFn` asks for.
                unsafe {
                    predict(
                        dst.pointer,
                        dst.stride,
                        src.pointer,
                        mode,
                        self.filter_edges,
                        target.depth,
                    )
                };
            }
        })
    }
}

/// The 33 angular modes in one call.
#[derive(Clone, Copy, Debug)]
#[expect(missing_docs, reason = "the kernel's own parameters")]
pub struct AllAngles {
    pub size: BlockSize,
    pub filter_edges: bool,
}

impl AllAngles {
    /// Each size, as for luma.
    pub fn timed() -> impl Iterator<Item = Self> {
        BlockSize::ALL.into_iter().map(|size| Self { size, filter_edges: size.side() < 32 })
    }

    pub(super) fn checked() -> impl Iterator<Item = Self> {
        at_each_size([false, true]).map(|(size, filter_edges)| Self { size, filter_edges })
    }
}

impl fmt::Display for AllAngles {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", square(self.size), edges_suffix(self.filter_edges))
    }
}

impl Recipe for AllAngles {
    /// The predictions, the unfiltered references and the filtered ones.
    type Buffers<S: Sample> = [Buffer<S>; 3];

    fn kernel(self) -> &'static str {
        "hevc.intra.all_angles"
    }

    fn lay_out<S: Sample>(self, arena: &mut Arena) -> [Buffer<S>; 3] {
        let blocks = Shape::packed(self.size.side().pow(2), 33);
        [arena.output(blocks), references(arena, self.size), references(arena, self.size)]
    }

    unsafe fn bind<S: Sample>(
        self,
        buffers: [Buffer<S>; 3],
        target: Target,
    ) -> Result<impl Fn() + 'static, Error> {
        let table = Kernels::<S>::with_backend(target.depth, target.backend)?.table();
        let all_angles = table.all_angles[self.size.index()];
        let [dst, unfiltered, filtered] = buffers.map(|buffer| buffer.pointer);
        // SAFETY: the caller keeps the buffers, which have the sizes that `AllAnglesFn` asks for.
        Ok(move || unsafe {
            all_angles(dst, unfiltered, filtered, self.filter_edges, target.depth)
        })
    }
}
