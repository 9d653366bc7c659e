//! The whole-frame process, through the safe call.

use std::{fmt, slice};

use pelkit::av1::{CdefFrame, CdefPreset, Kernels};
use pelkit::{Error, Plane, PlaneMut, Sample, Subsampling};

use super::direction::line;
use crate::{Arena, Buffer, Case, Content, Recipe, Shape, Target};

/// A frame of noisy stripes, whose direction and contrast change from block to block.
///
/// Its units take the presets in turn, and then -1. About a quarter of its blocks are skipped.
#[derive(Clone, Copy, Debug)]
#[expect(missing_docs, reason = "the kernel's own parameters")]
pub struct Frame {
    pub width: usize,
    pub height: usize,
    /// `None` for monochrome.
    pub chroma: Option<Subsampling>,
    pub damping: u8,
}

/// The buffers of [`Frame`]. In monochrome, all three planes are luma.
#[derive(Clone, Copy, Debug)]
pub struct FrameBuffers<S> {
    /// The filtered planes.
    pub dst: [Buffer<S>; 3],
    /// The deblocked planes.
    pub src: [Buffer<S>; 3],
    /// Each unit's preset.
    pub index: Buffer<i8>,
    /// Whether each block is skipped.
    pub skip: Buffer<bool>,
}

const fn preset(
    [y_primary, y_secondary]: [u8; 2],
    [uv_primary, uv_secondary]: [u8; 2],
) -> CdefPreset {
    CdefPreset { y_primary, y_secondary, uv_primary, uv_secondary }
}

impl Frame {
    /// 1080p in 4:2:0.
    pub const TIMED: Self =
        Self { width: 1920, height: 1080, chroma: Some(Subsampling::CHROMA_420), damping: 5 };

    /// Each kind of filter in luma and in chroma, and none.
    pub const PRESETS: &[CdefPreset; 8] = &[
        preset([4, 2], [2, 1]),
        preset([15, 4], [15, 4]),
        preset([7, 0], [0, 2]),
        preset([0, 1], [3, 0]),
        preset([1, 1], [0, 0]),
        preset([0, 2], [0, 4]),
        preset([10, 2], [5, 2]),
        preset([0, 0], [1, 1]),
    ];

    pub(super) fn checked() -> impl Iterator<Item = Case> {
        let formats = [Subsampling::CHROMA_420, Subsampling::CHROMA_422, Subsampling::NONE];
        formats.map(Some).into_iter().chain([None]).flat_map(|chroma| {
            [(8, 8, 6), (8, 72, 5), (584, 16, 4), (136, 136, 3)].into_iter().flat_map(
                move |(width, height, damping)| {
                    Self { width, height, chroma, damping }.cases(&[Content::Random])
                },
            )
        })
    }

    /// The size of each plane.
    pub fn sizes(self) -> impl Iterator<Item = (usize, usize)> {
        let planes = [Some(Subsampling::NONE), self.chroma, self.chroma].into_iter().flatten();
        planes.map(move |plane| (self.width >> u8::from(plane.x), self.height >> u8::from(plane.y)))
    }

    fn units(self) -> usize {
        self.width.div_ceil(64) * self.height.div_ceil(64)
    }
}

impl fmt::Display for Frame {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let format = self.chroma.map_or(400, |Subsampling { x, y }| match (x, y) {
            (false, _) => 444,
            (true, false) => 422,
            (true, true) => 420,
        });
        write!(f, "{format}-damp{}/{}x{}", self.damping, self.width, self.height)
    }
}

impl Recipe for Frame {
    type Buffers<S: Sample> = FrameBuffers<S>;

    fn kernel(self) -> &'static str {
        "av1.cdef.frame"
    }

    fn lay_out<S: Sample>(self, arena: &mut Arena) -> FrameBuffers<S> {
        let (columns, blocks) = (self.width / 8, self.width / 8 * (self.height / 8));
        let looks: Vec<_> = (0..blocks).map(|_| arena.generator.random.between(0, 63)).collect();
        let planes: Vec<[Buffer<S>; 2]> = (self.sizes())
            .map(|(width, height)| {
                let src = arena.input(Shape::block(width, height), |generator, x, y| {
                    let look = looks[y as usize / 8 * columns + x as usize / 8];
                    let (unit, contrast) =
                        (1 << (generator.depth.bits() - 8), 1 << (look / 8) >> 1);
                    let stripe = (line(look as u8 % 8, x, y) & 2) as i32 / 2;
                    let least = (100 + stripe * contrast) * unit;
                    S::truncate(generator.value(least, least + contrast.min(8) * unit, true))
                });
                [arena.output(Shape::block(width, height)), src]
            })
            .collect();
        let [dst, src] =
            [0, 1].map(|side| [0, 1, 2].map(|plane| planes[plane % planes.len()][side]));

        let index =
            arena.input(Shape::packed(self.units(), 1), |_, unit, _| ((unit + 1) % 9 - 1) as i8);
        // Skipped blocks come in clusters, as in real streams.
        let mut is_skipped = false;
        let skip = arena.input(Shape::packed(blocks, 1), |generator, _, _| {
            is_skipped = generator.random.between(0, 11) < if is_skipped { 9 } else { 1 };
            is_skipped
        });
        FrameBuffers { dst, src, index, skip }
    }

    unsafe fn bind<S: Sample>(
        self,
        FrameBuffers { dst, src, index, skip }: FrameBuffers<S>,
        target: Target,
    ) -> Result<impl Fn() + 'static, Error> {
        let av1 = Kernels::<S>::with_backend(target.depth, target.backend)?;
        // SAFETY: the caller keeps the buffers, which have these sizes, and nothing else uses them
        // during a call.
        let call = move || unsafe {
            let (mut from, mut to) = (Vec::new(), Vec::new());
            for ((width, height), (src, dst)) in self.sizes().zip(src.iter().zip(dst)) {
                from.push(Plane::from_raw_parts(src.pointer, width, height, src.stride)?);
                to.push(PlaneMut::from_raw_parts(dst.pointer, width, height, dst.stride)?);
            }
            let index = slice::from_raw_parts(index.pointer, self.units());
            let skip = slice::from_raw_parts(skip.pointer, self.width * self.height / 64);
            let mut frame = CdefFrame::new(from[0], self.damping, Self::PRESETS, index, skip)?;
            if let Some(subsampling) = self.chroma {
                frame = frame.with_chroma(from[1], from[2], subsampling)?;
            }
            av1.cdef_frame(&mut to, &frame)
        };
        Ok(move || call().expect("the recipe's frame is valid"))
    }
}
