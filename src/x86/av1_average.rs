//! AV1 compound averages.
//!
//! An intermediate has no padding, so it is read in whole vectors whatever the block's width. All
//! but the weighted average at high depth stay in 16 bits.

use super::av1_mc::sink::{Samples, Sink};
use super::level::{Level, per_level};
use super::vector::Vector;
use crate::av1::interpolation::{intermediate_bias, intermediate_bits};
use crate::av1::raw::WeightedAverageFn;
use crate::cursor::Cursor;
use crate::sample::{by_depth, is_byte};
use crate::unroll::unroll;
use crate::{BitDepth, Sample};

per_level! {
    plain {
        impl L {
            pub(in crate::x86) const fn weighted_average<S: Sample>() -> WeightedAverageFn<S> {
                weighted_average
            }
        }
    }

    pub(crate) unsafe extern "C" fn average<S: Sample>(
        dst: *mut S,
        dst_stride: isize,
        first: *const i16,
        second: *const i16,
        width: usize,
        height: usize,
        depth: BitDepth,
    ) {
        let dst = Cursor::new(dst, dst_stride);
        // SAFETY: the contract of `AverageFn`, and the function has the level's features.
        unsafe { Block { dst, first, second, height, depth }.blend::<L>(width, Equal) }
    }

    pub(crate) unsafe extern "C" fn weighted_average<S: Sample>(
        dst: *mut S,
        dst_stride: isize,
        first: *const i16,
        second: *const i16,
        width: usize,
        height: usize,
        weight: u32,
        depth: BitDepth,
    ) {
        let dst = Cursor::new(dst, dst_stride);
        let (first, second) = if is_byte::<S>() && weight > 8 { (second, first) } else { (first, second) };
        // SAFETY: the contract of `WeightedAverageFn`, which limits the weight, and the function has the
        // level's features.
        unsafe {
            let factors = const { &Weighted::factors::<S>() }.get_unchecked(weight as usize);
            Block { dst, first, second, height, depth }.blend::<L>(width, Weighted(*factors))
        }
    }
}

/// A way to turn two vectors of intermediates into samples. Words for `u8` are left to the pack to
/// clip.
pub(super) trait Blend: Copy {
    fn blend<S: Sample, V: Vector>(self, first: V, second: V, depth: BitDepth) -> V;
}

#[derive(Clone, Copy)]
pub(super) struct Equal;

impl Blend for Equal {
    #[inline(always)]
    fn blend<S: Sample, V: Vector>(self, first: V, second: V, depth: BitDepth) -> V {
        if const { is_byte::<S>() } {
            return first.add_i16(second).round_i16(intermediate_bits(BitDepth::Eight) + 1);
        }
        let (offset, lowest, shift) = by_depth!(S, depth, |depth| {
            let offset = (2 * intermediate_bias(depth) + (1 << intermediate_bits(depth))) as i16;
            (offset, -offset, intermediate_bits(depth) + 1)
        });
        // SAFETY: the arguments prove the level.
        let (offset, lowest) = unsafe { (V::splat_i16(offset), V::splat_i16(lowest)) };
        // Saturation only touches sums that clip anyway, and 32767 shifts to the largest sample.
        first.add_saturating_i16(second).max_i16(lowest).add_saturating_i16(offset).shr_i16(shift)
    }
}

/// One of the [`factors`](Self::factors). For `u8`, the intermediate with the smaller share is first.
#[derive(Clone, Copy)]
struct Weighted(i32);

impl Weighted {
    /// The pair of words to multiply by, for each weight.
    const fn factors<S>() -> [i32; 17] {
        let (mut table, mut weight) = ([0; 17], 0_i32);
        while weight <= 16 {
            let smaller = 8 - (weight - 8).abs();
            table[weight as usize] = if is_byte::<S>() {
                // Negated, since -8 << 12 fits a word and 8 << 12 does not.
                ((-smaller << 12) & 0xffff).wrapping_mul(0x1_0001)
            } else {
                weight + ((16 - weight) << 16)
            };
            weight += 1;
        }
        table
    }
}

impl Blend for Weighted {
    #[inline(always)]
    fn blend<S: Sample, V: Vector>(self, first: V, second: V, depth: BitDepth) -> V {
        let (offset, shift, max) = by_depth!(S, depth, |depth| {
            let shift = intermediate_bits(depth) + 4;
            (16 * intermediate_bias(depth) + (1 << (shift - 1)), shift, depth.max_sample() as i16)
        });
        // SAFETY: the arguments prove the level.
        unsafe {
            let weights = V::splat_i32(self.0);
            if const { is_byte::<S>() } {
                // second + floor((first - second) * weight / 16): the bits that the floor drops are
                // below the rounding.
                let step = second.sub_i16(first).mul_high_i16(weights);
                return second.add_i16(step).round_i16(shift - 4);
            }
            let offset = V::splat_i32(offset);
            let low = offset.add_madd_i16(first.interleave_low_16(second), weights);
            let high = offset.add_madd_i16(first.interleave_high_16(second), weights);
            let words = low.shr_i32(shift).pack_i32_to_u16(high.shr_i32(shift));
            words.min_u16(V::splat_i16(max))
        }
    }
}

/// The arguments of `AverageFn`, whose contract every method relies on.
#[derive(Clone, Copy)]
struct Block<S> {
    dst: Cursor<S>,
    first: *const i16,
    second: *const i16,
    height: usize,
    depth: BitDepth,
}

impl<S: Sample> Block<S> {
    #[inline(always)]
    unsafe fn blend<L: Level>(self, width: usize, blend: impl Blend) {
        // SAFETY: the caller's duty.
        unsafe {
            // The jump and the loop would be much of the time of a small square.
            if width == self.height && width <= 16 {
                match width {
                    16 => return Self { height: 16, ..self }.rows::<L::V256, 16, 2>(blend),
                    8 => return Self { height: 8, ..self }.rows::<L::V512, 8, 2>(blend),
                    4 => return Self { height: 4, ..self }.rows::<L::V128, 4, 2>(blend),
                    _ => {}
                }
            }
            match width.trailing_zeros() {
                1 => self.rows::<L::V128, 2, 1>(blend),
                2 if self.height.is_multiple_of(4) => self.rows::<L::V128, 4, 2>(blend),
                2 => self.rows::<L::V128, 4, 1>(blend),
                3 if self.height.is_multiple_of(4) => self.rows::<L::V256, 8, 2>(blend),
                3 => self.rows::<L::V128, 8, 2>(blend),
                4 => self.rows::<L::V256, 16, 2>(blend),
                5 => self.rows::<L::V512, 32, 2>(blend),
                6 => self.rows::<L::V512, 64, 2>(blend),
                _ => self.rows::<L::V512, 128, 2>(blend),
            }
        }
    }

    /// Goes down the block `N` vectors at a time, or a row if that is more.
    #[inline(always)]
    unsafe fn rows<V: Vector, const W: usize, const N: usize>(self, blend: impl Blend) {
        let rows = if W == 2 { 2 } else { (N * V::WORDS).div_ceil(W) };
        let (mut sink, mut index) = (Samples::new(self.dst, self.depth), 0);
        // SAFETY: the caller's duty. Each step reads and writes only its own rows.
        unsafe {
            loop {
                for piece in 0..W.div_ceil(N * V::WORDS) {
                    let (x, mut words) = (piece * N * V::WORDS, [V::zero(); N]);
                    unroll::<N>(
                        #[inline(always)]
                        |n| words[n] = self.blended::<V, W>(index + x + n * V::WORDS, blend),
                    );
                    sink.at(x, 0).store_legal::<V, W, N>(words);
                }
                (sink, index) = (sink.at(0, rows), index + rows * W);
                if index == self.height * W {
                    break;
                }
            }
        }
    }

    #[inline(always)]
    unsafe fn blended<V: Vector, const W: usize>(self, index: usize, blend: impl Blend) -> V {
        // SAFETY: the caller vouches for the level, and for a vector or two rows from `index` on.
        unsafe {
            let (first, second) = (self.first.add(index), self.second.add(index));
            if const { W == 2 } {
                blend.blend::<S, V>(
                    V::repeat::<i16, 4>(first),
                    V::repeat::<i16, 4>(second),
                    self.depth,
                )
            } else {
                blend.blend::<S, V>(V::load(first), V::load(second), self.depth)
            }
        }
    }
}
