//! A local model from the neighbours' motion: selection (7.10.4.2) and estimation (7.11.3.8).

use super::divisor::Divisor;
use super::precision::{ONE, PRECISION, check_position};
use crate::Error;
use crate::av1::MotionVector;

const LEAST_SQUARES_SAMPLES_MAX: usize = 8;
const LS_MV_MAX: i64 = 256;
/// How far each of the four factors may be from the identity's.
const FACTOR_LIMIT: i128 = (1 << 13) - 1;
const WARPEDMODEL_TRANS_CLAMP: i64 = 1 << 23;
/// In eighths. Neighbours are far nearer, and this keeps the determinant within 64 bits.
const FARTHEST_SAMPLE: i64 = 1 << 14;

/// A point and where it moves to: an entry of the specification's `CandList`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct WarpSample {
    src: [i64; 2],
    dst: [i64; 2],
}

impl WarpSample {
    /// The point (`src_x`, `src_y`) of the current picture is at (`dst_x`, `dst_y`) in the
    /// reference. All count eighths of a luma sample.
    pub fn new(src_x: i32, src_y: i32, dst_x: i32, dst_y: i32) -> Self {
        Self { src: [src_x.into(), src_y.into()], dst: [dst_x.into(), dst_y.into()] }
    }
}

/// A luma block and its motion: the one that a model is fitted for, or a neighbour of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct WarpBlock {
    /// The centre, in eighths, and where the vector moves it.
    centre: WarpSample,
    longer_side: usize,
}

impl WarpBlock {
    /// The block whose top-left sample is at (`x`, `y`).
    ///
    /// # Errors
    /// Unless the sides are powers of two from 4 to 128, and the position is below 2^24.
    pub fn new(
        x: usize,
        y: usize,
        width: usize,
        height: usize,
        vector: MotionVector,
    ) -> Result<Self, Error> {
        if ![width, height].iter().all(|side| side.is_power_of_two() && (4..=128).contains(side)) {
            return Err(Error::Size { width, height, expected: "sides of 4, 8, 16 … 128" });
        }
        let [x, y] = check_position(x, y)?;
        let src = [x + width as i64 / 2 - 1, y + height as i64 / 2 - 1].map(|middle| 8 * middle);
        let dst = [src[0] + i64::from(vector.x), src[1] + i64::from(vector.y)];
        Ok(Self { centre: WarpSample { src, dst }, longer_side: width.max(height) })
    }

    /// The samples that AV1 takes from `neighbours`, which are the blocks that have this one's
    /// reference as their only one, in the order of the specification's scan.
    ///
    /// Of the first 8, it keeps those whose vector is near this block's. If none is, it keeps the
    /// first.
    pub fn select_samples<'a>(
        &self,
        neighbours: &'a [Self],
    ) -> impl Iterator<Item = WarpSample> + Clone + use<'a> {
        let (threshold, [x, y]) = (self.longer_side.clamp(16, 112) as u64, self.vector());
        let is_near = move |neighbour: &&Self| {
            let [other_x, other_y] = neighbour.vector();
            other_x.abs_diff(x) + other_y.abs_diff(y) <= threshold
        };
        let near = neighbours.iter().take(LEAST_SQUARES_SAMPLES_MAX).filter(is_near);
        let fallback = neighbours.first().filter(|_| near.clone().next().is_none());
        near.chain(fallback).map(|neighbour| neighbour.centre)
    }

    /// The matrix that fits `samples` best and moves this block's centre by its vector. It has yet
    /// to pass the shear test of [`WarpModel::new`](super::WarpModel::new).
    ///
    /// # Errors
    /// [`Error::NoWarpFit`] if the samples determine none. [`Error::Parameter`] if there are more
    /// than 8, or one starts more than 2048 luma samples from the centre in either direction.
    pub fn estimate(
        &self,
        samples: impl IntoIterator<Item = WarpSample>,
    ) -> Result<[i32; 6], Error> {
        let Equations { a: [a00, a01, a11], bx, by } = self.equations(samples)?;
        let divisor = Divisor::new(a00 * a11 - a01 * a01).ok_or(Error::NoWarpFit)?;
        let factor = |numerator: i64, identity: i64| {
            let change = divisor.divide(numerator, PRECISION) - i128::from(identity);
            identity + change.clamp(-FACTOR_LIMIT, FACTOR_LIMIT) as i64
        };
        let xx = factor(a11 * bx[0] - a01 * bx[1], ONE);
        let xy = factor(a00 * bx[1] - a01 * bx[0], 0);
        let yx = factor(a11 * by[0] - a01 * by[1], 0);
        let yy = factor(a00 * by[1] - a01 * by[0], ONE);

        let ([mid_x, mid_y], vector) = (self.centre.src.map(|eighths| eighths / 8), self.vector());
        let translation = |eighths: i64, by_factors: i64| {
            (eighths * (ONE / 8) - by_factors)
                .clamp(-WARPEDMODEL_TRANS_CLAMP, WARPEDMODEL_TRANS_CLAMP - 1)
        };
        let x = translation(vector[0], mid_x * (xx - ONE) + mid_y * xy);
        let y = translation(vector[1], mid_x * yx + mid_y * (yy - ONE));
        Ok([x, y, xx, xy, yx, yy].map(|parameter| parameter as i32))
    }

    fn equations(&self, samples: impl IntoIterator<Item = WarpSample>) -> Result<Equations, Error> {
        let mut equations = Equations::default();
        for (index, sample) in samples.into_iter().enumerate() {
            if index == LEAST_SQUARES_SAMPLES_MAX {
                let (name, value) = ("a warp sample's index", index as i64);
                return Err(Error::Parameter { name, value, expected: "at most 8 samples" });
            }
            let src = [0, 1].map(|i| sample.src[i] - self.centre.src[i]);
            let value = src[0].abs().max(src[1].abs());
            if value > FARTHEST_SAMPLE {
                let name = "a warp sample's distance from the block";
                return Err(Error::Parameter { name, value, expected: "at most 16384 eighths" });
            }
            equations.add(src, [0, 1].map(|i| sample.dst[i] - self.centre.dst[i]));
        }
        Ok(equations)
    }

    fn vector(&self) -> [i64; 2] {
        [0, 1].map(|i| self.centre.dst[i] - self.centre.src[i])
    }
}

/// The normal equations of the least-squares fit.
#[derive(Default)]
struct Equations {
    /// `A[0][0]`, `A[0][1]` and `A[1][1]`.
    a: [i64; 3],
    bx: [i64; 2],
    by: [i64; 2],
}

impl Equations {
    /// Adds a sample, counted from the block's centre, unless it moves too differently.
    fn add(&mut self, [sx, sy]: [i64; 2], [dx, dy]: [i64; 2]) {
        if (sx - dx).abs() >= LS_MV_MAX || (sy - dy).abs() >= LS_MV_MAX {
            return;
        }
        let ls_product = |a: i64, b: i64| ((a * b) >> 2) + a + b;
        self.a[0] += ls_product(sx, sx) + 8;
        self.a[1] += ls_product(sx, sy) + 4;
        self.a[2] += ls_product(sy, sy) + 8;
        self.bx[0] += ls_product(sx, dx) + 8;
        self.bx[1] += ls_product(sy, dx) + 4;
        self.by[0] += ls_product(sx, dy) + 4;
        self.by[1] += ls_product(sy, dy) + 8;
    }
}
