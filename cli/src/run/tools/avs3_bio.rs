//! `avs3.bi` and `avs3.bio`: luma from the previous and the next frame, with the same vectors.
//!
//! The vectors are refined with BIO in the loop, as an encoder that enables it would refine them. So
//! the difference is what BIO adds to its own stream, which is more than it gains over a stream
//! whose vectors were chosen without it.

use anyhow::Result;
use pelkit::avs3::{Flow, Kernels, MotionVector, Reference, Window};
use pelkit::{Backend, BitDepth, PlaneMut, Sample};

use crate::clip::{BLOCK, Format, Frame};
use crate::run::distortion::{cheapest, trial};
use crate::run::plan::{Panel, Plan};
use crate::run::scene::{Motion, Scene};

/// The side of the square that a flow vector covers.
const CLUSTER: usize = 4;
const CLUSTERS: usize = BLOCK / CLUSTER;
/// The steps of the joint search, in quarters of a sample.
const STEPS: [i32; 4] = [4, 2, 1, 1];

struct BiPrediction<'a, S: Sample> {
    format: Format,
    backend: Backend,
    /// Of each block, in raster order.
    references: Vec<[Reference<'a, S>; 2]>,
    has_bio: bool,
}

pub fn unsuitable(format: Format) -> Option<String> {
    (format.depth > BitDepth::Ten).then(|| format!("AVS3 has 8 and 10 bits, not {}", format.depth))
}

pub fn plan_average<'a, S: Sample>(scene: &'a Scene<'a, S>) -> Result<Box<dyn Plan<S> + 'a>> {
    plan(scene, false)
}

pub fn plan_bio<'a, S: Sample>(scene: &'a Scene<'a, S>) -> Result<Box<dyn Plan<S> + 'a>> {
    plan(scene, true)
}

fn plan<'a, S: Sample>(scene: &'a Scene<'a, S>, has_bio: bool) -> Result<Box<dyn Plan<S> + 'a>> {
    let (format, motions) = (scene.current.format, [scene.previous()?, scene.next()?]);
    let avs3 = Kernels::<S>::with_backend(format.depth, scene.backend)?;
    let choose = |(block, (x, y)): (usize, (usize, usize))| {
        let source = scene.current.planes[0].padded().crop(x, y, BLOCK, BLOCK)?;
        let references = |vectors: [MotionVector; 2]| {
            [0, 1].map(|list| {
                Reference::new(motions[list].frame.planes[0].visible(), x, y, vectors[list])
            })
        };
        // The search counts eighths. Halving towards zero keeps opposite vectors opposite.
        let mut best = motions.map(|Motion { vectors, .. }| MotionVector {
            x: vectors[block].x / 2,
            y: vectors[block].y / 2,
        });
        for step in STEPS {
            best = cheapest(neighbours(best, step), |vectors| {
                trial(source, |dst| avs3.bio(dst, &references(vectors), Window::Four, None))
            })?;
        }
        Ok(references(best))
    };
    let references = format.blocks(BLOCK).enumerate().map(choose).collect::<Result<_>>()?;
    Ok(Box::new(BiPrediction { format, backend: scene.backend, references, has_bio }))
}

/// The pair itself, and each with one vector moved by `step` along one axis.
fn neighbours(pair: [MotionVector; 2], step: i32) -> impl Iterator<Item = [MotionVector; 2]> {
    let moved =
        [(-step, 0), (step, 0), (0, -step), (0, step)].into_iter().flat_map(move |(x, y)| {
            let shift = |vector: MotionVector| MotionVector { x: vector.x + x, y: vector.y + y };
            [[shift(pair[0]), pair[1]], [pair[0], shift(pair[1])]]
        });
    std::iter::once(pair).chain(moved)
}

impl<S: Sample> Plan<S> for BiPrediction<'_, S> {
    fn predict(&self, backend: Backend, output: &mut Frame<S>) -> Result<()> {
        let avs3 = Kernels::<S>::with_backend(self.format.depth, backend)?;
        let mut luma = output.planes[0].padded_mut();
        for ((x, y), references) in self.format.blocks(BLOCK).zip(&self.references) {
            let mut dst = luma.crop(x, y, BLOCK, BLOCK)?;
            match self.has_bio {
                true => avs3.bio(&mut dst, references, Window::Four, None)?,
                false => avs3.average(&mut dst, references)?,
            }
        }
        Ok(())
    }

    fn output_format(&self, source: Format) -> Format {
        Format { chroma: None, ..source }
    }

    /// The flow: grey for none, redder to the right and bluer downwards.
    fn panel(&self) -> Result<Option<Panel<'_>>> {
        if !self.has_bio {
            return Ok(None);
        }
        let avs3 = Kernels::<S>::with_backend(self.format.depth, self.backend)?;
        let mut samples = [S::default(); BLOCK * BLOCK];
        let mut dst = PlaneMut::new(&mut samples, BLOCK, BLOCK, BLOCK as isize)?;
        let mut fields = vec![[Flow::default(); CLUSTERS * CLUSTERS]; self.references.len()];
        for (field, references) in fields.iter_mut().zip(&self.references) {
            avs3.bio(&mut dst, references, Window::Four, Some(field))?;
        }
        let columns = self.format.width.div_ceil(BLOCK);
        Ok(Some(Box::new(move |x, y| {
            let field = &fields[y / BLOCK * columns + x / BLOCK];
            let flow = field[y % BLOCK / CLUSTER * CLUSTERS + x % BLOCK / CLUSTER];
            [flow.x, -(flow.x + flow.y) / 2, flow.y]
                .map(|value| (128 + value / 2).clamp(0, 255) as u8)
        })))
    }
}
