//! The filter down the columns.
//!
//! Each row is interleaved with the one below it, once, and these pairs slide through registers. A
//! step brings in two rows and gives out two.

use super::horizontal::Taps;
use crate::sample::is_byte;
use crate::x86::vector::Vector;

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
    for pairs in &mut window[..newest] {
        *pairs = next();
    }
    let mut remaining = height;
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
