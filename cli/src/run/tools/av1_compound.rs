//! `av1.compound`: each block from the previous and the next frame, averaged or weighted by distance.

use anyhow::Result;
use pelkit::av1::{Filters, Kernels, Reference, Weights};
use pelkit::{Backend, Sample};

use crate::clip::{BLOCK, Frame};
use crate::run::distortion::{cheapest, trial};
use crate::run::plan::Plan;
use crate::run::scene::{Motion, Scene};

struct Compound<'a, S> {
    motions: [Motion<'a, S>; 2],
    weights: Vec<Weights>,
}

pub fn plan<'a, S: Sample>(scene: &'a Scene<'a, S>) -> Result<Box<dyn Plan<S> + 'a>> {
    let format = scene.current.format;
    let av1 = Kernels::<S>::with_backend(format.depth, scene.backend)?;
    let motions = [scene.previous()?, scene.next()?];
    let choose = |(block, (x, y)): (usize, (usize, usize))| {
        let source = scene.current.planes[0].padded().crop(x, y, BLOCK, BLOCK)?;
        let references = references(&motions, 0, block, (x, y));
        cheapest([Weights::EQUAL, Weights::from_distances(-1, 1)], |weights| {
            trial(source, |dst| av1.compound(dst, &references, Filters::REGULAR, weights))
        })
    };
    let weights = format.blocks(BLOCK).enumerate().map(choose).collect::<Result<_>>()?;
    Ok(Box::new(Compound { motions, weights }))
}

/// Where the block at (`x`, `y`) of a plane is predicted from.
fn references<'a, S: Sample>(
    motions: &[Motion<'a, S>; 2],
    plane: usize,
    block: usize,
    (x, y): (usize, usize),
) -> [Reference<'a, S>; 2] {
    motions.map(|Motion { frame, vectors }| {
        let picture = &frame.planes[plane];
        Reference::new(picture.visible(), x, y, vectors[block], picture.subsampling)
    })
}

impl<S: Sample> Plan<S> for Compound<'_, S> {
    fn predict(&self, backend: Backend, output: &mut Frame<S>) -> Result<()> {
        let format = output.format;
        let av1 = Kernels::<S>::with_backend(format.depth, backend)?;
        for (plane, picture) in output.planes.iter_mut().enumerate() {
            let source = &self.motions[0].frame.planes[plane];
            let (width, height) = source.scale((BLOCK, BLOCK));
            let mut dst = picture.padded_mut();
            for (block, (position, &weights)) in format.blocks(BLOCK).zip(&self.weights).enumerate()
            {
                let (x, y) = source.scale(position);
                let references = references(&self.motions, plane, block, (x, y));
                av1.compound(
                    &mut dst.crop(x, y, width, height)?,
                    &references,
                    Filters::REGULAR,
                    weights,
                )?;
            }
        }
        Ok(())
    }
}
