//! 8.4.4.2.6: the geometry of the angular modes.
//!
//! A mode predicts from its *main* side: the row above for modes 18 to 34, and the left column for
//! modes 2 to 17. The standard's `ref`, here the *line*, has the corner at 0 and the main side from
//! 1 on. A negative angle extends it below 0 with samples of the other side.

/// One of the 17 angles, numbered from -32 up. Modes 18 - i and 18 + i share number i.
#[derive(Clone, Copy)]
pub(crate) struct Angle(pub usize);

impl Angle {
    /// The angle of a mode from 2 to 34.
    #[cfg_attr(optimised, inline(always))]
    pub const fn of(mode: u32) -> Self {
        Self(mode.abs_diff(18) as usize)
    }

    /// As [`of`](Self::of), with no comparison, for a mode on the same side of 18 as `first`.
    #[cfg_attr(optimised, inline(always))]
    pub const fn in_class(first: u32, mode: u32) -> Self {
        Self(if first < 18 { 18 - mode as usize } else { mode as usize - 18 })
    }

    #[cfg_attr(optimised, inline(always))]
    pub const fn is_negative(self) -> bool {
        self.0 < 8
    }

    /// `intraPredAngle`: how far the line moves at each step away from it, in 32nds of a sample.
    pub const fn slope(self) -> isize {
        let magnitude = [0, 2, 5, 9, 13, 17, 21, 26, 32][self.0.abs_diff(8)];
        if self.is_negative() { -magnitude } else { magnitude }
    }

    /// `iIdx + 1`: where in the line a row (of a vertical mode) or column starts.
    pub const fn start(self, step: usize) -> isize {
        (((step as isize + 1) * self.slope()) >> 5) + 1
    }

    /// `iFact`: the weight of the further of its two samples, in 32nds.
    pub const fn fraction(self, step: usize) -> usize {
        (((step as isize + 1) * self.slope()) & 31) as usize
    }

    /// Which sample of the other side, from 0, a negative angle puts at `-distance` in the line.
    pub const fn projection(self, distance: usize) -> usize {
        let magnitude = self.slope().unsigned_abs();
        let inverse = (256 * 32 + magnitude / 2) / magnitude;
        ((distance * inverse + 128) >> 8) - 1
    }
}
