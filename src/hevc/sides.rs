//! References as a vector kernel sees them, which makes horizontal and vertical modes alike.

use core::ops::Range;

use super::filtering::wants_filtering;
use crate::Sample;
use crate::cursor::Cursor;

/// The three parts of the references of an `N` x `N` block. Each side has 2 * `N` samples.
#[derive(Clone, Copy)]
pub(crate) struct Sides<S, const N: usize> {
    pub corner: *const S,
    /// The side that the mode predicts from.
    pub main: *const S,
    pub other: *const S,
}

impl<S: Sample, const N: usize> Sides<S, N> {
    /// The main side is the left column if `is_horizontal`, and the row above if not.
    #[inline(always)]
    pub fn new(references: *const S, is_horizontal: bool) -> Self {
        let (above, left) = (references.wrapping_add(1), references.wrapping_add(1 + 2 * N));
        let (main, other) = if is_horizontal { (left, above) } else { (above, left) };
        Self { corner: references, main, other }
    }

    /// The line of an angle that is not negative, which never uses its sample 0.
    #[inline(always)]
    pub fn line(self) -> *const S {
        self.main.wrapping_sub(1)
    }
}

/// The arguments of `AllAnglesFn` that say where each mode reads and writes.
#[derive(Clone, Copy)]
pub(crate) struct AllAngles<S, const N: usize> {
    pub dst: *mut S,
    pub unfiltered: *const S,
    pub filtered: *const S,
}

impl<S: Sample, const N: usize> AllAngles<S, N> {
    /// Visits some vertical modes, and the horizontal mode that mirrors each. Predicting that as
    /// the vertical one, from the other side, is what leaves it transposed.
    #[inline(always)]
    pub fn for_each(self, modes: Range<u32>, predict: impl Fn(Cursor<S>, Sides<S, N>, u32)) {
        for mode in modes {
            let references = if wants_filtering(N, mode) { self.filtered } else { self.unfiltered };
            for mirrored in 0..1 + u32::from(mode != 18) {
                let block = if mirrored == 1 { 36 - mode } else { mode } as usize - 2;
                let dst = Cursor::new(self.dst, N as isize).down(block * N);
                predict(dst, Sides::new(references, mirrored == 1), mode);
            }
        }
    }
}
