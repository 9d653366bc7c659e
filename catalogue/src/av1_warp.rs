//! AV1 affine motion compensation.

use std::fmt;

use pelkit::av1::{Filter, Kernels, WarpModel, WarpReference};
use pelkit::{Error, Plane, PlaneMut, Sample, Subsampling};

use crate::av1_mc::filters::has_positive_tap;
use crate::{Arena, Buffer, Case, Content, Family, Random, Recipe, Shape, Target};

pub(crate) const FAMILY: Family = Family { name: "av1.warp", checked, timed };

const ONE: i32 = 1 << 16;

/// The four factors of a matrix whose shear terms all differ, and are not 0.
const GENERAL: [i32; 4] = [ONE + 2900, -1750, 2300, ONE - 3400];
/// Beta and gamma are 0.
const ZOOM: [i32; 4] = [ONE + 1500, 0, 0, ONE + 1500];
/// Alpha and delta are 0.
const ROTATION: [i32; 4] = [ONE - 8, -1020, 1020, ONE - 8];

/// One call of an 8x8 entry.
#[derive(Clone, Copy, Debug)]
pub struct Tile {
    /// Alpha, beta, gamma and delta.
    pub shear: [i16; 4],
    /// The fractions of the projected centre: `sx4` and `sy4`.
    pub fractions: [i32; 2],
    /// Whether it writes an intermediate.
    pub is_prep: bool,
}

/// One safe call, for a block at [`Block::POSITION`].
#[derive(Clone, Copy, Debug)]
pub struct Block {
    /// The block's width and height.
    pub size: (usize, usize),
    /// The reference plane's.
    pub plane_size: (usize, usize),
    /// The model.
    pub model: WarpModel,
    /// The plane's subsampling.
    pub subsampling: Subsampling,
    /// Whether it writes an intermediate.
    pub is_prep: bool,
}

/// Where a prediction goes.
#[derive(Clone, Copy, Debug)]
pub enum Destination<S> {
    /// To samples.
    Put(Buffer<S>),
    /// To an intermediate.
    Prep(Buffer<i16>),
}

/// The buffers of [`Tile`] and [`Block`].
#[derive(Clone, Copy, Debug)]
pub struct WarpBuffers<S> {
    /// The prediction.
    pub dst: Destination<S>,
    /// The reference block with its margins, or the whole plane.
    pub src: Buffer<S>,
}

impl<S: Sample> WarpBuffers<S> {
    /// At the source's peak, every eighth sample has the signs of the half-sample filter matched.
    fn new(arena: &mut Arena, src: Shape, dst: Shape, is_prep: bool) -> Self {
        let sign = |position: isize| has_positive_tap(Some(Filter::Regular), position);
        let src = arena.input(src, |generator, x, y| generator.sample(sign(x) == sign(y)));
        let dst = match is_prep {
            true => Destination::Prep(arena.output(dst)),
            false => Destination::Put(arena.output(dst)),
        };
        Self { dst, src }
    }
}

fn model([xx, xy, yx, yy]: [i32; 4], [x, y]: [i32; 2]) -> WarpModel {
    WarpModel::new([x, y, xx, xy, yx, yy]).expect("the catalogue's models pass the shear test")
}

impl Tile {
    /// A general shear, and one at the limits.
    pub fn timed() -> impl Iterator<Item = Self> {
        [model(GENERAL, [0; 2]).shear(), [-7360, 5120, 8192, -8128]].into_iter().flat_map(|shear| {
            [false, true].map(|is_prep| Self { shear, fractions: [21_000, 47_000], is_prep })
        })
    }

    /// The entry's `phase_x` and `phase_y`.
    #[inline]
    pub fn phases(self) -> [i32; 2] {
        let ([alpha, beta, gamma, delta], [x, y]) = (self.shear.map(i32::from), self.fractions);
        [x - 4 * alpha - 7 * beta, y - 4 * gamma - 4 * delta]
    }
}

impl Block {
    /// The block's column and row.
    pub const POSITION: usize = 16;

    /// A general shear at three sizes, a zoom and a rotation. None reaches the plane's edges.
    pub fn timed() -> impl Iterator<Item = Self> {
        let kinds = [(16, GENERAL), (32, GENERAL), (64, GENERAL), (32, ZOOM), (32, ROTATION)];
        kinds.into_iter().flat_map(|(side, factors)| {
            [false, true].map(|is_prep| Self {
                size: (side, side),
                plane_size: (side + 40, side + 40),
                model: model(factors, [21_000, 47_000]),
                subsampling: Subsampling::NONE,
                is_prep,
            })
        })
    }
}

fn timed() -> Vec<Case> {
    let tiles = Tile::timed().flat_map(Recipe::timed_cases);
    tiles.chain(Block::timed().flat_map(Recipe::timed_cases)).collect()
}

fn checked() -> Vec<Case> {
    let (mut cases, mut random) = (Vec::new(), Random::named("av1.warp"));
    for is_prep in [false, true] {
        let mut add = |shear, fractions, contents: &[Content]| {
            cases.extend(Tile { shear, fractions, is_prep }.cases(contents));
        };
        // Round the half sample, sums are largest. Round a whole one, single taps are.
        for fraction in [0, 2048, 4096, 30_720, 32_768, 61_440, 65_535] {
            add([0; 4], [fraction; 2], Content::LEGAL);
            add([64; 4], [fraction; 2], Content::LEGAL);
        }
        // Each limit, with each sign, reaching for both ends of the table.
        for limit in [[16_320, 0, 0, 16_320], [0, 9344, 16_320, 0], [7360, 5120, 8192, 8128]] {
            for [a, b] in [[1, 1], [1, -1], [-1, 1], [-1, -1]] {
                let shear = [a * limit[0], b * limit[1], a * limit[2], b * limit[3]];
                add(shear, [0, 65_535], &[Content::Random, Content::Extreme]);
                add(shear, [65_535, 0], &[Content::Random, Content::Extreme]);
            }
        }
        // Either side of where eight rows span 64 filters, at each offset within a filter's step.
        for step in 0..16 {
            for [large, small] in [[9152, 64], [4608, 4608], [4672, 4608]] {
                let [a, b] = [1, 2].map(|bit| if step & bit == 0 { 1 } else { -1 });
                let shear = [a * large, b * small, b * small, a * large];
                add(shear, [64 * step, 65_535 - 64 * step], &[Content::Random]);
            }
        }
        // Each set of terms that are 0.
        for terms in (0..64).map(|turn| turn % 16) {
            let shear =
                [0, 1, 2, 3].map(|i| 64 * random.between(-90, 90) as i16 * (terms >> i & 1));
            add(shear, [(); 2].map(|()| random.between(0, 65_535)), &[Content::Random]);
        }

        let planes = [Subsampling::NONE, Subsampling::CHROMA_422, Subsampling::CHROMA_420];
        let sizes = [(8, 8), (8, 32), (16, 8), (32, 32), (64, 16), (16, 64), (128, 128)];
        for (turn, size) in sizes.into_iter().enumerate() {
            // Inside the plane, over its edges, and in one that is smaller than a kernel's window.
            let plane_sizes = [(size.0 + 48, size.1 + 48), (size.0 + 12, size.1 + 12), (5, 3)];
            for (index, plane_size) in plane_sizes.into_iter().enumerate() {
                let reach = if index == 0 { 4 * ONE } else { 24 * ONE };
                let shift = [(); 2].map(|()| random.between(-reach, reach));
                let model = model([GENERAL, ZOOM, ROTATION][turn % 3], shift);
                let subsampling = planes[(turn + index) % 3];
                let block = Block { size, plane_size, model, subsampling, is_prep };
                cases.extend(block.cases(&[Content::Random]));
            }
        }
    }
    cases
}

impl fmt::Display for Tile {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ([alpha, beta, gamma, delta], [x, y]) = (self.shear, self.fractions);
        write!(f, "a{alpha}b{beta}g{gamma}d{delta}/x{x}y{y}")
    }
}

impl fmt::Display for Block {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ((width, height), (columns, rows)) = (self.size, self.plane_size);
        let [alpha, beta, gamma, delta] = self.model.shear();
        let [x, y] = [self.subsampling.x, self.subsampling.y].map(u8::from);
        write!(f, "a{alpha}b{beta}g{gamma}d{delta}/ss{x}{y}/{width}x{height}in{columns}x{rows}")
    }
}

impl Recipe for Tile {
    type Buffers<S: Sample> = WarpBuffers<S>;

    fn kernel(self) -> &'static str {
        if self.is_prep { "av1.warp.prep" } else { "av1.warp.put" }
    }

    fn lay_out<S: Sample>(self, arena: &mut Arena) -> WarpBuffers<S> {
        let block = Shape::block(8, 8);
        WarpBuffers::new(arena, block.with_margins([3, 5], [3, 4]).skewed(13), block, self.is_prep)
    }

    unsafe fn bind<S: Sample>(
        self,
        WarpBuffers { dst, src }: WarpBuffers<S>,
        Target { backend, depth }: Target,
    ) -> Result<impl Fn() + 'static, Error> {
        let table = Kernels::<S>::with_backend(depth, backend)?.table();
        let (put, prep, shear, [x, y]) =
            (table.warp_8x8, table.warp_prep_8x8, self.shear, self.phases());
        let Buffer { pointer: src, stride } = src;
        // SAFETY: the caller keeps the buffers, which have the sizes that `WarpFn` asks for.
        Ok(move || unsafe {
            match dst {
                Destination::Put(dst) => {
                    put(dst.pointer, dst.stride, src, stride, &shear, x, y, depth)
                }
                Destination::Prep(dst) => {
                    prep(dst.pointer, dst.stride, src, stride, &shear, x, y, depth)
                }
            }
        })
    }
}

impl Recipe for Block {
    type Buffers<S: Sample> = WarpBuffers<S>;

    fn kernel(self) -> &'static str {
        if self.is_prep { "av1.warp.block_prep" } else { "av1.warp.block_put" }
    }

    fn lay_out<S: Sample>(self, arena: &mut Arena) -> WarpBuffers<S> {
        let dst = if self.is_prep { Shape::packed } else { Shape::block }(self.size.0, self.size.1);
        WarpBuffers::new(
            arena,
            Shape::block(self.plane_size.0, self.plane_size.1),
            dst,
            self.is_prep,
        )
    }

    unsafe fn bind<S: Sample>(
        self,
        WarpBuffers { dst, src }: WarpBuffers<S>,
        target: Target,
    ) -> Result<impl Fn() + 'static, Error> {
        let av1 = Kernels::<S>::with_backend(target.depth, target.backend)?;
        let Self { size: (width, height), plane_size: (columns, rows), model, subsampling, .. } =
            self;
        // SAFETY: the caller keeps the buffers, which have these sizes.
        let plane = unsafe { Plane::from_raw_parts(src.pointer, columns, rows, src.stride) }?;
        let predict = move || {
            let reference =
                WarpReference::new(plane, Self::POSITION, Self::POSITION, &model, subsampling)?;
            // SAFETY: as for the plane.
            unsafe {
                match dst {
                    Destination::Put(dst) => av1.warp(
                        &mut PlaneMut::from_raw_parts(dst.pointer, width, height, dst.stride)?,
                        &reference,
                    ),
                    Destination::Prep(dst) => {
                        let dst = std::slice::from_raw_parts_mut(dst.pointer, width * height);
                        av1.warp_prep(dst, width, height, &reference)
                    }
                }
            }
        };
        Ok(move || predict().expect("the catalogue's blocks are valid"))
    }
}
