//! How far a prediction is from its source.

use anyhow::Result;
use pelkit::{BitDepth, Plane, PlaneMut, Sample};

/// The PSNR given to a prediction with no error, since JSON has no infinity.
const LOSSLESS_DB: f64 = 100.0;

/// The sum of squared differences between rows of the same lengths.
pub fn squared_error<'a, S: Sample>(
    first: impl Iterator<Item = &'a [S]>,
    second: impl Iterator<Item = &'a [S]>,
) -> u64 {
    let square =
        |(&a, &b): (&S, &S)| u64::from(u32::from(u16::abs_diff(a.into(), b.into())).pow(2));
    first.zip(second).map(|(a, b)| a.iter().zip(b).map(square).sum::<u64>()).sum()
}

/// The squared error of what `predict` writes for `source`, a block of at most 32x32.
pub fn trial<S: Sample>(
    source: Plane<'_, S>,
    predict: impl FnOnce(&mut PlaneMut<'_, S>) -> Result<(), pelkit::Error>,
) -> Result<u64> {
    let mut samples = [S::default(); 32 * 32];
    let mut block = PlaneMut::new(&mut samples, source.width(), source.height(), 32)?;
    predict(&mut block)?;
    Ok(squared_error(source.rows(), block.as_plane().rows()))
}

/// The first of the candidates with the least cost. There must be one.
pub fn cheapest<T: Copy>(
    candidates: impl IntoIterator<Item = T>,
    mut cost: impl FnMut(T) -> Result<u64>,
) -> Result<T> {
    let mut best = None;
    for candidate in candidates {
        let cost = cost(candidate)?;
        if best.is_none_or(|(_, least)| cost < least) {
            best = Some((candidate, cost));
        }
    }
    Ok(best.expect("there is a candidate").0)
}

pub fn psnr_db(squared_error: u64, samples: u64, depth: BitDepth) -> f64 {
    let peak = f64::from(depth.max_sample()).powi(2);
    (10.0 * (peak * samples as f64 / squared_error as f64).log10()).min(LOSSLESS_DB)
}
