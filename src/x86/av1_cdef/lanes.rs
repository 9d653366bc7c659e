//! The filter's operations, at every width.

use super::constraint::Constraint;
use super::pairs::sixteenths;
use super::width::Extras;
use crate::av1::cdef::vector::Lanes;
use crate::sample::is_byte;
use crate::x86::level::Level;
use crate::x86::vector::{Arithmetic, ByteIndices, byte_indices};

/// The shuffles that move a lane's words from 8 places down to 7 places up.
const SLIDES: &[ByteIndices; 16] = &{
    let mut table = [ByteIndices([0; 64]); 16];
    let mut entry = 0;
    while entry < 16 {
        table[entry] = byte_indices!(|byte| {
            let source = (byte % 16 + 16).wrapping_sub(2 * entry);
            if source < 16 { source } else { 0x80 }
        });
        entry += 1;
    }
    table
};

impl<V: Extras> Lanes for V {
    type Constraint = Constraint<V>;

    #[inline(always)]
    unsafe fn splat<S>(value: i16) -> V {
        // SAFETY: the caller's duty.
        unsafe { if is_byte::<S>() { V::splat_i8(value as i8) } else { V::splat_i16(value) } }
    }

    #[inline(always)]
    unsafe fn constraint<S>(strength: u8, damping: u8) -> Constraint<V> {
        // SAFETY: the caller's duty.
        unsafe { Constraint::new::<S>(strength, damping) }
    }

    #[inline(always)]
    unsafe fn gather<S, const W: usize>(segment: impl Fn(usize) -> *mut S + Copy) -> V {
        // SAFETY: the caller's duty.
        unsafe { V::gather_from::<S, W>(segment, 0) }
    }

    #[inline(always)]
    unsafe fn scatter<S, const W: usize>(self, segment: impl Fn(usize) -> *mut S + Copy) {
        // SAFETY: the caller's duty.
        unsafe { self.scatter_from::<S, W>(segment, 0) }
    }

    #[inline(always)]
    unsafe fn load_pairs<S, const W: usize>(pairs: *const [S; 2]) -> V {
        let spread = &const {
            byte_indices!(|byte| {
                let (pair, segment) = (2 * size_of::<S>(), W * size_of::<S>());
                if byte % segment < pair { byte / segment * pair + byte % segment } else { 0x80 }
            })
        };
        // SAFETY: the caller vouches for a pair for each segment, and there are at most four.
        unsafe {
            let pairs = match const { V::BYTES / (W * size_of::<S>()) } {
                1 => V::repeat::<[S; 2], 1>(pairs),
                2 => V::repeat::<[S; 2], 2>(pairs),
                _ => V::repeat::<[S; 2], 4>(pairs),
            };
            pairs.shuffle_bytes(V::indices(spread))
        }
    }

    #[inline(always)]
    fn slide<S, const W: usize>(self, places: isize) -> V {
        let bits = (8 * size_of::<S>() * places.unsigned_abs()) as u32;
        match (const { W * size_of::<S>() }, places > 0) {
            (4, true) => self.shl_i32(bits),
            (4, false) => self.shr_u32(bits),
            (8, true) => self.shl_u64(bits),
            (8, false) => self.shr_u64(bits),
            // SAFETY: `self` proves the level.
            _ => self.shuffle_bytes(unsafe { V::indices(&SLIDES[(places + 8) as usize]) }),
        }
    }

    #[inline(always)]
    fn zip<S, const W: usize>(self, other: V) -> [V; 2] {
        match const { W * size_of::<S>() } {
            4 => [self.interleave_low_32(other), self.interleave_high_32(other)],
            _ => [self.interleave_low_64(other), self.interleave_high_64(other)],
        }
    }

    #[inline(always)]
    fn unzip<S, const W: usize>(self, other: V) -> V {
        match const { W * size_of::<S>() } {
            4 => self.even_32(other),
            _ => self.interleave_low_64(other),
        }
    }

    #[inline(always)]
    fn words_from(self, later: V, offset: usize) -> V {
        let beyond = later.interleave_high_64(later);
        match offset {
            0 => self,
            1 => self.align::<2>(beyond),
            2 => self.align::<4>(beyond),
            3 => self.align::<6>(beyond),
            _ => later,
        }
    }

    #[inline(always)]
    fn shuffle(self, indices: &[u8; 16]) -> V {
        // SAFETY: `self` proves the level.
        self.shuffle_bytes(unsafe { V::repeat::<u8, 16>(indices.as_ptr()) })
    }

    #[inline(always)]
    fn interleave(self, other: V) -> [V; 2] {
        [self.interleave_low_16(other), self.interleave_high_16(other)]
    }

    #[inline(always)]
    fn in_turn(self) -> V {
        // Only SSE4.1's instructions overwrite an operand.
        if const { size_of::<<V::Level as Level>::V256>() == 16 } { self.opaque() } else { self }
    }

    #[inline(always)]
    fn and(self, other: V) -> V {
        Arithmetic::and(self, other)
    }

    #[inline(always)]
    fn or(self, other: V) -> V {
        Arithmetic::or(self, other)
    }

    #[inline(always)]
    fn xor(self, other: V) -> V {
        Arithmetic::xor(self, other)
    }

    #[inline(always)]
    fn select(self, other: V, mask: V) -> V {
        Lanes::xor(other, Lanes::and(Lanes::xor(self, other), mask))
    }

    #[inline(always)]
    fn add<S>(self, other: V) -> V {
        if is_byte::<S>() { self.add_i8(other) } else { self.add_i16(other) }
    }

    #[inline(always)]
    fn add_saturating<S>(self, other: V) -> V {
        if is_byte::<S>() { self.add_saturating_i8(other) } else { self.add_saturating_i16(other) }
    }

    #[inline(always)]
    fn min<S>(self, other: V) -> V {
        if is_byte::<S>() { self.min_i8(other) } else { self.min_i16(other) }
    }

    #[inline(always)]
    fn max<S>(self, other: V) -> V {
        if is_byte::<S>() { self.max_i8(other) } else { self.max_i16(other) }
    }

    #[inline(always)]
    fn min_unsigned_words(self, other: V) -> V {
        self.min_u16(other)
    }

    #[inline(always)]
    fn constrain<S>(self, centre: V, constraint: Constraint<V>) -> V {
        let difference =
            if is_byte::<S>() { self.sub_saturating_i8(centre) } else { self.sub_i16(centre) };
        constraint.apply::<S>(difference)
    }

    #[inline(always)]
    fn weigh<S>(self, weight: u8, rest: V) -> V {
        // SAFETY: `self` proves the level.
        unsafe {
            if const { !is_byte::<S>() } {
                let sum = self.mul_low_i16(V::splat_i16(weight.into())).add_i16(rest);
                return sum.add_i16(sum.shr_i16(15)).round_i16(4);
            }
            let weights = V::splat_i16(i16::from(weight) | 1 << 8);
            let low = sixteenths(weights.madd_u8_i8(self.interleave_low_8(rest)));
            let high = sixteenths(weights.madd_u8_i8(self.interleave_high_8(rest)));
            low.pack_i16_to_i8(high)
        }
    }
}
