//! A unit of recursive prediction: four multiply-adds, each of a pair of its seven neighbours.

use crate::sample::is_byte;
use crate::standard::av1_intra::FILTER_TAPS;
use crate::vector::av1_intra::RecursiveVector;
use crate::vector::{BySample, CacheAligned, tabulate, unroll_for};
use crate::x86::vector::X86Vector;

/// For each pair of a unit's neighbours: the unit that has them, their places in it, and their taps.
const PAIRS: [(usize, [usize; 2], [usize; 2]); 4] =
    [(0, [6, 7], [7, 0]), (1, [4, 5], [1, 2]), (1, [6, 7], [3, 4]), (2, [3, 7], [5, 6])];

/// The taps of each pair in turn, for each of a unit's samples. The corner's partner is 0.
const fn paired_tap(mode: usize, pair: usize, index: usize) -> i8 {
    let tap = PAIRS[pair].2[index % 2];
    if tap < 7 { FILTER_TAPS[mode][index / 2][tap] } else { 0 }
}

/// By mode and pair.
type Taps<T> = CacheAligned<[[[T; 16]; 4]; 5]>;

static BYTE_TAPS: Taps<i8> = CacheAligned(tabulate!(5, |mode| tabulate!(4, |pair| tabulate!(
    16,
    |i| paired_tap(mode, pair, i)
))));
static WORD_TAPS: Taps<i16> =
    CacheAligned(tabulate!(5, |mode| tabulate!(4, |pair| tabulate!(16, |i| {
        paired_tap(mode, pair, i) as i16
    }))));

/// The shuffle that repeats each pair, for samples of `size` bytes.
const fn pair_indices(size: usize) -> [[u8; 16]; 4] {
    tabulate!(4, |pair| tabulate!(16, |byte| (PAIRS[pair].1[byte / size % 2] * size + byte % size)
        as u8))
}

impl<V: X86Vector> RecursiveVector for V {
    /// Words have each pair's taps for the upper row, and for the lower.
    type Taps = [[V; 2]; 4];

    #[cfg_attr(optimised, inline(always))]
    unsafe fn taps<S>(mode: usize) -> [[V; 2]; 4] {
        // SAFETY: the caller's duty.
        unsafe {
            let mut taps = [[V::zero(); 2]; 4];
            unroll_for!(pair in [0, 1, 2, 3] {
                let words = WORD_TAPS.0.get_unchecked(mode)[pair].as_ptr();
                taps[pair] = match is_byte::<S>() {
                    true => [V::repeat::<i8, 16>(BYTE_TAPS.0.get_unchecked(mode)[pair].as_ptr()); 2],
                    false => [V::repeat::<i16, 8>(words), V::repeat::<i16, 8>(words.add(8))],
                };
            });
            taps
        }
    }

    #[cfg_attr(optimised, inline(always))]
    fn unit<S>(neighbours: [V; 3], taps: &[[V; 2]; 4], max: V) -> V {
        let indices = const { &pair_indices(size_of::<S>()) };
        let mut products = [[max; 2]; 4];
        unroll_for!(pair in [0, 1, 2, 3] {
            let samples = match is_byte::<S>() || pair == 3 {
                // SAFETY: the arguments prove the level, and the indices fill a lane.
                true => neighbours[PAIRS[pair].0].shuffle_bytes(unsafe { V::repeat::<u8, 16>(indices[pair].as_ptr()) }.opaque()),
                false if pair == 0 => neighbours[0].pick_32::<0xff>(neighbours[0]),
                false => neighbours[1].shuffle(&indices[pair]),
            };
            products[pair] = match is_byte::<S>() {
                true => [samples.madd_u8_i8(taps[pair][0]); 2],
                false => [samples.madd_i16(taps[pair][0]), samples.madd_i16(taps[pair][1])],
            };
        });
        // Each unit waits for those before it, so the sums are ordered for latency.
        let [corner, first, second, left] = products;
        // SAFETY: the arguments prove the level.
        unsafe {
            if is_byte::<S>() {
                let early = corner[0].add_i16(V::splat_i16(8)).opaque().add_i16(left[0]).opaque();
                let sums = first[0].add_i16(second[0]).opaque().add_i16(early).shr_i16(4);
                return sums.pack_i16_to_u8(sums);
            }
            let mut sums = corner;
            unroll_for!(row in [0, 1] {
                let early = corner[row].add_i32(V::splat_i32(8)).opaque().add_i32(left[row]).opaque();
                sums[row] = first[row].add_i32(second[row]).opaque().add_i32(early).shr_i32(4);
            });
            sums[0].pack_i32_to_u16(sums[1]).min_u16(max)
        }
    }
}
