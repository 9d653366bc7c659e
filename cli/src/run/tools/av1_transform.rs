//! `av1.transform`: each block's residual from a flat prediction, coded at a fixed quantiser and
//! reconstructed.

use anyhow::Result;
use pelkit::av1::transform::{Coefficient, Kernels, TransformType};
use pelkit::{Backend, PlaneMut, Sample, as_samples_mut};
use pelkit_catalogue::av1_transform::{forward, scan};

use crate::clip::{Frame, Picture};
use crate::run::plan::Plan;
use crate::run::scene::Scene;

/// The luma blocks' side.
const SIDE: usize = 16;
/// The quantiser's step at 8 bits. A coefficient is 8 times that of an orthonormal transform.
const STEP: i32 = 128;
const KINDS: [TransformType; 3] =
    [TransformType::DctDct, TransformType::AdstAdst, TransformType::Identity];

struct Block {
    position: (usize, usize),
    kind: TransformType,
    last: usize,
    /// The index and the value of each coefficient that is not zero.
    coefficients: Vec<(usize, i32)>,
}

struct Coding<S> {
    prediction: S,
    /// The blocks of each plane.
    planes: Vec<Vec<Block>>,
}

pub fn plan<'a, S: Sample>(scene: &'a Scene<'a, S>) -> Result<Box<dyn Plan<S> + 'a>> {
    let format = scene.current.format;
    let (middle, step) = (1 << (format.depth.bits() - 1), STEP << (format.depth.bits() - 8));
    let plan_plane = |picture: &Picture<S>| -> Vec<Block> {
        let (width, height) = picture.scale((SIDE, SIDE));
        let scan = scan(width, height, TransformType::DctDct);
        let code = |luma_position: (usize, usize)| {
            let position @ (left, top) = picture.scale(luma_position);
            let sample =
                |i: usize| Into::<i32>::into(picture.sample(left + i % width, top + i / width));
            let residual: Vec<i32> = (0..width * height).map(|i| sample(i) - middle).collect();
            let blocks = KINDS.map(|kind| {
                let mut values = forward(&residual, width, height, kind);
                values
                    .iter_mut()
                    .for_each(|value| *value = (*value + value.signum() * step / 2) / step * step);
                let last = scan.iter().rposition(|(x, y)| values[x * height + y] != 0).unwrap_or(0);
                let coefficients = values.into_iter().enumerate().filter(|(_, value)| *value != 0);
                Block { position, kind, last, coefficients: coefficients.collect() }
            });
            blocks.into_iter().min_by_key(|block| block.coefficients.len())
        };
        format.blocks(SIDE).filter_map(code).collect()
    };
    let planes = scene.current.planes.iter().map(plan_plane).collect();
    Ok(Box::new(Coding { prediction: S::truncate(middle), planes }))
}

impl<S: Sample> Plan<S> for Coding<S> {
    fn predict(&self, backend: Backend, output: &mut Frame<S>) -> Result<()> {
        output.fill(self.prediction);
        let depth = output.format.depth;
        for (picture, blocks) in output.planes.iter_mut().zip(&self.planes) {
            let (size, padded) = (picture.scale((SIDE, SIDE)), picture.padded());
            let (width, height) = (padded.width(), padded.height());
            let samples = picture.samples_mut();
            if let Some(bytes) = as_samples_mut::<u8, S>(samples) {
                let plane = PlaneMut::new(bytes, width, height, width as isize)?;
                reconstruct::<u8, i16>(
                    Kernels::with_backend(depth, backend)?,
                    plane,
                    size,
                    blocks,
                )?;
            } else if let Some(words) = as_samples_mut::<u16, S>(samples) {
                let plane = PlaneMut::new(words, width, height, width as isize)?;
                reconstruct::<u16, i32>(
                    Kernels::with_backend(depth, backend)?,
                    plane,
                    size,
                    blocks,
                )?;
            }
        }
        Ok(())
    }
}

fn reconstruct<S: Sample, C: Coefficient<S> + TryFrom<i32>>(
    kernels: Kernels<S>,
    mut plane: PlaneMut<'_, S>,
    (width, height): (usize, usize),
    blocks: &[Block],
) -> Result<()> {
    let mut buffer = [C::default(); SIDE * SIDE];
    for Block { position: (x, y), kind, last, coefficients } in blocks {
        for &(index, value) in coefficients {
            // Half of the range, transformed, fits the type.
            buffer[index] = value.try_into().unwrap_or_default();
        }
        kernels.add_residual(&mut plane.crop(*x, *y, width, height)?, &mut buffer, *last, *kind)?;
    }
    Ok(())
}
