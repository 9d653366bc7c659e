//! x86's steps of loop restoration.
//!
//! A multiply-add joins neighbouring elements, so even and odd columns are computed apart, from the
//! same loads and with no shuffle. A [`Wide`] is the even columns and then the odd ones.

use super::vector::{Level, X86Vector};
use crate::sample::is_byte;
use crate::standard::av1_restoration::COMPLEMENTS;
use crate::vector::av1_restoration::{
    BYTE_BIAS, RestorationVector, WORD_BIAS, Wide, coarse_complements,
};
use crate::vector::{tabulate, unroll_for};

impl<V: X86Vector> RestorationVector for V {
    /// The pairs of taps for even columns, and for odd ones.
    #[cfg_attr(optimised, inline(always))]
    unsafe fn horizontal_weights<S, const TAPS: usize>([a, b, c, d]: [i16; 4]) -> [[V; 4]; 2] {
        // A byte cannot hold the middle tap, so 128 of it are added apart.
        let d = if is_byte::<S>() { d - 128 } else { d };
        let taps =
            if TAPS == 7 { [0, a, b, c, d, c, b, a, 0] } else { [0, b, c, d, c, b, 0, 0, 0] };
        // SAFETY: the caller's duty.
        unsafe {
            let mut weights = [[V::zero(); 4]; 2];
            unroll_for!(k in [0, 1, 2, 3] {
                weights[0][k] = pairs::<V, S>(taps[2 * k + 1], taps[2 * k + 2]);
                weights[1][k] = pairs::<V, S>(taps[2 * k], taps[2 * k + 1]);
            });
            weights
        }
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn across<S, const TAPS: usize>(line: *const S, weights: &[[V; 4]; 2]) -> [V; 2] {
        // SAFETY: the caller's duty.
        unsafe {
            let mut sums = [if is_byte::<S>() { V::zero() } else { V::splat_i32(WORD_BIAS) }; 2];
            unroll_for!(k in [0, 1, 2, 3] {
                if k <= TAPS / 2 {
                    let samples = V::load(line.sub(TAPS / 2).add(2 * k));
                    unroll_for!(parity in [0, 1] {
                        sums[parity] = match is_byte::<S>() {
                            true => sums[parity].add_i16(samples.madd_u8_i8(weights[parity][k])),
                            false => sums[parity].add_madd_i16(samples, weights[parity][k]),
                        };
                    });
                }
            });
            if !is_byte::<S>() {
                return [sums[0].shr_i32(4).pack_i32_to_i16(sums[1].shr_i32(4)).shr_i16(1); 2];
            }
            unroll_for!(parity in [0, 1] {
                let negated = V::load(line).madd_u8_i8(V::splat_i16(0x80 << (8 * parity)));
                let middle = V::splat_i16(BYTE_BIAS).sub_i16(negated);
                sums[parity] = sums[parity].add_saturating_i16(middle).shr_i16(3);
            });
            sums
        }
    }

    #[cfg_attr(optimised, inline(always))]
    fn clip_to_bytes([even, odd]: [[V; 2]; 2]) -> V {
        // Packing the low words too, and then dropping them, saves shifting the sums.
        let (even, odd) = (even[0].pack_i16_to_u8(even[1]), odd[0].pack_i16_to_u8(odd[1]));
        // SAFETY: the sums prove the level.
        even.shr_u16(8).or(odd.and(unsafe { V::splat_i16(-256) }))
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn sums_of_squares(line: *const u16) -> [Wide<V>; 2] {
        // SAFETY: the caller's duty.
        let (before, own, after) =
            unsafe { (V::load(line.sub(2)), V::load(line), V::load(line.add(2))) };
        let shared = own.madd_i16(own);
        let even = shared.add_i32(before.multiply(before)[1]);
        let odd = shared.add_i32(after.multiply(after)[0]);
        [[even, odd], [odd.add_madd_i16(before, before), even.add_madd_i16(after, after)]]
    }

    #[cfg_attr(optimised, inline(always))]
    fn widen(self) -> Wide<V> {
        // SAFETY: `self` proves the level.
        [self.and(unsafe { V::splat_i32(0xffff) }), self.shr_u32(16)]
    }

    #[cfg_attr(optimised, inline(always))]
    fn multiply(self, other: V) -> Wide<V> {
        // SAFETY: `self` proves the level.
        let even = self.and(unsafe { V::splat_i32(0xffff) }.opaque());
        [even.madd_i16(other), self.sub_i16(even).madd_i16(other)]
    }

    #[cfg_attr(optimised, inline(always))]
    fn narrow([even, odd]: Wide<V>, bits: u32) -> V {
        let odd = if bits < 16 { odd.shl_i32(16 - bits) } else { odd.shr_u32(bits - 16) };
        even.shr_u32(bits).opaque().blend_odd_words(odd.opaque())
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn neighbours([even, odd]: [*const u16; 2]) -> [Wide<V>; 3] {
        // SAFETY: the caller's duty.
        let (a, b, c, d) =
            unsafe { (V::load(even), V::load(odd), V::load(even.add(2)), V::load(odd.add(2))) };
        [[a, b], [b, c], [c, d]]
    }

    /// The table never rises, so it is the largest of parts that are too low where they do not apply.
    #[cfg_attr(optimised, inline(always))]
    fn complements(self) -> V {
        // SAFETY: `self` proves the level, and each load is inside its table.
        unsafe {
            if const { <V::Level as Level>::AVX512 && V::BYTES == 64 } {
                // Up to 127 it is a look-up. The two steps after that are at 170 and 255.
                const LAST_TWO: i8 = 169_u8 as i8;
                const {
                    assert!(COMPLEMENTS[127] == 2 && COMPLEMENTS[169] == 2 && COMPLEMENTS[170] == 1)
                };
                let (table, one) = (const { &COMPLEMENTS }.as_ptr(), V::splat_i8(1));
                let indices = self.min_u8(V::splat_i8(127));
                let low = V::load(table).permute_bytes_with(V::load(table.add(64)), indices);
                let first_step = self.sub_saturating_u8(V::splat_i8(LAST_TWO)).min_u8(one);
                return low.sub_i8(first_step).sub_i8(self.sub_saturating_u8(V::splat_i8(-2)));
            }
            let (table, mut largest) =
                (const { &tabulate!(48, |z| COMPLEMENTS[z]) }, coarse_complements(self));
            unroll_for!(run in [0, 1, 2] {
                // Indices after this run get their top bit set.
                let indices = self.add_saturating_u8(V::splat_i8(0x70 - 16 * run as i8));
                let part = V::repeat::<u8, 16>(table.as_ptr().add(16 * run)).shuffle_bytes(indices);
                largest = largest.max_u8(part);
            });
            largest
        }
    }
}

/// Two elements as wide as `S`, over and over.
#[cfg_attr(optimised, inline(always))]
unsafe fn pairs<V: X86Vector, S>(first: i16, second: i16) -> V {
    // SAFETY: the caller's duty.
    unsafe {
        match is_byte::<S>() {
            true => V::splat_i16(first & 0xff | second << 8),
            false => V::splat_i32(i32::from(first as u16) | i32::from(second) << 16),
        }
    }
}
