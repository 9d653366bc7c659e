//! A stand-in for a coarse transform coder, whose blocking and ringing are what the loop filters remove.

use std::array::from_fn;

use pelkit::{BitDepth, Sample};

use crate::clip::{Frame, Picture};

/// The step of every coefficient but the mean, at 8 bits.
const STEP: i64 = 40;
/// The basis is the orthonormal one, scaled by this power of two.
const BASIS_BITS: u32 = 13;
/// `4096 * cos(n * pi / 16)`. It is a table so that no maths library decides the result.
const COSINES: [i64; 9] = [4096, 4017, 3784, 3406, 2896, 2276, 1567, 799, 0];

type Square = [[i64; 8]; 8];

/// The frame after an 8x8 DCT, a quantiser and the inverse.
pub fn degrade<S: Sample>(source: &Frame<S>) -> Frame<S> {
    let forward: Square = from_fn(|frequency| from_fn(|position| basis(frequency, position)));
    let inverse: Square = from_fn(|position| from_fn(|frequency| basis(frequency, position)));
    let mut frame = source.clone();
    for picture in &mut frame.planes {
        degrade_plane(picture, [&forward, &inverse], source.format.depth);
    }
    frame
}

fn degrade_plane<S: Sample>(
    picture: &mut Picture<S>,
    [forward, inverse]: [&Square; 2],
    depth: BitDepth,
) {
    let (step, max) = (STEP << (depth.bits() - 8), depth.max_sample().into());
    let mut plane = picture.padded_mut();
    let mut rows: Vec<_> = plane.rows_mut().collect();
    for band in rows.chunks_exact_mut(8) {
        for left in (0..band[0].len()).step_by(8) {
            let block = from_fn(|y| from_fn(|x| Into::<i32>::into(band[y][left + x]).into()));
            let mut coefficients = transform(forward, &block);
            for value in &mut coefficients.as_flattened_mut()[1..] {
                *value = (*value + value.signum() * step / 2) / step * step;
            }
            for (row, values) in band.iter_mut().zip(transform(inverse, &coefficients)) {
                let samples = values.map(|value| S::truncate(value.clamp(0, max) as i32));
                row[left..left + 8].copy_from_slice(&samples);
            }
        }
    }
}

fn basis(frequency: usize, position: usize) -> i64 {
    let angle = (2 * position + 1) * frequency % 32;
    match angle.min(32 - angle) {
        _ if frequency == 0 => COSINES[4],
        angle @ ..=8 => COSINES[angle],
        angle => -COSINES[16 - angle],
    }
}

/// Applies `matrix` to the rows and to the columns.
fn transform(matrix: &Square, block: &Square) -> Square {
    let pass = |block: &Square| -> Square {
        from_fn(|i| from_fn(|j| matrix[i].iter().zip(block[j]).map(|(a, b)| a * b).sum()))
    };
    let bits = 2 * BASIS_BITS;
    pass(&pass(block)).map(|row| row.map(|value| (value + (1 << (bits - 1))) >> bits))
}
