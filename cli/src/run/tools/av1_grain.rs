//! `av1.grain`: the frame with a fixed film grain.

use anyhow::Result;
use pelkit::av1::grain::{Grain, GrainParameters, Kernels};
use pelkit::{Backend, Sample};

use crate::clip::{Frame, Picture};
use crate::run::plan::Plan;
use crate::run::scene::Scene;

struct Graining<'a, S>(&'a Frame<S>);

pub fn plan<'a, S: Sample>(scene: &'a Scene<'a, S>) -> Result<Box<dyn Plan<S> + 'a>> {
    Ok(Box::new(Graining(scene.current)))
}

/// A soft grain that is strongest in the middle tones, and half as strong in chroma.
fn parameters() -> GrainParameters {
    let mut parameters = GrainParameters {
        seed: 4321,
        scaling_shift: 9,
        ar_lag: 1,
        ar_shift: 7,
        overlap: true,
        ..GrainParameters::default()
    };
    for (plane, strength) in parameters.planes.iter_mut().zip([40, 20, 20]) {
        plane.point_count = 3;
        plane.points[..3].copy_from_slice(&[[0, strength], [128, 2 * strength], [255, strength]]);
        plane.ar_coefficients[..5].copy_from_slice(&[-8, 44, 6, 44, 16]);
        plane.luma_mult = 64;
    }
    parameters
}

impl<S: Sample> Plan<S> for Graining<'_, S> {
    fn predict(&self, backend: Backend, output: &mut Frame<S>) -> Result<()> {
        let (kernels, mut grain) =
            (Kernels::<S>::with_backend(output.format.depth, backend)?, Grain::new());
        kernels.prepare(&mut grain, &parameters(), output.format.chroma)?;
        let src: Vec<_> = self.0.planes.iter().map(Picture::padded).collect();
        let mut dst: Vec<_> = output.planes.iter_mut().map(Picture::padded_mut).collect();
        Ok(kernels.apply(&mut dst, &src, &grain, 0)?)
    }
}
