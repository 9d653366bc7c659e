//! The filter down the columns.
//!
//! Each row is interleaved with the one below it, once, and these pairs slide through registers. A
//! step brings in two rows and gives out two.

use super::taps::Taps;
use crate::cursor::Cursor;
use crate::vector::BySample;
use crate::x86::vector::X86Vector;

/// Two rows, each interleaved with the next: the low and the high halves of `N` vectors.
#[derive(Clone, Copy)]
pub(super) struct RowPairs<V, const N: usize>(pub [[V; 2]; N]);

impl<V: X86Vector, const N: usize> RowPairs<V, N> {
    /// Interleaves elements of type `T`. `lower` is `upper` moved down by a row.
    #[cfg_attr(optimised, inline(always))]
    pub fn new<T>(upper: [V; N], lower: [V; N]) -> Self {
        let mut pairs = [[upper[0]; 2]; N];
        for n in 0..N {
            pairs[n] = upper[n].zip::<T, 1>(lower[n]);
        }
        Self(pairs)
    }
}

/// Reads the pairs of a strip of samples, two rows further down at each step.
pub(super) struct RowReader<T, V, const W: usize> {
    src: Cursor<T>,
    /// The row at `src`.
    top: V,
    /// Whether the low and the high pairs of bytes are to be the first and the second half of the rows.
    in_order: bool,
}

impl<T: Copy, V: X86Vector, const W: usize> RowReader<T, V, W> {
    const ROW_BYTES: usize = W * size_of::<T>();

    /// # Safety
    /// The CPU must run the level, and the row at `src` must be readable.
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn new(src: Cursor<T>, in_order: bool) -> Self {
        // SAFETY: the caller's duty.
        unsafe {
            let mut reader = Self { src, top: V::zero(), in_order };
            reader.top = reader.row(src);
            reader
        }
    }

    /// The last row that was read.
    #[cfg_attr(optimised, inline(always))]
    pub fn position(&self) -> Cursor<T> {
        self.src
    }

    /// The pairs of as many rows as `N` vectors hold, at most two. Rows of bytes that a vector of
    /// words holds two of have all their pairs in the low half.
    ///
    /// # Safety
    /// Those rows and the one below must be readable.
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn next_pairs<const N: usize>(&mut self) -> RowPairs<V, N> {
        let (src, top) = (self.src, self.top);
        self.src = src.down(2);
        // SAFETY: the caller's duty.
        unsafe {
            if const { N == 1 && V::BYTES == 64 && Self::ROW_BYTES < 64 } {
                // A blend of 64 bytes costs more than the load that it saves.
                let upper = self.ordered(V::load_rows::<T, W>(src, 2));
                let lower = self.ordered(V::load_rows::<T, W>(src.down(1), 2));
                return RowPairs::new::<T>([upper; N], [lower; N]);
            }
            let middle = self.row(src.down(1));
            if const { N == 1 && Self::ROW_BYTES >= V::BYTES } {
                return RowPairs::new::<T>([self.row(src); N], [middle; N]);
            }
            self.top = self.row(src.down(2));
            if const { N == 2 } {
                let mut lower = [middle; N];
                lower[N - 1] = self.top;
                RowPairs::new::<T>(rows_between::<V, W, N>([top; N], lower), lower)
            } else {
                RowPairs::new::<T>([self.join(top, middle); N], [self.join(middle, self.top); N])
            }
        }
    }

    /// A row. One that takes half of a wide vector, or less, is in both halves.
    #[cfg_attr(optimised, inline(always))]
    unsafe fn row(&self, src: Cursor<T>) -> V {
        // SAFETY: the caller vouches for the row.
        unsafe {
            if const { Self::ROW_BYTES == 32 && V::BYTES == 32 } && self.in_order {
                let left = V::repeat::<u8, 16>(src.as_bytes().pointer).opaque();
                let right = V::repeat::<u8, 16>(src.as_bytes().right(16).pointer).opaque();
                self.join(left, right)
            } else if const { Self::ROW_BYTES >= V::BYTES } {
                self.ordered(V::load(src.pointer))
            } else if const { V::BYTES == 16 } {
                V::load_rows::<T, W>(src, 1).opaque()
            } else {
                V::repeat::<T, W>(src.pointer).opaque()
            }
        }
    }

    #[cfg_attr(optimised, inline(always))]
    fn ordered(&self, rows: V) -> V {
        if self.in_order { rows.order_for_interleave() } else { rows }
    }

    /// Two results of `row` in one vector.
    #[cfg_attr(optimised, inline(always))]
    fn join(&self, upper: V, lower: V) -> V {
        match Self::ROW_BYTES {
            2 => upper.interleave_low_16(lower),
            4 => upper.interleave_low_32(lower),
            8 if V::BYTES == 16 => upper.interleave_low_64(lower),
            _ if self.in_order && Self::ROW_BYTES >= 16 => V::join(
                upper.interleave_low_64(lower).low(),
                upper.interleave_high_64(lower).high(),
            )
            .opaque(),
            _ => V::join(upper.low(), lower.high()).opaque(),
        }
    }
}

/// The last of the `previous` two rows of words, and the first of the `next` two.
#[cfg_attr(optimised, inline(always))]
pub(super) fn rows_between<V: X86Vector, const W: usize, const N: usize>(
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

/// The pairs of rows under the taps.
pub(super) struct Window<T, V, const TAPS: usize, const N: usize> {
    taps: Taps<T, V, TAPS>,
    pairs: [RowPairs<V, N>; 4],
}

impl<T: Copy, V: X86Vector, const TAPS: usize, const N: usize> Window<T, V, TAPS, N> {
    /// Takes the pairs from the first tap's row on, but for the last tap's.
    #[cfg_attr(optimised, inline(always))]
    pub fn new(taps: Taps<T, V, TAPS>, next: &mut impl FnMut() -> RowPairs<V, N>) -> Self {
        let mut pairs = [RowPairs([[taps.0[0]; 2]; N]); 4];
        // Written out, because a loop would stay rolled and put the window in memory.
        if const { TAPS > 2 } {
            pairs[0] = (*next)();
        }
        if const { TAPS > 4 } {
            pairs[1] = (*next)();
        }
        if const { TAPS > 6 } {
            pairs[2] = (*next)();
        }
        Self { taps, pairs }
    }

    /// Moves two rows down, and gives their sums, which begin at `start`, as low and high halves.
    #[cfg_attr(optimised, inline(always))]
    pub fn slide(&mut self, next: RowPairs<V, N>, start: Option<V>) -> [[V; 2]; N] {
        let Self { taps, mut pairs } = *self;
        pairs[Taps::<T, V, TAPS>::REACH] = next;
        let mut sums = next.0;
        for (n, halves) in sums.iter_mut().enumerate() {
            for (half, sum) in halves.iter_mut().enumerate() {
                *sum = taps.convolve(
                    start,
                    #[cfg_attr(optimised, inline(always))]
                    |k| pairs[k].0[n][half],
                );
            }
        }
        self.pairs = [pairs[1], pairs[2], pairs[3], pairs[3]];
        sums
    }
}
