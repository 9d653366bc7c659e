//! `av1.warp`: each block by a model fitted to its neighbours' vectors, where that beats translation.

use anyhow::Result;
use pelkit::av1::{Filters, Kernels, MotionVector, Reference, WarpBlock, WarpModel, WarpReference};
use pelkit::{Backend, Error, PlaneMut, Sample};

use crate::clip::{BLOCK, Frame};
use crate::run::distortion::{cheapest, trial};
use crate::run::plan::Plan;
use crate::run::scene::{Motion, Scene};

/// The steps to a block's neighbours, in the order that AV1 scans them.
const NEIGHBOURS: [(isize, isize); 4] = [(0, -1), (-1, 0), (-1, -1), (1, -1)];

struct Warped<'a, S> {
    previous: &'a Frame<S>,
    choices: Vec<Choice>,
}

#[derive(Clone, Copy)]
enum Choice {
    Translate(MotionVector),
    Warp(WarpModel),
}

pub fn plan<'a, S: Sample>(scene: &'a Scene<'a, S>) -> Result<Box<dyn Plan<S> + 'a>> {
    let (format, Motion { frame: previous, vectors }) = (scene.current.format, scene.previous()?);
    let av1 = Kernels::<S>::with_backend(format.depth, scene.backend)?;
    let luma = scene.current.planes[0].padded();
    let columns = luma.width() / BLOCK;

    let (mut blocks, mut choices) = (Vec::new(), Vec::new());
    for ((x, y), &vector) in format.blocks(BLOCK).zip(vectors) {
        let neighbour = |&(right, down): &(isize, isize)| {
            let column =
                (x / BLOCK).checked_add_signed(right).filter(|&column| column < columns)?;
            Some(blocks[(y / BLOCK).checked_add_signed(down)? * columns + column])
        };
        let neighbours: Vec<WarpBlock> = NEIGHBOURS.iter().filter_map(neighbour).collect();
        let block = WarpBlock::new(x, y, BLOCK, BLOCK, vector)?;
        let warp = WarpModel::fit(&block, &neighbours).map(Choice::Warp);
        let source = luma.crop(x, y, BLOCK, BLOCK)?;
        choices.push(cheapest([Choice::Translate(vector)].into_iter().chain(warp), |choice| {
            trial(source, |dst| choice.predict(&av1, dst, previous, 0, (x, y)))
        })?);
        blocks.push(block);
    }
    Ok(Box::new(Warped { previous, choices }))
}

impl Choice {
    /// Predicts the block at (`x`, `y`) of a plane.
    fn predict<S: Sample>(
        &self,
        av1: &Kernels<S>,
        dst: &mut PlaneMut<'_, S>,
        previous: &Frame<S>,
        plane: usize,
        (x, y): (usize, usize),
    ) -> Result<(), Error> {
        let picture = &previous.planes[plane];
        let (visible, subsampling) = (picture.visible(), picture.subsampling);
        match self {
            Self::Translate(vector) => {
                av1.put(dst, &Reference::new(visible, x, y, *vector, subsampling), Filters::REGULAR)
            }
            Self::Warp(model) => {
                av1.warp(dst, &WarpReference::new(visible, x, y, model, subsampling)?)
            }
        }
    }
}

impl<S: Sample> Plan<S> for Warped<'_, S> {
    fn predict(&self, backend: Backend, output: &mut Frame<S>) -> Result<()> {
        let format = output.format;
        let av1 = Kernels::<S>::with_backend(format.depth, backend)?;
        for (plane, picture) in output.planes.iter_mut().enumerate() {
            let (width, height) = picture.scale((BLOCK, BLOCK));
            for (position, choice) in format.blocks(BLOCK).zip(&self.choices) {
                let ((x, y), mut dst) = (picture.scale(position), picture.padded_mut());
                choice.predict(
                    &av1,
                    &mut dst.crop(x, y, width, height)?,
                    self.previous,
                    plane,
                    (x, y),
                )?;
            }
        }
        Ok(())
    }
}
