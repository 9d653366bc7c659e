//! `av1.mc`: each block from the previous frame, by the vector that the search found.

use anyhow::Result;
use pelkit::av1::{Filters, Kernels, Reference};
use pelkit::{Backend, Sample};

use crate::clip::{BLOCK, Frame};
use crate::run::plan::Plan;
use crate::run::scene::{Motion, Scene};

struct Translation<'a, S>(Motion<'a, S>);

pub fn plan<'a, S: Sample>(scene: &'a Scene<'a, S>) -> Result<Box<dyn Plan<S> + 'a>> {
    Ok(Box::new(Translation(scene.previous()?)))
}

impl<S: Sample> Plan<S> for Translation<'_, S> {
    fn predict(&self, backend: Backend, output: &mut Frame<S>) -> Result<()> {
        let (format, Motion { frame, vectors }) = (output.format, self.0);
        let av1 = Kernels::<S>::with_backend(format.depth, backend)?;
        for (picture, previous) in output.planes.iter_mut().zip(&frame.planes) {
            let (mut plane, visible) = (picture.padded_mut(), previous.visible());
            let (width, height) = previous.scale((BLOCK, BLOCK));
            for (position, &vector) in format.blocks(BLOCK).zip(vectors) {
                let (x, y) = previous.scale(position);
                let reference = Reference::new(visible, x, y, vector, previous.subsampling);
                av1.put(&mut plane.crop(x, y, width, height)?, &reference, Filters::REGULAR)?;
            }
        }
        Ok(())
    }
}
