//! The flow of each cluster. Only the even 32-bit elements count.

use core::arch::x86_64::*;
use core::mem::transmute_copy as cast;

use crate::standard::avs3_bio::Flow;
use crate::vector::Isa;
use crate::x86::vector::X86Vector;

/// The exponent field of an `f32` starts at this bit, and holds this much too much.
const EXPONENT_BIT: u32 = 23;
const EXPONENT_BIAS: i32 = 127;

/// See [`BioVector::solve`](crate::vector::avs3_bio::BioVector::solve).
#[cfg_attr(optimised, inline(always))]
pub(super) fn solve<V: X86Vector>([aa, ab, bb, ad, bd]: [V; 5]) -> V {
    let x = component(ad.shl_i32(5), aa, 0);
    let y = component(bd.shl_i32(6).sub_i32(x.mul_low_i32(ab)), bb, 1);
    x.blend_odd_words(y.shl_i32(16))
}

/// `numerator >> (floor(log2(energy + 2)) + extra)` within the limit, or 0 if `energy` is below 3.
///
/// `energy + 2` is below 2^24, so it converts exactly and the logarithm is the float's exponent.
#[cfg_attr(optimised, inline(always))]
fn component<V: X86Vector>(numerator: V, energy: V, extra: i32) -> V {
    // SAFETY: the arguments prove the level, and each arm casts between vectors of one size.
    unsafe {
        let two = V::splat_i32(2);
        let (divisor, counts) = (energy.add_i32(two), two.sub_i32(energy).shr_i32(31));
        let float: V = match const { V::BYTES } {
            16 => cast(&_mm_cvtepi32_ps(cast(&divisor))),
            32 => cast(&_mm256_cvtepi32_ps(cast(&divisor))),
            _ => cast(&_mm512_cvtepi32_ps(cast(&divisor))),
        };
        let bits = float.shr_u32(EXPONENT_BIT).add_i32(V::splat_i32(extra - EXPONENT_BIAS));
        let quotient = shift_right(numerator.and(counts), bits);
        quotient.max_i32(V::splat_i32(-Flow::LIMIT)).min_i32(V::splat_i32(Flow::LIMIT))
    }
}

/// Shifts each even element by its own count, which is at least 2 unless the element is 0.
#[cfg_attr(optimised, inline(always))]
fn shift_right<V: X86Vector>(values: V, bits: V) -> V {
    // SAFETY: the arguments prove the level, and each arm casts between vectors of one size.
    unsafe {
        match const { (V::BYTES, size_of::<<V::Level as Isa>::V256>()) } {
            (64, _) => cast(&_mm512_srav_epi32(cast(&values), cast(&bits))),
            (32, _) => cast(&_mm256_srav_epi32(cast(&values), cast(&bits))),
            (_, 32) => cast(&_mm_srav_epi32(cast(&values), cast(&bits))),
            // SSE4.1 has no such shift: take the high half of a product with 2^(32 - bits).
            _ => {
                let power = V::splat_i32(EXPONENT_BIAS + 32).sub_i32(bits).shl_i32(EXPONENT_BIT);
                let product = _mm_mul_epi32(cast(&values), _mm_cvttps_epi32(cast(&power)));
                cast(&_mm_srli_epi64::<32>(product))
            }
        }
    }
}
