//! `av1.cdef`: a coarsely quantised frame, filtered with the best preset for each 64x64 unit.

use anyhow::Result;
use pelkit::av1::{CdefFrame, CdefPreset, Kernels};
use pelkit::{Backend, Sample};

use crate::clip::{Frame, Picture};
use crate::run::distortion::{cheapest, squared_error};
use crate::run::plan::Plan;
use crate::run::quantise::degrade;
use crate::run::scene::Scene;

const UNIT: usize = 64;
const DAMPING: u8 = 5;
/// The primary and secondary strengths of luma and of chroma, from weak to strong.
const STRENGTHS: [[u8; 4]; 8] = [
    [1, 0, 1, 0],
    [1, 1, 1, 1],
    [2, 1, 2, 1],
    [2, 2, 2, 1],
    [4, 1, 2, 2],
    [4, 2, 4, 2],
    [7, 2, 4, 2],
    [10, 4, 6, 4],
];

struct Deringing<S> {
    degraded: Frame<S>,
    presets: [CdefPreset; 8],
    index: Vec<i8>,
    skip: Vec<bool>,
}

pub fn plan<'a, S: Sample>(scene: &'a Scene<'a, S>) -> Result<Box<dyn Plan<S> + 'a>> {
    let (source, format) = (scene.current, scene.current.format);
    let units: Vec<_> = format.blocks(UNIT).collect();
    let mut plan =
        Deringing {
            degraded: degrade(source),
            presets: STRENGTHS.map(|[y_primary, y_secondary, uv_primary, uv_secondary]| {
                CdefPreset { y_primary, y_secondary, uv_primary, uv_secondary }
            }),
            index: vec![-1; units.len()],
            // A block of nothing but padding has nothing to gain.
            skip: format.blocks(8).map(|(x, y)| x >= format.width || y >= format.height).collect(),
        };

    // A unit's result does not depend on its neighbours' presets, so one pass tries a preset on all.
    let candidates = -1..STRENGTHS.len() as i8;
    let (mut filtered, mut errors) = (source.clone(), Vec::new());
    for index in candidates.clone() {
        plan.index.fill(index);
        plan.predict(scene.backend, &mut filtered)?;
        let error = |&position| unit_error(source, &filtered, position);
        errors.push(units.iter().map(error).collect::<Result<Vec<_>>>()?);
    }
    for (unit, index) in plan.index.iter_mut().enumerate() {
        *index = cheapest(candidates.clone(), |index| Ok(errors[(index + 1) as usize][unit]))?;
    }
    Ok(Box::new(plan))
}

/// The squared error in the visible part of the unit at a luma position.
fn unit_error<S: Sample>(
    source: &Frame<S>,
    filtered: &Frame<S>,
    position: (usize, usize),
) -> Result<u64> {
    let in_plane = |(source, filtered): (&Picture<S>, &Picture<S>)| {
        let ((x, y), (width, height)) = (source.scale(position), source.scale((UNIT, UNIT)));
        let (source, filtered) = (source.visible(), filtered.visible());
        let (width, height) = (width.min(source.width() - x), height.min(source.height() - y));
        let unit = source.crop(x, y, width, height)?;
        Ok(squared_error(unit.rows(), filtered.crop(x, y, width, height)?.rows()))
    };
    source.planes.iter().zip(&filtered.planes).map(in_plane).sum()
}

impl<S: Sample> Plan<S> for Deringing<S> {
    fn predict(&self, backend: Backend, output: &mut Frame<S>) -> Result<()> {
        let plane = |number: usize| self.degraded.planes[number].padded();
        let mut frame = CdefFrame::new(plane(0), DAMPING, &self.presets, &self.index, &self.skip)?;
        if let Some(subsampling) = output.format.chroma {
            frame = frame.with_chroma(plane(1), plane(2), subsampling)?;
        }
        let av1 = Kernels::<S>::with_backend(output.format.depth, backend)?;
        let mut dst: Vec<_> = output.planes.iter_mut().map(Picture::padded_mut).collect();
        Ok(av1.cdef_frame(&mut dst, &frame)?)
    }

    fn before(&self) -> Option<&Frame<S>> {
        Some(&self.degraded)
    }
}
