//! x86's steps of intra prediction.
//!
//! At 8 bits an interval is its two ends in one word, which one multiply-add of bytes interpolates.
//! A recursive unit is four multiply-adds, each of a pair of its seven neighbours.

use core::arch::asm;
use core::arch::x86_64::*;

use super::vector::{Avx512Only, Level, X86Arithmetic, X86Vector, Xmm, Ymm, Zmm};
use crate::sample::is_byte;
use crate::standard::av1_intra::FILTER_TAPS;
use crate::vector::av1_intra::{IntraLane, IntraVector};
use crate::vector::{Arithmetic, BySample, Layout, Memory, tabulate, unroll_for};

/// The operations that have an intrinsic for each width.
trait Compare: X86Vector {
    fn if_greater_i16(self, other: Self, a: Self, b: Self) -> Self;
    fn if_at_most_u8(self, other: Self, a: Self, b: Self) -> Self;
    /// The sum of each eight bytes.
    fn sum_eights(self) -> Self;
    /// `self` plus `magnitude` with the sign of `a * b`. It is 0 if either is.
    fn add_signed(self, magnitude: Self, a: Self, b: Self) -> Self;
}

macro_rules! narrow_compare {
    ($vector:ident: $blend:ident, $greater:ident, $equal:ident, $sum:ident, $sign:ident) => {
        impl<L: Level> Compare for $vector<L> {
            #[cfg_attr(optimised, inline(always))]
            fn if_greater_i16(self, other: Self, a: Self, b: Self) -> Self {
                // SAFETY: `self` proves the level.
                unsafe { Self::new($blend(other.0, self.0, $greater(a.0, b.0))) }
            }

            #[cfg_attr(optimised, inline(always))]
            fn if_at_most_u8(self, other: Self, a: Self, b: Self) -> Self {
                // SAFETY: `self` proves the level.
                unsafe { Self::new($blend(other.0, self.0, $equal(a.min_u8(b).0, a.0))) }
            }

            #[cfg_attr(optimised, inline(always))]
            fn sum_eights(self) -> Self {
                // SAFETY: `self` proves the level.
                unsafe { Self::new($sum(self.0, Self::zero().0)) }
            }

            #[cfg_attr(optimised, inline(always))]
            fn add_signed(self, magnitude: Self, a: Self, b: Self) -> Self {
                // SAFETY: `self` proves the level.
                self.add_i16(unsafe { Self::new($sign($sign(magnitude.0, a.0), b.0)) })
            }
        }
    };
}

narrow_compare!(Xmm: _mm_blendv_epi8, _mm_cmpgt_epi16, _mm_cmpeq_epi8, _mm_sad_epu8, _mm_sign_epi16);
narrow_compare!(
    Ymm: _mm256_blendv_epi8, _mm256_cmpgt_epi16, _mm256_cmpeq_epi8, _mm256_sad_epu8, _mm256_sign_epi16
);

impl Compare for Zmm {
    #[cfg_attr(optimised, inline(always))]
    fn if_greater_i16(self, other: Self, a: Self, b: Self) -> Self {
        // SAFETY: `self` proves the level.
        unsafe { Self(_mm512_mask_blend_epi16(_mm512_cmpgt_epi16_mask(a.0, b.0), other.0, self.0)) }
    }

    #[cfg_attr(optimised, inline(always))]
    fn if_at_most_u8(self, other: Self, a: Self, b: Self) -> Self {
        // SAFETY: `self` proves the level.
        unsafe { Self(_mm512_mask_blend_epi8(_mm512_cmple_epu8_mask(a.0, b.0), other.0, self.0)) }
    }

    #[cfg_attr(optimised, inline(always))]
    fn sum_eights(self) -> Self {
        // SAFETY: `self` proves the level.
        unsafe { Self(_mm512_sad_epu8(self.0, Self::zero().0)) }
    }

    #[cfg_attr(optimised, inline(always))]
    fn add_signed(self, magnitude: Self, a: Self, b: Self) -> Self {
        // SAFETY: `self` proves the level.
        let zero = unsafe { Self::zero() };
        self.sub_i16(magnitude).if_greater_i16(self.add_i16(magnitude), zero, a.xor(b))
    }
}

/// For each pair of a unit's neighbours: the unit that has them, their places in it, and their taps.
const PAIRS: [(usize, [usize; 2], [usize; 2]); 4] =
    [(0, [6, 7], [7, 0]), (1, [4, 5], [1, 2]), (1, [6, 7], [3, 4]), (2, [3, 7], [5, 6])];

/// The taps of each pair in turn, for each of a unit's samples. The corner's partner is 0.
const fn paired_tap(mode: usize, pair: usize, index: usize) -> i8 {
    let tap = PAIRS[pair].2[index % 2];
    if tap < 7 { FILTER_TAPS[mode][index / 2][tap] } else { 0 }
}

#[repr(align(64))]
struct Taps<T>([[[T; 16]; 4]; 5]);

static BYTE_TAPS: Taps<i8> =
    Taps(tabulate!(5, |mode| tabulate!(4, |pair| tabulate!(16, |i| paired_tap(mode, pair, i)))));
static WORD_TAPS: Taps<i16> = Taps(tabulate!(5, |mode| tabulate!(4, |pair| tabulate!(16, |i| {
    paired_tap(mode, pair, i) as i16
}))));

/// The shuffle that repeats each pair, for samples of `size` bytes.
const fn pair_indices(size: usize) -> [[u8; 16]; 4] {
    tabulate!(4, |pair| tabulate!(16, |byte| (PAIRS[pair].1[byte / size % 2] * size + byte % size)
        as u8))
}

impl<V: Compare> IntraVector for V {
    const PAIRS_BYTES: bool = true;
    const PICKS_ANYWHERE: bool = V::Level::AVX512;

    /// Words have each pair's taps for the upper row, and for the lower.
    type Taps = [[V; 2]; 4];

    #[cfg_attr(optimised, inline(always))]
    fn freeze<T>(buffer: *mut T) {
        // SAFETY: it has no instructions.
        unsafe { asm!("/* {} */", in(reg) buffer as u64, options(nostack, preserves_flags)) };
    }

    #[cfg_attr(optimised, inline(always))]
    fn pick(self, indices: V) -> V {
        // SAFETY: the level is checked.
        if V::Level::AVX512 {
            unsafe { self.permute_bytes(indices) }
        } else {
            self.shuffle_bytes(indices)
        }
    }

    #[cfg_attr(optimised, inline(always))]
    fn where_greater_i16(self, other: V, a: V, b: V) -> V {
        self.if_greater_i16(other, a, b)
    }

    #[cfg_attr(optimised, inline(always))]
    fn where_at_most_u8(self, other: V, a: V, b: V) -> V {
        self.if_at_most_u8(other, a, b)
    }

    #[cfg_attr(optimised, inline(always))]
    fn sum_bytes(self) -> V {
        self.sum_eights()
    }

    #[cfg_attr(optimised, inline(always))]
    fn add_byte_pairs(self, shift: u32) -> V {
        // SAFETY: `self` proves the level.
        self.madd_u8_i8(unsafe { V::splat_i8(1 << shift) })
    }

    #[cfg_attr(optimised, inline(always))]
    fn add_word_pairs(self, next: V) -> V {
        // SAFETY: `self` proves the level.
        let ones = unsafe { V::splat_i16(1) }.opaque();
        self.madd_i16(ones).pack_i32_to_i16(next.madd_i16(ones))
    }

    #[cfg_attr(optimised, inline(always))]
    fn accumulate(self, words: V) -> V {
        // SAFETY: `self` proves the level.
        self.add_i32(words.madd_i16(unsafe { V::splat_i16(1) }.opaque()))
    }

    #[cfg_attr(optimised, inline(always))]
    fn add_scaled<S>(self, detail: V, alpha: V) -> V {
        self.add_signed(detail.abs_i16().mul_round_i16(alpha.abs_i16().shl_i16(9)), detail, alpha)
    }

    #[cfg_attr(optimised, inline(always))]
    fn weights<S>(fractions: V) -> V {
        // SAFETY: the argument proves the level.
        let whole = unsafe { V::splat_i16(32) };
        if is_byte::<S>() {
            fractions.shl_i16(8).or(whole.sub_i16(fractions))
        } else {
            fractions.shl_i16(10)
        }
    }

    #[cfg_attr(optimised, inline(always))]
    fn interpolate<S>([first, rise]: [V; 2], weights: V) -> V {
        match is_byte::<S>() {
            true => first.madd_u8_i8(weights).round_i16(5),
            false => first.add_i16(rise.mul_round_i16(weights)),
        }
    }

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

impl<L: Level> IntraLane for Xmm<L> {
    #[cfg_attr(optimised, inline(always))]
    unsafe fn load_only(from: *const u8, bytes: usize) -> Self {
        // SAFETY: the caller's duty.
        unsafe {
            match bytes {
                4 => Self::new(_mm_loadu_si32(from)),
                8 => Self::new(_mm_loadu_si64(from)),
                _ => Self::load(from),
            }
        }
    }

    #[cfg_attr(optimised, inline(always))]
    fn total_of_words<S>(self, words: usize) -> u32 {
        // SAFETY: `self` proves the level.
        unsafe {
            if is_byte::<S>() {
                let sum = if words <= 4 { self } else { self.add_i32(self.high()) };
                return _mm_cvtsi128_si32(sum.0) as u32;
            }
            self.shr_u32(16).add_i32(self.blend_odd_words(Self::zero())).total_i32() as u32
        }
    }

    #[cfg_attr(optimised, inline(always))]
    fn total_i32(self) -> i32 {
        let halves = self.add_i32(self.high());
        // SAFETY: `self` proves the level.
        unsafe { _mm_cvtsi128_si32(halves.add_i32(halves.shr_u64(32)).0) }
    }
}
