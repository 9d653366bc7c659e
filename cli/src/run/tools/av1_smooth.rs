//! `av1.smooth`: each block from its neighbours in the source, by the best of the three modes.

use anyhow::Result;
use pelkit::av1::{Kernels, SmoothMode};
use pelkit::{Backend, BitDepth, Sample};

use crate::clip::{Frame, Picture};
use crate::run::distortion::{cheapest, trial};
use crate::run::plan::Plan;
use crate::run::scene::Scene;

/// The luma blocks' side: the size that streams use these modes at most.
const SIDE: usize = 8;

struct Block<S> {
    position: (usize, usize),
    above: [S; SIDE],
    left_upward: [S; SIDE],
    mode: SmoothMode,
}

/// The blocks of each plane.
struct Blocks<S>(Vec<Vec<Block<S>>>);

pub fn plan<'a, S: Sample>(scene: &'a Scene<'a, S>) -> Result<Box<dyn Plan<S> + 'a>> {
    let format = scene.current.format;
    let av1 = Kernels::<S>::with_backend(format.depth, scene.backend)?;
    let plan_block = |picture: &Picture<S>, luma_position: (usize, usize)| {
        let (position, (width, height)) =
            (picture.scale(luma_position), picture.scale((SIDE, SIDE)));
        let (above, left_upward) = edges(picture, position, (width, height), format.depth);
        let source = picture.padded().crop(position.0, position.1, width, height)?;
        let modes = [SmoothMode::Both, SmoothMode::Vertical, SmoothMode::Horizontal];
        let mode = cheapest(modes, |mode| {
            trial(source, |dst| av1.smooth(dst, &above, &left_upward, mode))
        })?;
        Ok(Block { position, above, left_upward, mode })
    };
    let plan_plane = |picture: &Picture<S>| {
        format.blocks(SIDE).map(|position| plan_block(picture, position)).collect()
    };
    Ok(Box::new(Blocks(scene.current.planes.iter().map(plan_plane).collect::<Result<_>>()?)))
}

/// The row above and the left column, with the stand-ins of 7.11.2 at the picture's edges.
fn edges<S: Sample>(
    picture: &Picture<S>,
    (x, y): (usize, usize),
    (width, height): (usize, usize),
    depth: BitDepth,
) -> ([S; SIDE], [S; SIDE]) {
    let middle = 1 << (depth.bits() - 1);
    let above = std::array::from_fn(|column| match (x, y) {
        (0, 0) => S::truncate(middle - 1),
        (_, 0) => picture.sample(x - 1, y),
        _ => picture.sample(x + column.min(width - 1), y - 1),
    });
    let left_upward = std::array::from_fn(|index| match (x, y) {
        (0, 0) => S::truncate(middle + 1),
        (0, _) => picture.sample(x, y - 1),
        _ => picture.sample(x - 1, y + (SIDE - 1 - index).min(height - 1)),
    });
    (above, left_upward)
}

impl<S: Sample> Plan<S> for Blocks<S> {
    fn predict(&self, backend: Backend, output: &mut Frame<S>) -> Result<()> {
        let av1 = Kernels::<S>::with_backend(output.format.depth, backend)?;
        for (picture, blocks) in output.planes.iter_mut().zip(&self.0) {
            let (width, height) = picture.scale((SIDE, SIDE));
            let mut plane = picture.padded_mut();
            for Block { position: (x, y), above, left_upward, mode } in blocks {
                av1.smooth(&mut plane.crop(*x, *y, width, height)?, above, left_upward, *mode)?;
            }
        }
        Ok(())
    }
}
