//! AV1 7.11.3.6: a matrix as two shears, and the test that they must pass.

use super::WarpBlock;
use super::divisor::{Divisor, round2_signed};
use super::precision::{ONE, PRECISION};
use crate::Error;

/// An affine motion model that passes the shear test, so that blocks can be predicted from it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct WarpModel {
    matrix: [i32; 6],
    shear: [i16; 4],
}

impl WarpModel {
    /// The model with the specification's `warpParams`, which have 16 bits after the point. It
    /// predicts luma's (x, y) from (`m[2] * x + m[3] * y + m[0]`, `m[4] * x + m[5] * y + m[1]`).
    ///
    /// # Errors
    /// [`Error::Parameter`], naming the horizontal or the vertical shear, if that is too strong. AV1
    /// then predicts by translation.
    pub fn new(matrix: [i32; 6]) -> Result<Self, Error> {
        let [_, _, xx, xy, yx, yy] = matrix.map(i64::from);
        let reduce = |term: i128| (round2_signed(term.clamp(-32768, 32767), 6) << 6) as i64;
        let check = |name, value| match value {
            ..ONE => Ok(()),
            _ => Err(Error::Parameter { name, value, expected: "less than 65536" }),
        };

        let (alpha, beta) = (reduce((xx - ONE).into()), reduce(xy.into()));
        check("the horizontal shear, 4|alpha| + 7|beta|,", 4 * alpha.abs() + 7 * beta.abs())?;

        let divisor = Divisor::new(xx).expect("a small alpha puts it near 1");
        let gamma = reduce(divisor.divide(yx, PRECISION));
        let delta = reduce(i128::from(yy - ONE) - divisor.divide(xy * yx, 0));
        check("the vertical shear, 4|gamma| + 4|delta|,", 4 * gamma.abs() + 4 * delta.abs())?;

        Ok(Self { matrix, shear: [alpha, beta, gamma, delta].map(|term| term as i16) })
    }

    /// The local model of `block`: [`WarpBlock::select_samples`], then [`WarpBlock::estimate`], then
    /// [`new`](Self::new).
    ///
    /// ```
    /// use pelkit::av1::{MotionVector, WarpBlock, WarpModel};
    ///
    /// let block = WarpBlock::new(32, 32, 16, 16, MotionVector { x: 0, y: 0 })?;
    /// let left = WarpBlock::new(16, 32, 16, 16, MotionVector { x: -4, y: 0 })?;
    /// let above = WarpBlock::new(32, 16, 16, 16, MotionVector { x: 0, y: -4 })?;
    /// let [alpha, _, _, delta] = WarpModel::fit(&block, &[above, left])?.shear();
    /// assert!(alpha > 0 && delta > 0, "the vectors spread, as in a zoom");
    /// # Ok::<(), pelkit::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of the last two steps. With no neighbour it is [`Error::NoWarpFit`]. To tell a neighbour
    /// that is out of range from a model that fails the shear test, take the steps yourself.
    pub fn fit(block: &WarpBlock, neighbours: &[WarpBlock]) -> Result<Self, Error> {
        Self::new(block.estimate(block.select_samples(neighbours))?)
    }

    /// The six parameters.
    #[inline]
    pub fn matrix(&self) -> [i32; 6] {
        self.matrix
    }

    /// Alpha, beta, gamma and delta.
    #[inline]
    pub fn shear(&self) -> [i16; 4] {
        self.shear
    }
}
