//! `av1.intra`: each block, in raster order, from its neighbours in the source, by its best mode.

use anyhow::Result;
use pelkit::av1::intra::{Block, EdgeFilter, Kernels, Mode, Neighbours};
use pelkit::{Backend, Sample};

use crate::clip::{Frame, Picture};
use crate::run::distortion::{cheapest, trial};
use crate::run::plan::Plan;
use crate::run::scene::Scene;

/// The luma blocks' side, which is that of `av1.smooth`.
const SIDE: usize = 8;

struct Decision {
    position: (usize, usize),
    block: Block,
    mode: Mode,
}

struct Decisions<'a, S> {
    source: &'a Frame<S>,
    planes: Vec<Vec<Decision>>,
}

pub fn plan<'a, S: Sample>(scene: &'a Scene<'a, S>) -> Result<Box<dyn Plan<S> + 'a>> {
    let source = scene.current;
    let intra = Kernels::<S>::with_backend(source.format.depth, scene.backend)?;
    let plan_plane = |(index, picture): (usize, &Picture<S>)| {
        let (plane, (width, height)) = (picture.padded(), picture.scale((SIDE, SIDE)));
        let modes: Vec<_> = Mode::all().filter(|mode| index == 0 || !mode.is_recursive()).collect();
        // Whether the latest block in each column has a smooth mode.
        let mut is_smooth = vec![false; plane.width() / width];
        let decide = |luma_position| {
            let position @ (x, y) = picture.scale(luma_position);
            let column = x / width;
            let filter = match is_smooth[column] || column > 0 && is_smooth[column - 1] {
                true => EdgeFilter::Smooth,
                false => EdgeFilter::Regular,
            };
            let neighbours = Neighbours::new(x > 0, y > 0, true, false);
            let block = Block::new(x, y, width, height, neighbours)?.with_edge_filter(filter);
            let original = plane.crop(x, y, width, height)?;
            let mode = cheapest(modes.iter().copied(), |mode| {
                trial(original, |dst| intra.predict(dst, &plane, &block, mode))
            })?;
            is_smooth[column] = mode.is_smooth();
            Ok(Decision { position, block, mode })
        };
        source.format.blocks(SIDE).map(decide).collect()
    };
    let planes = source.planes.iter().enumerate().map(plan_plane).collect::<Result<_>>()?;
    Ok(Box::new(Decisions { source, planes }))
}

impl<S: Sample> Plan<S> for Decisions<'_, S> {
    fn predict(&self, backend: Backend, output: &mut Frame<S>) -> Result<()> {
        let intra = Kernels::<S>::with_backend(output.format.depth, backend)?;
        for ((picture, source), decisions) in
            output.planes.iter_mut().zip(&self.source.planes).zip(&self.planes)
        {
            let (source, (width, height)) = (source.padded(), picture.scale((SIDE, SIDE)));
            let mut plane = picture.padded_mut();
            for Decision { position: (x, y), block, mode } in decisions {
                intra.predict(&mut plane.crop(*x, *y, width, height)?, &source, block, *mode)?;
            }
        }
        Ok(())
    }
}
