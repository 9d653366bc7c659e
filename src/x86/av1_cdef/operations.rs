//! The operations of [`CdefVector`], at every width.

use super::constraint::Constraint;
use super::pairs::sixteenths;
use crate::sample::is_byte;
use crate::vector::av1_cdef::CdefVector;
use crate::vector::{BySample, ByteIndices, Isa, byte_indices};
use crate::x86::vector::X86Vector;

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

impl<V: X86Vector> CdefVector for V {
    type Constraint = Constraint<V>;

    #[cfg_attr(optimised, inline(always))]
    unsafe fn constraint<S>(strength: u8, damping: u8) -> Constraint<V> {
        // SAFETY: the caller's duty.
        unsafe { Constraint::new::<S>(strength, damping) }
    }

    #[cfg_attr(optimised, inline(always))]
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

    #[cfg_attr(optimised, inline(always))]
    fn slide_words(self, places: isize) -> V {
        // SAFETY: `self` proves the level.
        self.shuffle_bytes(unsafe { V::indices(&SLIDES[(places + 8) as usize]) })
    }

    #[cfg_attr(optimised, inline(always))]
    fn words_from(self, later: V, offset: usize) -> V {
        let beyond = later.interleave_high_64(later);
        match offset {
            0 => self,
            1 => self.align_bytes::<2>(beyond),
            2 => self.align_bytes::<4>(beyond),
            3 => self.align_bytes::<6>(beyond),
            _ => later,
        }
    }

    #[cfg_attr(optimised, inline(always))]
    fn in_turn(self) -> V {
        // Only SSE4.1's instructions overwrite an operand.
        if const { size_of::<<V::Level as Isa>::V256>() == 16 } { self.opaque() } else { self }
    }

    #[cfg_attr(optimised, inline(always))]
    fn constrain<S>(self, centre: V, constraint: Constraint<V>) -> V {
        let difference =
            if is_byte::<S>() { self.sub_saturating_i8(centre) } else { self.sub_i16(centre) };
        constraint.apply::<S>(difference)
    }

    #[cfg_attr(optimised, inline(always))]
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

    #[cfg_attr(optimised, inline(always))]
    fn weighted_squares(self, other: V, weights: &[i32; 8]) -> V {
        let [low, high] = self.zip::<i16, 1>(other);
        // SAFETY: `self` proves the level, and each half of the weights is four long.
        unsafe {
            let low = low.madd_i16(low).mul_low_i32(V::repeat::<i32, 4>(weights.as_ptr()));
            low.add_i32(high.madd_i16(high).mul_low_i32(V::repeat::<i32, 4>(weights[4..].as_ptr())))
        }
    }

    #[cfg_attr(optimised, inline(always))]
    fn squares(self, weight: i32) -> V {
        // SAFETY: `self` proves the level.
        self.madd_i16(self).mul_low_i32(unsafe { V::splat_i32(weight) })
    }

    #[cfg_attr(optimised, inline(always))]
    fn totals([a, b, c, d]: [V; 4]) -> V {
        let ab = a.interleave_low_32(b).add_i32(a.interleave_high_32(b));
        let cd = c.interleave_low_32(d).add_i32(c.interleave_high_32(d));
        ab.interleave_low_64(cd).add_i32(ab.interleave_high_64(cd))
    }
}
