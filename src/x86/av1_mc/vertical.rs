//! The filter down the columns.
//!
//! Each row is interleaved with the one below it, once, and these pairs slide through registers. A
//! step brings in two rows and gives out two.

use super::taps::Taps;
use crate::cursor::Cursor;
use crate::sample::is_byte;
use crate::x86::vector::{Arithmetic, Vector};

/// Two rows, each interleaved with the next: the low and the high halves of `N` vectors.
#[derive(Clone, Copy)]
pub(super) struct RowPairs<V, const N: usize>([[V; 2]; N]);

impl<V: Vector, const N: usize> RowPairs<V, N> {
    /// Interleaves elements of type `T`. `lower` is `upper` moved down by a row.
    #[inline(always)]
    pub fn new<T>(upper: [V; N], lower: [V; N]) -> Self {
        let mut pairs = [[upper[0]; 2]; N];
        for n in 0..N {
            let (a, b) = (upper[n], lower[n]);
            pairs[n] = if const { is_byte::<T>() } {
                [a.interleave_low_8(b), a.interleave_high_8(b)]
            } else {
                [a.interleave_low_16(b), a.interleave_high_16(b)]
            };
        }
        Self(pairs)
    }
}

/// Reads the pairs of a strip of samples, two rows further down at each step.
pub(super) struct RowReader<T, V, const W: usize> {
    src: Cursor<T>,
    /// The row at `src`, where a step takes two vectors.
    top: V,
    orders_for_interleave: bool,
}

impl<T: Copy, V: Vector, const W: usize> RowReader<T, V, W> {
    /// # Safety
    /// The CPU must run the level, and the row at `src` must be readable.
    #[inline(always)]
    pub unsafe fn new<const N: usize>(src: Cursor<T>, orders_for_interleave: bool) -> Self {
        // SAFETY: the caller's duty.
        unsafe {
            let mut reader = Self { src, top: V::zero(), orders_for_interleave };
            if const { N == 2 } {
                reader.top = reader.row(src);
            }
            reader
        }
    }

    /// The pairs of as many rows as fit, at most two. Rows of bytes that a vector of words holds two
    /// of have all their pairs in the low half.
    ///
    /// # Safety
    /// Those rows and the one below must be readable.
    #[inline(always)]
    pub unsafe fn next_pairs<const N: usize>(&mut self) -> RowPairs<V, N> {
        let src = self.src;
        self.src = src.down(2);
        // SAFETY: the caller's duty.
        unsafe {
            if const { N == 2 } {
                let (top, mut lower) = (self.top, [self.row(src.down(1)); N]);
                self.top = self.row(src.down(2));
                lower[N - 1] = self.top;
                RowPairs::new::<T>(rows_between::<V, W, N>([top; N], lower), lower)
            } else if const { is_byte::<T>() && W == 8 && V::BYTES == 32 } {
                let middle = V::Half::load_rows::<T, W>(src.down(1), 1);
                let upper = V::Half::load_rows::<T, W>(src, 1).interleave_low_8(middle);
                let lower = middle.interleave_low_8(V::Half::load_rows::<T, W>(src.down(2), 1));
                RowPairs([[V::join(upper, lower); 2]; N])
            } else {
                RowPairs::new::<T>(
                    [V::load_rows::<T, W>(src, 2); N],
                    [V::load_rows::<T, W>(src.down(1), 2); N],
                )
            }
        }
    }

    #[inline(always)]
    unsafe fn row(&self, src: Cursor<T>) -> V {
        // SAFETY: the caller vouches for the row, which fills a vector.
        let row = unsafe { V::load(src.pointer) };
        if self.orders_for_interleave { row.order_for_interleave() } else { row }
    }
}

/// The last of the `previous` two rows of words, and the first of the `next` two.
#[inline(always)]
pub(super) fn rows_between<V: Vector, const W: usize, const N: usize>(
    previous: [V; N],
    next: [V; N],
) -> [V; N] {
    let mut rows = previous;
    if const { N == 2 } {
        (rows[0], rows[N - 1]) = (previous[N - 1], next[0]);
    } else if const { W == 2 } {
        rows[0] = previous[0].shr_u64(32).interleave_low_32(next[0]);
    } else {
        rows[0] = previous[0].straddle(next[0]);
    }
    rows
}

/// Filters `height` rows. `next` gives the pairs from the first tap's row on, and `emit` takes the
/// sums of each two rows, which begin at `start`, as low and high halves.
#[inline(always)]
pub(super) fn slide<T: Copy, V: Vector, const TAPS: usize, const N: usize>(
    taps: Taps<T, V, TAPS>,
    start: Option<V>,
    height: usize,
    mut next: impl FnMut() -> RowPairs<V, N>,
    mut emit: impl FnMut([[V; 2]; N]),
) {
    let newest = Taps::<T, V, TAPS>::REACH;
    let mut window = [RowPairs([[taps.0[0]; 2]; N]); 4];
    // Written out, because a loop would stay rolled and put the window in memory.
    if const { TAPS > 2 } {
        window[0] = next();
    }
    if const { TAPS > 4 } {
        window[1] = next();
    }
    if const { TAPS > 6 } {
        window[2] = next();
    }
    // Four taps are for at most four rows. Saying so lets the loop be written out.
    let mut remaining = if TAPS == 4 && height != 2 {
        4
    } else if TAPS == 4 {
        2
    } else {
        height
    };
    loop {
        window[newest] = next();
        let mut sums = window[0].0;
        for (n, halves) in sums.iter_mut().enumerate() {
            for (half, sum) in halves.iter_mut().enumerate() {
                *sum = taps.convolve(
                    start,
                    #[inline(always)]
                    |k| window[k].0[n][half],
                );
            }
        }
        emit(sums);
        window = [window[1], window[2], window[3], window[3]];
        remaining -= 2;
        if remaining == 0 {
            break;
        }
    }
}
