//! The angular modes of blocks whose line fits a lane: 4x4, and 8x8 at 8 bits.
//!
//! Each mode is a table of shuffles, so horizontal modes need no transposition.

use core::arch::x86_64::_mm_insert_epi8;

use super::moves::{Lanes, with_first};
use super::pairs::{EIGHT, FOUR, Pairs, blend_words};
use super::row::store_rows;
use crate::Sample;
use crate::cursor::Cursor;
use crate::sample::is_byte;
use crate::standard::hevc_intra::angles::Angle;
use crate::vector::hevc_intra::shuffles::{Taps, is_tiny, small_projections};
use crate::vector::hevc_intra::sides::{ModePairs, Sides, mirror_images};
use crate::vector::{Arithmetic, CacheAligned, Memory, Vector128};
use crate::x86::vector::{Level, X86Vector, Xmm};

static WORD_TAPS: CacheAligned<[Taps<32>; 33]> = CacheAligned(Taps::all(4));

/// The samples that a mode uses, in the order of
/// [`small_tap`](crate::vector::hevc_intra::shuffles::small_tap).
#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn lane<L: Level, S: Sample, const N: usize>(
    sides: Sides<S, N>,
    negative_angle: Option<Angle>,
) -> Xmm<L> {
    // SAFETY: the caller vouches for the level, the sides, and the angle's sign.
    unsafe {
        let Some(angle) = negative_angle else {
            return Xmm::load_first(sides.main.cast(), 2 * N * size_of::<S>());
        };
        if const { is_tiny(N, size_of::<S>()) } {
            return Xmm::new(_mm_insert_epi8::<8>(
                both_sides::<L, S, N>(sides).0,
                (*sides.corner).into(),
            ));
        }
        let projection = Xmm::load(small_projections::<S, N>().as_ptr().add(angle.0));
        with_first(both_sides(sides).shuffle_bytes(projection), *sides.corner)
    }
}

/// `N` samples of the main side, and `N` of the other.
#[cfg_attr(optimised, inline(always))]
unsafe fn both_sides<L: Level, S, const N: usize>(sides: Sides<S, N>) -> Xmm<L> {
    let bytes = N * size_of::<S>();
    // SAFETY: the caller vouches for the level and the sides.
    unsafe {
        Xmm::load_first(sides.main.cast(), bytes)
            .followed_by(Xmm::load_first(sides.other.cast(), bytes), bytes)
    }
}

/// All angles of a tiny block, but for modes 10 and 26: a mode in one of the two lanes, and its
/// mirror image in the other. No mode of this size takes filtered references.
#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn all_angles_in_pairs<V: X86Vector, S: Sample, const N: usize>(
    modes: ModePairs<S, N>,
) {
    let [(_, above), (_, left)] = modes.pair(18);
    // SAFETY: the contract of `AllAnglesFn`. A vector is two lanes, and a block is one. All negative
    // angles have the same lane.
    unsafe {
        for (negative_angle, class) in [(Some(Angle(0)), 18..26), (None, 27..35)] {
            let lanes = [lane::<V::Level, S, N>(above, negative_angle), lane(left, negative_angle)];
            let lines = V::load(&lanes);
            for mode in class {
                let [low, high] = &FOUR.0[mode as usize - 2];
                let samples = low
                    .repeat::<V, 1>(0)
                    .of(lines)
                    .pack_i16_to_u8(high.repeat::<V, 1>(0).of(lines));
                let dst = modes.pair(mode)[0].0.with_stride((36 - 2 * mode as isize) * 16);
                samples.store_rows::<S, 16>(dst, mirror_images(mode));
            }
        }
    }
}

#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn predict<L: Level, S: Sample, const N: usize, const PACKED: bool>(
    dst: Cursor<S>,
    lane: Xmm<L>,
    mode: u32,
) {
    let index = mode as usize - 2;
    // SAFETY: the caller vouches for the block, and for a mode from 2 to 34.
    unsafe {
        if const { !is_byte::<S>() && PACKED } {
            words::<L::V256, S, N, PACKED>(dst, lane, WORD_TAPS.0.get_unchecked(index));
        } else if const { !is_byte::<S>() } {
            words::<L::V128, S, N, PACKED>(dst, lane, WORD_TAPS.0.get_unchecked(index));
        } else if const { N == 4 } {
            bytes::<L::V128, S, N, 1, PACKED>(dst, lane, FOUR.0.get_unchecked(index));
        } else if const { PACKED } {
            bytes::<L::V512, S, N, 4, PACKED>(dst, lane, EIGHT.0.get_unchecked(index));
        } else {
            bytes::<L::V256, S, N, 4, PACKED>(dst, lane, EIGHT.0.get_unchecked(index));
        }
    }
}

#[cfg_attr(optimised, inline(always))]
unsafe fn bytes<V: X86Vector, S: Sample, const N: usize, const LANES: usize, const PACKED: bool>(
    dst: Cursor<S>,
    lane: Xmm<V::Level>,
    [first, second]: &[Pairs<LANES>; 2],
) {
    // SAFETY: the caller vouches for the block, which is `LANES` lanes and at least one vector.
    unsafe {
        let line = V::repeat_lane(lane);
        for vector in 0..LANES / V::LANES {
            let at = vector * V::LANES;
            let (low, high) = (first.repeat::<V, LANES>(at), second.repeat::<V, LANES>(at));
            let samples = low.of(line).pack_i16_to_u8(high.of(line));
            store_rows::<V, S, N, PACKED>(samples, dst.down(16 * at / N));
        }
    }
}

#[cfg_attr(optimised, inline(always))]
unsafe fn words<V: X86Vector, S: Sample, const N: usize, const PACKED: bool>(
    dst: Cursor<S>,
    lane: Xmm<V::Level>,
    taps: &Taps<32>,
) {
    // SAFETY: the caller vouches for the block, which is 32 bytes and at least one vector.
    unsafe {
        let line = V::repeat_lane(lane);
        for vector in 0..32 / V::BYTES {
            let load = |table: &[u8; 32]| V::load(table.as_ptr().add(vector * V::BYTES));
            let (near, far) =
                (line.shuffle_bytes(load(&taps.near)), line.shuffle_bytes(load(&taps.far)));
            let samples = blend_words(near, far, load(&taps.weights));
            store_rows::<V, S, N, PACKED>(samples, dst.down(vector * V::WORDS / N));
        }
    }
}
