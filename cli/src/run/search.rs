//! A simple block motion search on luma.

use anyhow::Result;
use pelkit::av1::{Filters, Kernels, MotionVector, Reference};
use pelkit::{Backend, Sample, Subsampling};

use super::distortion::{cheapest, trial};
use crate::clip::{BLOCK, Frame};

/// The steps of the search, in eighths of a sample.
const STEPS: [i32; 8] = [64, 32, 16, 8, 8, 4, 2, 1];
const RING: [(i32, i32); 9] =
    [(0, 0), (-1, 0), (1, 0), (0, -1), (0, 1), (-1, -1), (1, -1), (-1, 1), (1, 1)];

/// The vector into `reference` of each block of `current`, in raster order.
pub fn search<S: Sample>(
    backend: Backend,
    current: &Frame<S>,
    reference: &Frame<S>,
) -> Result<Vec<MotionVector>> {
    let format = current.format;
    let av1 = Kernels::<S>::with_backend(format.depth, backend)?;
    let (luma, reference) = (current.planes[0].padded(), reference.planes[0].visible());
    let columns = luma.width() / BLOCK;
    // Straying from the neighbours costs a little, as coding the vector would.
    let price = 4_u64 << (2 * (format.depth.bits() - 8));

    let mut vectors: Vec<MotionVector> = Vec::new();
    for (index, (x, y)) in format.blocks(BLOCK).enumerate() {
        let source = luma.crop(x, y, BLOCK, BLOCK)?;
        let left = (x > 0).then(|| vectors[index - 1]);
        let above = (y > 0).then(|| vectors[index - columns]);
        let expected = left.or(above).unwrap_or_default();
        let cost = |vector: MotionVector| {
            let reference = Reference::new(reference, x, y, vector, Subsampling::NONE);
            let distance = vector.x.abs_diff(expected.x) + vector.y.abs_diff(expected.y);
            Ok(trial(source, |dst| av1.put(dst, &reference, Filters::REGULAR))?
                + price * u64::from(distance))
        };
        let mut best =
            cheapest([Some(MotionVector::default()), left, above].into_iter().flatten(), cost)?;
        for step in STEPS {
            best = cheapest(
                RING.map(|(x, y)| MotionVector { x: best.x + step * x, y: best.y + step * y }),
                cost,
            )?;
        }
        vectors.push(best);
    }
    Ok(vectors)
}
