//! The operations of [`BioVector`], at any width. Every multiplication does a pair of taps or columns.

use core::arch::x86_64::*;
use core::mem::transmute_copy as cast;

use super::solve::solve;
use crate::Sample;
use crate::cursor::Cursor;
use crate::sample::is_byte;
use crate::standard::avs3_bio::filters::{BEFORE, Filter};
use crate::vector::avs3_bio::BioVector;
use crate::vector::{ByteIndices, Memory, Pair, byte_indices, unroll};
use crate::x86::vector::X86Vector;

/// The bytes under each pair of taps, for a row of 8 columns in each lane.
static BYTE_PAIRS: [ByteIndices; 4] = [
    byte_indices!(|byte| (byte % 16).div_ceil(2)),
    byte_indices!(|byte| (byte % 16).div_ceil(2) + 2),
    byte_indices!(|byte| (byte % 16).div_ceil(2) + 4),
    byte_indices!(|byte| (byte % 16).div_ceil(2) + 6),
];

/// The same under two pairs of taps, for a row of 4 columns in each half of a lane.
static NARROW_BYTE_PAIRS: [ByteIndices; 2] = [
    byte_indices!(|byte| byte % 16 / 8 * 8 + (byte % 8).div_ceil(2)),
    byte_indices!(|byte| byte % 16 / 8 * 8 + (byte % 8).div_ceil(2) + 2),
];

/// The 32-bit sums of four pairs of words by their taps.
#[cfg_attr(optimised, inline(always))]
fn dot<V: X86Vector>([a, b, c, d]: [V; 4], taps: [V; 4]) -> V {
    a.madd_i16(taps[0]).add_madd_i16(b, taps[1]).add_madd_i16(c, taps[2]).add_madd_i16(d, taps[3])
}

/// Adds to each even 32-bit element the one after it.
#[cfg_attr(optimised, inline(always))]
fn add_neighbours<V: X86Vector>(sums: V) -> V {
    sums.add_i32(sums.shr_u64(32))
}

/// In each lane, two 32-bit elements of `a` and then two of `b`, by two bits of `WHICH` each.
#[cfg_attr(optimised, inline(always))]
fn pick<V: X86Vector, const WHICH: i32>(a: V, b: V) -> V {
    // SAFETY: the arguments prove the level, and each arm casts between vectors of one size.
    unsafe {
        match const { V::BYTES } {
            16 => cast(&_mm_shuffle_ps::<WHICH>(cast(&a), cast(&b))),
            32 => cast(&_mm256_shuffle_ps::<WHICH>(cast(&a), cast(&b))),
            _ => cast(&_mm512_shuffle_ps::<WHICH>(cast(&a), cast(&b))),
        }
    }
}

/// [`BioVector::windows`] of bytes: those under each pair of taps.
#[cfg_attr(optimised, inline(always))]
unsafe fn byte_windows<V: X86Vector, S: Sample, const W: usize>(first: Cursor<S>) -> [V; 8] {
    // SAFETY: the caller vouches for `W + 8` columns from `first` on.
    unsafe {
        let mut windows = [V::zero(); 8];
        if const { W == 4 } {
            let halves = [V::load_rows::<S, 8>(first, 2), V::load_rows::<S, 8>(first.right(4), 2)];
            unroll::<4>(
                #[cfg_attr(optimised, inline(always))]
                |k| {
                    windows[k] =
                        halves[k / 2].shuffle_bytes(V::pinned_indices(&NARROW_BYTE_PAIRS[k % 2]))
                },
            );
            return windows;
        }
        let bytes = match const { (W, V::BYTES) } {
            (8, _) => V::load_rows::<S, 16>(first, 2),
            (_, 32) => V::load_rows::<S, 16>(first.with_stride(8), 2),
            _ => V::join(
                V::Half::load_rows::<S, 16>(first.with_stride(8), 2),
                V::Half::load_rows::<S, 16>(first.down(1).with_stride(8), 2),
            ),
        };
        unroll::<4>(
            #[cfg_attr(optimised, inline(always))]
            |k| windows[k] = bytes.shuffle_bytes(V::pinned_indices(&BYTE_PAIRS[k])),
        );
        windows
    }
}

/// [`BioVector::windows`] of words: the rows from each tap on. Those of the even taps give the sums of
/// the even columns, and the others those of the odd ones.
#[cfg_attr(optimised, inline(always))]
unsafe fn word_windows<V: X86Vector, S: Sample, const W: usize>(first: Cursor<S>) -> [V; 8] {
    // SAFETY: the caller vouches for `W + 8` columns from `first` on.
    unsafe {
        if const { W == 4 || W == V::WORDS } {
            let mut windows = [V::zero(); 8];
            unroll::<8>(
                #[cfg_attr(optimised, inline(always))]
                |t| windows[t] = V::load_rows::<S, W>(first.right(t), 2),
            );
            return windows;
        }
        // Each load would be two, so shift one pair of loads instead.
        let (near, far) = (
            V::load_rows::<S, W>(first, 2).opaque(),
            V::load_rows::<S, W>(first.right(8), 2).opaque(),
        );
        [
            near,
            near.align_pinned::<2>(far),
            near.align_pinned::<4>(far),
            near.align_pinned::<6>(far),
            near.align_pinned::<8>(far),
            near.align_pinned::<10>(far),
            near.align_pinned::<12>(far),
            near.align_pinned::<14>(far),
        ]
    }
}

impl<V: X86Vector> BioVector for V {
    type Taps = [V; 4];
    type Windows = [V; 8];

    #[cfg_attr(optimised, inline(always))]
    unsafe fn taps<T>(filter: &Filter) -> [V; 4] {
        // SAFETY: the caller's duty, and a filter has four pairs of taps.
        unsafe {
            let mut taps = [V::zero(); 4];
            unroll::<4>(
                #[cfg_attr(optimised, inline(always))]
                |k| {
                    taps[k] = if const { is_byte::<T>() } {
                        V::repeat::<_, 2>(filter.bytes.as_ptr().add(2 * k))
                    } else {
                        V::repeat::<_, 2>(filter.words.as_ptr().add(2 * k))
                    };
                },
            );
            taps
        }
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn windows<S: Sample, const W: usize>(from: Cursor<S>) -> [V; 8] {
        // SAFETY: the caller's duty.
        unsafe {
            if const { is_byte::<S>() } {
                byte_windows::<V, S, W>(from.left(BEFORE))
            } else {
                word_windows::<V, S, W>(from.left(BEFORE))
            }
        }
    }

    #[cfg_attr(optimised, inline(always))]
    fn filter_rows<S: Sample>(windows: [V; 8], taps: [V; 4], bias: i32) -> Self {
        let [a, b, c, d, e, f, g, h] = windows;
        if const { is_byte::<S>() } {
            let early = a.madd_u8_i8(taps[0]).add_i16(b.madd_u8_i8(taps[1]));
            return early.add_i16(c.madd_u8_i8(taps[2]).add_i16(d.madd_u8_i8(taps[3])));
        }
        // SAFETY: the arguments prove the level.
        let bias = unsafe { V::splat_i32(bias) };
        let (even, odd) =
            (dot([a, c, e, g], taps).add_i32(bias), dot([b, d, f, h], taps).add_i32(bias));
        even.shr_u32(2).blend_odd_words(odd.shl_i32(16 - 2))
    }

    #[cfg_attr(optimised, inline(always))]
    fn filter_columns(
        [Pair(a), Pair(b), Pair(c), Pair(d)]: [Pair<V>; 4],
        taps: [V; 4],
        bits: u32,
    ) -> Self {
        let (low, high) =
            (dot([a[0], b[0], c[0], d[0]], taps), dot([a[1], b[1], c[1], d[1]], taps));
        // With one bit to spare the results fit words, where one instruction rounds them all.
        low.shr_i32(bits - 1).pack_i32_to_i16(high.shr_i32(bits - 1)).round_i16(1)
    }

    #[cfg_attr(optimised, inline(always))]
    fn total_and_sides([low, high]: [V; 2]) -> [Self; 2] {
        let (sides, middle) =
            (pick::<V, 0b11_00_11_00>(low, high), pick::<V, 0b10_01_10_01>(low, high));
        [add_neighbours(sides.add_i32(middle)), sides]
    }

    #[cfg_attr(optimised, inline(always))]
    fn total(a: [V; 4], b: [V; 4]) -> V {
        add_neighbours(dot(a, b))
    }

    #[cfg_attr(optimised, inline(always))]
    fn solve(totals: [V; 5]) -> V {
        solve(totals)
    }

    #[cfg_attr(optimised, inline(always))]
    fn correction<S: Sample>(flow: V, along: V, down: V) -> V {
        correction::<V, S>([cluster_flow(flow, 0), cluster_flow(flow, 1)], along, down)
    }
}

/// Copies the flow of each lane's first cluster, or of its second, across the lane.
#[cfg_attr(optimised, inline(always))]
pub(super) fn cluster_flow<V: X86Vector>(flow: V, which: usize) -> V {
    static INDICES: [ByteIndices; 2] =
        [byte_indices!(|byte| byte % 4), byte_indices!(|byte| 8 + byte % 4)];
    // SAFETY: the argument proves the level.
    flow.shuffle_bytes(unsafe { V::indices(&INDICES[which]) })
}

/// [`BioVector::correction`], from the [`cluster_flow`] of the low and the high half of each lane.
#[cfg_attr(optimised, inline(always))]
pub(super) fn correction<V: X86Vector, S: Sample>([first, second]: [V; 2], along: V, down: V) -> V {
    let low = along.interleave_low_16(down).madd_i16(first);
    let high = along.interleave_high_16(down).madd_i16(second);
    // Taking 1 from a negative value makes its halves round away from zero.
    if const { is_byte::<S>() } {
        // What saturates is a correction of 512 or more, which clips any 8-bit sample.
        let offsets = low.pack_i32_to_i16(high);
        return offsets.add_saturating_i16(offsets.shr_i16(15)).round_i16(6);
    }
    // SAFETY: the arguments prove the level.
    let half = unsafe { V::splat_i32(32) };
    let low = low.add_i32(low.shr_i32(31)).add_i32(half).shr_i32(6);
    low.pack_i32_to_i16(high.add_i32(high.shr_i32(31)).add_i32(half).shr_i32(6))
}
