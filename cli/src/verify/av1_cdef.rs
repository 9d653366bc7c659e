//! `av1.cdef_dir`, `av1.cdef_block` and `av1.cdef_frame` vectors.

use anyhow::{Context, Result, ensure};
use pelkit::av1::{CdefDirection, CdefFilter, CdefFrame, CdefPreset, Kernels};
use pelkit::{Backend, BitDepth, Plane, PlaneMut, Sample, Subsampling};
use serde::Deserialize;

use super::vector::{OwnedPlane, PlaneField, Vector, expect_block, expect_equal, samples};

#[derive(Deserialize)]
pub struct Direction {
    block: Vec<u16>,
    expect: Found,
}

#[derive(Deserialize)]
struct Found {
    dir: u32,
    var: u32,
}

impl Vector for Direction {
    fn replay<S: Sample>(&self, depth: BitDepth, backend: Backend) -> Result<()> {
        /// Enough copies of the block for a vector of each width.
        const RUN: usize = 7;
        let av1 = Kernels::<S>::with_backend(depth, backend)?;
        let block: Vec<S> = samples("block", &self.block, (8, 8), depth)?;
        let expected = CdefDirection { direction: self.expect.dir, variance: self.expect.var };
        expect_equal("the result", av1.cdef_direction(&Plane::new(&block, 8, 8, 8)?)?, expected)?;

        let run: Vec<S> = block.chunks(8).flat_map(|row| row.repeat(RUN)).collect();
        let mut results = [CdefDirection::default(); RUN];
        av1.cdef_directions(&mut results, &Plane::new(&run, 8 * RUN, 8, 8 * RUN as isize)?)?;
        results.into_iter().try_for_each(|found| expect_equal("a run's result", found, expected))
    }
}

#[derive(Deserialize)]
pub struct Block {
    w: u8,
    h: u8,
    src: Vec<u16>,
    have: Have,
    pri: u8,
    sec: u8,
    damping: u8,
    dir: u8,
    expect: Vec<u16>,
}

#[derive(Deserialize)]
struct Have {
    left: bool,
    right: bool,
    top: bool,
    bottom: bool,
}

impl Vector for Block {
    fn replay<S: Sample>(&self, depth: BitDepth, backend: Backend) -> Result<()> {
        let av1 = Kernels::<S>::with_backend(depth, backend)?;
        let Self { pri: primary, sec: secondary, damping, dir: direction, .. } = *self;
        let filter = CdefFilter { primary, secondary, damping, direction };
        let (w, h, have) = (usize::from(self.w), usize::from(self.h), &self.have);
        let [left, right, top, bottom] =
            [have.left, have.right, have.top, have.bottom].map(|side| 2 * usize::from(side));
        let bordered: Vec<S> = samples("src", &self.src, (w + 4, h + 4), depth)?;
        let bordered = Plane::new(&bordered, w + 4, h + 4, w as isize + 4)?;
        let width = left + w + right;
        let src = bordered.crop(2 - left, 2 - top, width, top + h + bottom)?;
        expect_block(
            (w, h),
            &self.expect,
            |dst| Ok(av1.cdef_block(dst, &src, left, top, filter)?),
        )?;

        expect_block((w, h), &self.expect, |dst| {
            let mut row: Vec<S> = src.rows().skip(top).take(h).flatten().copied().collect();
            // The block on the left has been filtered by now, so its samples must not count.
            let take_left = |line: &mut [S]| {
                let saved = [line[0], line[1]];
                line[..left].fill(S::default());
                saved
            };
            let saved: Vec<_> = row.chunks_mut(width).map(take_left).collect();
            let lines = |is_there: bool, y| is_there.then(|| src.crop(0, y, width, 2)).transpose();
            let (above, below) = (lines(have.top, 0)?, lines(have.bottom, top + h)?);
            let (above, below) = (above.as_ref(), below.as_ref());
            let mut row = PlaneMut::new(&mut row, width, h, width as isize)?;
            av1.cdef_block_in_place(&mut row, left..left + w, &saved, above, below, filter)?;
            copy(dst, row.as_plane().crop(left, 0, w, h)?);
            Ok(())
        })
        .context("in place")
    }
}

#[derive(Deserialize)]
pub struct Frame {
    ss_x: u8,
    ss_y: u8,
    planes: Vec<PlaneField>,
    damping: u8,
    presets: Vec<Preset>,
    index: Vec<i8>,
    skip: Vec<u8>,
    expect: Vec<PlaneField>,
}

#[derive(Deserialize)]
struct Preset {
    y_pri: u8,
    y_sec: u8,
    uv_pri: u8,
    uv_sec: u8,
}

impl Vector for Frame {
    fn replay<S: Sample>(&self, depth: BitDepth, backend: Backend) -> Result<()> {
        let count = self.planes.len();
        ensure!(count == 1 || count == 3, "planes has {count} entries, not 1 or 3");
        let planes =
            self.planes.iter().map(|plane| plane.load(depth)).collect::<Result<Vec<_>>>()?;
        let src = planes.iter().map(OwnedPlane::view).collect::<Result<Vec<Plane<'_, S>>>>()?;
        let preset = |preset: &Preset| CdefPreset {
            y_primary: preset.y_pri,
            y_secondary: preset.y_sec,
            uv_primary: preset.uv_pri,
            uv_secondary: preset.uv_sec,
        };
        let presets: Vec<_> = self.presets.iter().map(preset).collect();
        let skip: Vec<_> = self.skip.iter().map(|&skip| skip != 0).collect();
        let mut frame = CdefFrame::new(src[0], self.damping, &presets, &self.index, &skip)?;
        if let [_, u, v] = src[..] {
            frame =
                frame.with_chroma(u, v, Subsampling { x: self.ss_x != 0, y: self.ss_y != 0 })?;
        }

        // Every sample starts out wrong, so that one that is not written fails.
        let wrong = |&sample: &u16| S::truncate(!i32::from(sample));
        let mut buffers: Vec<Vec<S>> =
            self.expect.iter().map(|plane| plane.data.iter().map(wrong).collect()).collect();
        let mut filtered = (buffers.iter_mut().zip(&self.expect))
            .map(|(buffer, plane)| PlaneMut::new(buffer, plane.w, plane.h, plane.w as isize))
            .collect::<Result<Vec<_>, _>>()?;
        Kernels::<S>::with_backend(depth, backend)?.cdef_frame(&mut filtered, &frame)?;
        for (number, (found, expected)) in filtered.iter().zip(&self.expect).enumerate() {
            expect_block((expected.w, expected.h), &expected.data, |dst| {
                copy(dst, found.as_plane());
                Ok(())
            })
            .with_context(|| format!("plane {number}"))?;
        }
        Ok(())
    }
}

fn copy<S: Sample>(dst: &mut PlaneMut<'_, S>, src: Plane<'_, S>) {
    dst.rows_mut().zip(src.rows()).for_each(|(to, from)| to.copy_from_slice(from));
}
