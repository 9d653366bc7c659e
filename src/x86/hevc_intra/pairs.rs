//! The angular blend, and the tables that the 8-bit form of it takes.
//!
//! At 8 bits, a shuffle puts the two samples side by side for one multiply-add. That makes eight
//! samples in a lane, so two vectors are blended and packed.

use crate::standard::hevc_intra::angles::Angle;
use crate::vector::hevc_intra::shuffles::{small_tap, window_start};
use crate::vector::{CacheAligned, tabulate};
use crate::x86::vector::X86Vector;

/// `near + fraction * (far - near) / 32`, rounded: a rounding multiply by a Q15 weight is exact.
#[cfg_attr(optimised, inline(always))]
pub(super) fn blend_words<V: X86Vector>(near: V, far: V, weights: V) -> V {
    far.sub_i16(near).mul_round_i16(weights).add_i16(near)
}

/// The shuffle and the weights for eight samples in each lane.
#[derive(Clone, Copy)]
pub(super) struct Blend<V> {
    pub indices: V,
    weights: V,
}

impl<V: X86Vector> Blend<V> {
    /// The samples as words.
    #[cfg_attr(optimised, inline(always))]
    pub fn of(self, window: V) -> V {
        self.weigh(window.shuffle_bytes(self.indices))
    }

    /// As [`of`](Self::of), for pairs that are already side by side.
    #[cfg_attr(optimised, inline(always))]
    pub fn weigh(self, pairs: V) -> V {
        pairs.madd_u8_i8(self.weights).round_i16(5)
    }
}

/// `LANES` lanes of [`Blend`].
#[derive(Clone, Copy)]
#[repr(C, align(16))]
pub(super) struct Pairs<const LANES: usize> {
    indices: [[u8; 16]; LANES],
    weights: [[u8; 16]; LANES],
}

impl<const LANES: usize> Pairs<LANES> {
    /// From each sample's two places in the window, and its fraction.
    const fn new(taps: [[([usize; 2], usize); 8]; LANES]) -> Self {
        Self {
            indices: tabulate!(LANES, |lane| tabulate!(
                16,
                |byte| taps[lane][byte / 2].0[byte % 2] as u8
            )),
            weights: tabulate!(LANES, |lane| tabulate!(16, |byte| {
                let fraction = taps[lane][byte / 2].1 as u8;
                [32 - fraction, fraction][byte % 2]
            })),
        }
    }

    /// Fills a vector with copies of the `COUNT` lanes from `first` on, or of as many as fit.
    ///
    /// # Safety
    /// The CPU must run the level, and those lanes must exist.
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn repeat<V: X86Vector, const COUNT: usize>(&self, first: usize) -> Blend<V> {
        // SAFETY: the caller's duty.
        unsafe {
            Blend {
                indices: V::repeat::<_, COUNT>(self.indices.as_ptr().add(first)),
                weights: V::repeat::<_, COUNT>(self.weights.as_ptr().add(first)),
            }
        }
    }

    /// Modes 2 to 34 of a small block: the first and the second eight of each 16 samples.
    const fn small(side: usize) -> [[Self; 2]; 33] {
        tabulate!(33, |index| tabulate!(2, |half| Self::new(tabulate!(LANES, |lane| {
            tabulate!(8, |sample| small_tap(side, 1, index + 2, 16 * lane + 8 * half + sample))
        }))))
    }
}

pub(super) static FOUR: CacheAligned<[[Pairs<1>; 2]; 33]> = CacheAligned(Pairs::small(4));
pub(super) static EIGHT: CacheAligned<[[Pairs<4>; 2]; 33]> = CacheAligned(Pairs::small(8));

/// One angle of a large block. Diagonals, which only copy, do not use theirs.
#[derive(Clone, Copy)]
#[repr(C, align(64))]
pub(super) struct Large {
    /// For a vertical mode, any eight columns of each row.
    rows: Pairs<32>,
    /// For a horizontal mode, the first and the second eight of each 16 columns.
    columns: [Pairs<2>; 2],
    /// Where the window of each eight rows starts in the line, for column 0.
    pub row_windows: [i8; 4],
    /// Where the window of each 16 columns starts in the line, for row 0.
    pub column_windows: [i8; 4],
}

pub(super) static LARGE: [Large; 17] = tabulate!(17, |angle| Large::new(Angle(angle)));

impl Large {
    /// The rows from `y` on that a vector holds, in a block of `N` columns.
    ///
    /// # Safety
    /// The CPU must run the level, and the rows must be in the block.
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn rows<V: X86Vector, const N: usize>(&self, y: usize) -> Blend<V> {
        // SAFETY: the caller's duty.
        unsafe { if N == 16 { self.rows.repeat::<V, 2>(y) } else { self.rows.repeat::<V, 1>(y) } }
    }

    /// The first and the second eight of each 16 columns, from lane `first` of a row of `N` on.
    ///
    /// # Safety
    /// The CPU must run the level. `first` is 0, unless it is 1 for a 128-bit vector and 32 columns.
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn columns<V: X86Vector, const N: usize>(&self, first: usize) -> [Blend<V>; 2] {
        let [low, high] = &self.columns;
        // SAFETY: the caller's duty.
        unsafe {
            match N {
                16 => [low.repeat::<V, 1>(0), high.repeat::<V, 1>(0)],
                _ => [low.repeat::<V, 2>(first), high.repeat::<V, 2>(first)],
            }
        }
    }

    const fn new(angle: Angle) -> Self {
        const fn tap(angle: Angle, step: usize, along: usize, window: i8) -> ([usize; 2], usize) {
            let near = (angle.start(step) + along as isize - window as isize) as usize;
            ([near, near.wrapping_add(1)], angle.fraction(step))
        }
        let row_windows = tabulate!(4, |band| window_start(angle, 8 * band, 7) as i8);
        let column_windows = tabulate!(4, |strip| window_start(angle, 16 * strip, 14) as i8);
        let rows = tabulate!(32, |y| tabulate!(8, |x| tap(angle, y, x, row_windows[y / 8])));
        let columns = tabulate!(2, |half| Pairs::new(tabulate!(2, |strip| {
            tabulate!(8, |x| tap(angle, 16 * strip + 8 * half + x, 0, column_windows[strip]))
        })));
        Self { rows: Pairs::new(rows), columns, row_windows, column_windows }
    }
}
