//! `av1.restoration`: a coarsely quantised frame, with the best of some filters for each unit.

use anyhow::Result;
use pelkit::av1::restoration::{Kernels, RestorationPlane, SelfGuided, Unit, Wiener};
use pelkit::{Backend, Sample};

use crate::clip::{Frame, Picture};
use crate::run::distortion::{cheapest, squared_error};
use crate::run::plan::Plan;
use crate::run::quantise::degrade;
use crate::run::scene::Scene;

const UNIT: usize = 64;
const CANDIDATES: [Unit; 11] = [
    Unit::None,
    wiener([0, -2, 8]),
    wiener([0, -4, 18]),
    wiener([3, -9, 26]),
    wiener([-2, 2, 30]),
    self_guided(2, [0, 31]),
    self_guided(6, [8, 60]),
    self_guided(9, [-16, 20]),
    self_guided(9, [31, 10]),
    self_guided(13, [0, 30]),
    self_guided(15, [31, 95]),
];

const fn wiener(taps: [i8; 3]) -> Unit {
    Unit::Wiener(Wiener { vertical: taps, horizontal: taps })
}

const fn self_guided(set: u8, weights: [i8; 2]) -> Unit {
    Unit::SelfGuided(SelfGuided { set, weights })
}

struct Restoring<S> {
    degraded: Frame<S>,
    /// Those of each plane.
    units: Vec<Vec<Unit>>,
}

pub fn plan<'a, S: Sample>(scene: &'a Scene<'a, S>) -> Result<Box<dyn Plan<S> + 'a>> {
    let source = scene.current;
    let units =
        source.planes.iter().map(|picture| vec![Unit::None; grid(picture).iter().product()]);
    let mut plan = Restoring { degraded: degrade(source), units: units.collect() };

    // A unit's result does not depend on its neighbours' filters, so one pass tries a filter on all.
    let (mut restored, mut errors) = (source.clone(), Vec::new());
    for candidate in CANDIDATES {
        plan.units.iter_mut().for_each(|units| units.fill(candidate));
        plan.predict(scene.backend, &mut restored)?;
        errors
            .push(source.planes.iter().zip(&restored.planes).map(unit_errors).collect::<Vec<_>>());
    }
    for (plane, units) in plan.units.iter_mut().enumerate() {
        for (index, unit) in units.iter_mut().enumerate() {
            *unit =
                CANDIDATES[cheapest(0..CANDIDATES.len(), |tried| Ok(errors[tried][plane][index]))?];
        }
    }
    Ok(Box::new(plan))
}

/// The columns and the rows of units.
fn grid<S: Sample>(picture: &Picture<S>) -> [usize; 2] {
    let plane = picture.padded();
    [plane.width(), plane.height()].map(|length| ((length + UNIT / 2) / UNIT).max(1))
}

/// The squared error in the visible part of each unit.
fn unit_errors<S: Sample>((source, restored): (&Picture<S>, &Picture<S>)) -> Vec<u64> {
    let ([columns, rows], (_, offset)) = (grid(source), source.scale((0, 8)));
    let mut errors = vec![0; columns * rows];
    for (y, (source, restored)) in
        source.visible().rows().zip(restored.visible().rows()).enumerate()
    {
        let errors = &mut errors[((y + offset) / UNIT).min(rows - 1) * columns..];
        for (column, (source, restored)) in
            source.chunks(UNIT).zip(restored.chunks(UNIT)).enumerate()
        {
            errors[column.min(columns - 1)] +=
                squared_error([source].into_iter(), [restored].into_iter());
        }
    }
    errors
}

impl<S: Sample> Plan<S> for Restoring<S> {
    fn predict(&self, backend: Backend, output: &mut Frame<S>) -> Result<()> {
        let kernels = Kernels::<S>::with_backend(output.format.depth, backend)?;
        for ((dst, picture), units) in
            output.planes.iter_mut().zip(&self.degraded.planes).zip(&self.units)
        {
            let src = picture.padded();
            let plane = RestorationPlane::new(src, src, picture.subsampling, UNIT, units)?;
            kernels.restore(&mut dst.padded_mut(), &plane)?;
        }
        Ok(())
    }

    fn before(&self) -> Option<&Frame<S>> {
        Some(&self.degraded)
    }
}
