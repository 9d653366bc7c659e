//! Duos for a strip that fills only half a vector: 4 or 8 lanes, or 16 with AVX-512.
//!
//! The two elements lie side by side in each 32 bits, as a multiply-add takes them. A butterfly then
//! needs no interleaving and no packing.

use crate::Sample;
use crate::cursor::Cursor;
use crate::sample::is_byte;
use crate::vector::av1_transform::{
    Butterflies, Duo, Matrix, add_rows, store_sixteen, transpose_32,
};
use crate::vector::{BySample, ByteIndices, Layout, Memory, byte_indices, inlined, unroll_for};
use crate::x86::vector::X86Vector;

pub(super) trait WordPairs: X86Vector {
    /// Two words in every 32 bits of a vector like this one.
    #[cfg_attr(optimised, inline(always))]
    fn both(self, [first, second]: [i16; 2]) -> Self {
        // SAFETY: `self` proves the level.
        unsafe { Self::splat_i32(i32::from(first as u16) | i32::from(second) << 16) }
    }
}

impl<V: X86Vector> WordPairs for V {}

#[derive(Clone, Copy)]
pub(crate) struct Interleaved<V, const LANES: usize>(V);

/// In each lane, the first words of the duos and then their second words.
const APART: [u8; 16] = [0, 1, 4, 5, 8, 9, 12, 13, 2, 3, 6, 7, 10, 11, 14, 15];
const TOGETHER: [u8; 16] = [0, 1, 8, 9, 2, 3, 10, 11, 4, 5, 12, 13, 6, 7, 14, 15];

impl<V: X86Vector, const LANES: usize> Interleaved<V, LANES> {
    /// Whether one instruction takes a byte from anywhere in the vector.
    const PERMUTES: bool = LANES != 8;

    /// The products, with the half that rounds them.
    #[cfg_attr(optimised, inline(always))]
    fn weighted(self, weights: [i16; 2]) -> V {
        self.0.madd_i16(self.0.both(weights)).add_i32(self.0.both([2048, 0]))
    }

    /// Picks bytes from the whole vector, which needs [`Self::PERMUTES`].
    #[cfg_attr(optimised, inline(always))]
    fn permute(vector: V, indices: &ByteIndices) -> V {
        // SAFETY: `vector` proves the level.
        unsafe {
            match LANES {
                4 => vector.shuffle_bytes(V::indices(indices)),
                _ => vector.permute_bytes(V::pinned_indices(indices)),
            }
        }
    }

    /// All the first elements, and then all the second ones.
    #[cfg_attr(optimised, inline(always))]
    fn as_rows(self) -> V {
        if const { !Self::PERMUTES } {
            return self.0.shuffle(&APART).order_packed();
        }
        let indices =
            const { &byte_indices!(|i| i / 2 % LANES * 4 + i / 2 / LANES % 2 * 2 + i % 2) };
        Self::permute(self.0, indices)
    }

    /// Two rows of bytes, which must be readable, as a duo.
    #[cfg_attr(optimised, inline(always))]
    unsafe fn load_bytes(rows: Cursor<u8>) -> V {
        // SAFETY: the caller's duty.
        unsafe {
            if const { LANES == 16 } {
                let both = V::join(V::Half::load_rows::<u8, LANES>(rows, 2), V::Half::zero());
                let indices = const { &byte_indices!(|i| [i / 4, 63, 16 + i / 4, 63][i % 4]) };
                return Self::permute(both, indices);
            }
            let both = match LANES {
                4 => V::load_rows::<u8, 4>(rows, 2),
                _ => V::repeat::<u8, 8>(rows.pointer)
                    .opaque()
                    .diagonal_64(V::repeat::<u8, 8>(rows.down(1).pointer).opaque()),
            };
            let indices = const { &byte_indices!(|i| [i / 4, 128, LANES + i / 4, 128][i % 4]) };
            both.shuffle_bytes(V::pinned_indices(indices))
        }
    }

    /// Turns two packed duos into their four rows.
    #[cfg_attr(optimised, inline(always))]
    fn byte_rows(packed: V) -> V {
        const fn indices(lanes: usize, span: usize) -> ByteIndices {
            byte_indices!(|i| {
                let (x, y) = (i % span % lanes, i % span / lanes);
                x / 4 * 16 + y / 2 * 8 + x % 4 * 2 + y % 2
            })
        }
        if const { Self::PERMUTES } {
            return Self::permute(packed, const { &indices(LANES, 4 * LANES) });
        }
        // SAFETY: `packed` proves the level.
        let quarters = packed.shuffle_bytes(unsafe { V::indices(const { &indices(4, 16) }) });
        let [upper, lower] = quarters.opaque().low().zip::<u32, 1>(quarters.opaque().high());
        V::join(upper.opaque(), lower.opaque())
    }
}

impl<V: X86Vector, const LANES: usize> Duo for Interleaved<V, LANES> {
    type Isa = V::Level;
    type Element = i16;
    type Range = ();
    const LANES: usize = LANES;

    #[cfg_attr(optimised, inline(always))]
    unsafe fn range(_: u32) {}

    #[cfg_attr(optimised, inline(always))]
    unsafe fn zero() -> Self {
        // SAFETY: the caller's duty.
        Self(unsafe { V::zero() })
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn load(first: *const i16, second: *const i16) -> Self {
        // SAFETY: the caller's duty.
        unsafe {
            let row = inlined(
                #[cfg_attr(optimised, inline(always))]
                |words| V::Half::load_rows::<i16, LANES>(Cursor::new(words, 0), 1),
            );
            let (first, second) = (row(first), row(second));
            let [low, high] = first.zip::<i16, 1>(second);
            let indices = const { &byte_indices!(|i| i / 4 * 2 + i / 2 % 2 * 2 * LANES + i % 2) };
            Self(match LANES {
                8 => V::join(low.opaque(), high.opaque()),
                _ => Self::permute(V::join(first, second), indices),
            })
        }
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn load_twice(element: *const i16) -> Self {
        let indices = const { &byte_indices!(|byte| byte / 4 * 2 + byte % 2) };
        // SAFETY: the caller's duty.
        Self(unsafe {
            match LANES {
                16 => Self::permute(V::load_rows::<i16, 16>(Cursor::new(element, 0), 1), indices),
                _ => V::repeat::<i16, LANES>(element).shuffle_bytes(V::pinned_indices(indices)),
            }
        })
    }

    #[cfg_attr(optimised, inline(always))]
    fn add(self, other: Self, (): ()) -> Self {
        Self(self.0.add_saturating_i16(other.0))
    }

    #[cfg_attr(optimised, inline(always))]
    fn sub(self, other: Self, (): ()) -> Self {
        Self(self.0.sub_saturating_i16(other.0))
    }

    #[cfg_attr(optimised, inline(always))]
    fn mean(self, other: Self) -> Self {
        Self(self.0.mean_i16(other.0))
    }

    #[cfg_attr(optimised, inline(always))]
    fn halve(self) -> Self {
        Self(self.0.shr_i16(1))
    }

    #[cfg_attr(optimised, inline(always))]
    fn scale(self, [first, second]: [i16; 2]) -> Self {
        Self(self.0.mul_round_i16(self.0.both([8 * first, 8 * second])))
    }

    #[cfg_attr(optimised, inline(always))]
    fn mix(self, [first, second]: Matrix) -> Self {
        let (first, second) = (self.weighted(first).shr_u32(12), self.weighted(second).shl_i32(4));
        Self(first.opaque().blend_odd_words(second))
    }

    #[cfg_attr(optimised, inline(always))]
    fn mix_two([a, b]: [Self; 2], [of_a, of_b]: [Matrix; 2]) -> Self {
        let first = a.weighted(of_a[0]).add_madd_i16(b.0, b.0.both(of_b[0])).shr_i32(12);
        let second = a.weighted(of_a[1]).add_madd_i16(b.0, b.0.both(of_b[1])).shr_i32(12);
        Self(first.pack_i32_to_i16(second).shuffle(&TOGETHER))
    }

    #[cfg_attr(optimised, inline(always))]
    fn round(self, bits: u32, is_negated: [bool; 2]) -> Self {
        if bits == 0 {
            let masks = self.0.both([-i16::from(is_negated[0]), -i16::from(is_negated[1])]);
            return Self(self.0.xor(masks).sub_saturating_i16(masks));
        }
        let factor = |place: usize| (if is_negated[place] { -32768 } else { 32768 } >> bits) as i16;
        Self(self.0.mul_round_i16(self.0.both([factor(0), factor(1)])))
    }

    #[cfg_attr(optimised, inline(always))]
    fn pick((Self(first), from): (Self, usize), (Self(second), to): (Self, usize)) -> Self {
        if const { LANES == 16 } && (from, to) != (0, 1) {
            const fn indices(from: usize, to: usize) -> ByteIndices {
                byte_indices!(|i| i / 4 * 4
                    + i % 2
                    + if i % 4 < 2 { 2 * from } else { 64 + 2 * to })
            }
            let all = const { &[[indices(0, 0), indices(0, 1)], [indices(1, 0), indices(1, 1)]] };
            // SAFETY: only AVX-512 has so many lanes.
            return Self(unsafe { first.permute_bytes_with(second, V::indices(&all[from][to])) });
        }
        let low = if from == 0 { first } else { first.shr_u32(16).opaque() };
        Self(low.blend_odd_words(if to == 1 { second } else { second.shl_i32(16).opaque() }))
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn store_transposed<T: Copy>([a, b, c, d]: [Self; 4], to: Cursor<T>, (): ()) {
        let rows = transpose_32([a.0, b.0, c.0, d.0]);
        unroll_for!(y in [0, 1, 2, 3] {
            // SAFETY: the caller's duty. Each 128 bits have four of the lanes.
            unsafe { rows[y].scatter::<T, 8>(move |quarter| to.down(4 * quarter + y).pointer) };
        });
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn store_transposed_16([[a, b, c, d], [e, f, g, h]]: [[Self; 4]; 2], to: Cursor<i16>) {
        let (left, right) =
            (transpose_32([a.0, b.0, c.0, d.0]), transpose_32([e.0, f.0, g.0, h.0]));
        unroll_for!(y in [0, 1, 2, 3] {
            // SAFETY: the caller's duty.
            unsafe { store_sixteen(left[y], right[y], to.down(y).with_stride(4 * to.stride)) };
        });
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn add_to<S: Sample>([upper, lower]: [Self; 2], rows: [Cursor<S>; 2], max: i16) {
        // SAFETY: the caller's duty.
        unsafe {
            if const { !is_byte::<S>() } {
                return add_rows::<S, V, LANES>([upper.as_rows(), lower.as_rows()], rows, max);
            }
            let upper = upper.0.add_saturating_i16(Self::load_bytes(rows[0].cast()));
            let lower = lower.0.add_saturating_i16(Self::load_bytes(rows[1].cast()));
            Self::byte_rows(upper.pack_i16_to_u8(lower))
                .scatter::<S, LANES>(move |y| rows[y / 2].down(y % 2).pointer);
        }
    }
}
