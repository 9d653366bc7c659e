//! The steps that differ between instruction sets.

use crate::standard::av1_restoration::COMPLEMENTS;
use crate::vector::{Isa, Vector, tabulate};

pub(crate) trait RestorationKernels:
    Isa<V256: RestorationVector, V512: RestorationVector>
{
}

impl<I: Isa<V256: RestorationVector, V512: RestorationVector>> RestorationKernels for I {}

/// 32 bits for each word of a vector, in the order that the instruction set's multiplies give.
pub(crate) type Wide<V> = [V; 2];

/// Each `unsafe` method needs a CPU that runs the vector, and the memory that it names.
pub(crate) trait RestorationVector: Vector {
    /// A Wiener filter's taps up to the middle one, as [`across`](Self::across) wants them.
    unsafe fn horizontal_weights<S, const TAPS: usize>(taps: [i16; 4]) -> [[Self; 4]; 2];

    /// The Wiener intermediates of a vector of samples: two vectors for bytes, and one, twice, for
    /// words. Products of the latter make a [`Wide`]. It reads 3 more samples on each side.
    unsafe fn across<S, const TAPS: usize>(line: *const S, weights: &[[Self; 4]; 2]) -> [Self; 2];

    /// The clipped high words of the products of [`across`](Self::across)'s two vectors, in order.
    fn clip_to_bytes(sums: [[Self; 2]; 2]) -> Self;

    /// The sums of the squares of the 3, and of the 5, words round each of a vector's.
    unsafe fn sums_of_squares(line: *const u16) -> [Wide<Self>; 2];

    /// Zero-extends words.
    fn widen(self) -> Wide<Self>;

    /// Multiplies words that are not negative.
    fn multiply(self, other: Self) -> Wide<Self>;

    /// The low words after a logical shift right.
    fn narrow(wide: Wide<Self>, bits: u32) -> Self;

    /// The elements from 0, 1 and 2 places on, of rows that hold each half of successive [`Wide`]s. It
    /// may read two vectors of each.
    unsafe fn neighbours(halves: [*const u16; 2]) -> [Wide<Self>; 3];

    /// [`COMPLEMENTS`] at each byte.
    fn complements(self) -> Self;
}

/// [`COMPLEMENTS`] at each byte from 48 on, and 0 below that.
#[cfg_attr(optimised, inline(always))]
pub(crate) fn coarse_complements<V: Vector>(z: V) -> V {
    // It steps down at most once in each run of 16, so a run is a line of slope -1/16, rounded down.
    const STARTS: [u8; 16] = tabulate!(16, |run| {
        let first = if run < 3 { 0 } else { COMPLEMENTS[16 * run] };
        let mut last = 0;
        while last < 15 && (run < 3 || COMPLEMENTS[16 * run + last + 1] == first) {
            last += 1;
        }
        (16 * (first as usize + run) + last) as u8
    });
    // SAFETY: `z` proves that the CPU runs the vector, and the table fills a lane.
    let (starts, nibble) = unsafe { (V::repeat::<u8, 16>(STARTS.as_ptr()), V::splat_i8(15)) };
    starts.shuffle_bytes(z.shr_u16(4).and(nibble)).sub_i8(z).shr_u16(4).and(nibble)
}
