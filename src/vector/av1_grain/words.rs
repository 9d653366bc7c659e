//! Steps on words that templates and noise share. Each `unsafe` one has the duties of `Memory`'s.

use crate::cursor::Cursor;
use crate::sample::is_byte;
use crate::vector::Vector;

/// A vector of words from a row of a template, whose elements are signed.
#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn load_grain<V: Vector, S: Copy>(from: Cursor<S>) -> V {
    // SAFETY: the caller's duty.
    let words = unsafe { V::load_widened(from.pointer) };
    if is_byte::<S>() { words.shl_i16(8).shr_i16(8) } else { words }
}

#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn clip<V: Vector>(words: V, (least, largest): (i16, i16)) -> V {
    // SAFETY: the caller's duty.
    unsafe { words.max_i16(V::splat_i16(least)).min_i16(V::splat_i16(largest)) }
}

/// `(a * weights[0] + b * weights[1] + half) >> bits`, saturated.
#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn weigh<V: Vector>([a, b]: [V; 2], weights: [V; 2], half: i32, bits: u32) -> V {
    // SAFETY: the caller's duty.
    let halves = [unsafe { V::splat_i32(half) }; 2];
    let [low, high] = V::add_products(halves, a.pair(b), weights[0].pair(weights[1]));
    low.shr_i32(bits).pack_i32_to_i16(high.shr_i32(bits))
}

/// The sum of each two neighbours in two vectors.
#[cfg_attr(optimised, inline(always))]
pub(super) fn add_neighbours<V: Vector>(a: V, b: V) -> V {
    a.add_i32(a.shl_i32(16))
        .shr_i32(16)
        .pack_i32_to_i16(b.add_i32(b.shl_i32(16)).shr_i32(16))
        .order_packed()
}
