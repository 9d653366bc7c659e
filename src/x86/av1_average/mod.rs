//! AV1 compound averages.
//!
//! An intermediate has no padding, so it is read in whole vectors whatever the block's width.

pub(super) mod blend;

use self::blend::{Blend, Equal, Weighted};
use super::av1_mc::sink::{Samples, Sink};
use crate::cursor::Cursor;
use crate::sample::is_byte;
use crate::standard::av1_average::{Average, WeightedAverage};
use crate::vector::av1_average::AverageKernels;
use crate::vector::unroll;
use crate::x86::vector::{Level, X86Vector};
use crate::{BitDepth, Sample};

impl<L: Level> AverageKernels for L {
    #[cfg_attr(optimised, inline(always))]
    unsafe fn average<S: Sample>(Average { dst, first, second, width, height, depth }: Average<S>) {
        // SAFETY: the contract of `AverageFn`.
        unsafe { Block { dst, first, second, height, depth }.blend::<L>(width, Equal) }
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn weighted_average<S: Sample>(block: WeightedAverage<S>) {
        let WeightedAverage { dst, first, second, width, height, weight, depth } = block;
        let (first, second) =
            if is_byte::<S>() && weight > 8 { (second, first) } else { (first, second) };
        // SAFETY: the contract of `WeightedAverageFn`, which limits the weight.
        unsafe {
            let factors = const { &Weighted::factors::<S>() }.get_unchecked(weight as usize);
            Block { dst, first, second, height, depth }.blend::<L>(width, Weighted(*factors))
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
    #[cfg_attr(optimised, inline(always))]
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
    #[cfg_attr(optimised, inline(always))]
    unsafe fn rows<V: X86Vector, const W: usize, const N: usize>(self, blend: impl Blend) {
        let rows = if W == 2 { 2 } else { (N * V::WORDS).div_ceil(W) };
        let (mut sink, mut index) = (Samples::new(self.dst, self.depth), 0);
        // SAFETY: the caller's duty. Each step reads and writes only its own rows.
        unsafe {
            loop {
                for piece in 0..W.div_ceil(N * V::WORDS) {
                    let (x, mut words) = (piece * N * V::WORDS, [V::zero(); N]);
                    unroll::<N>(
                        #[cfg_attr(optimised, inline(always))]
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

    #[cfg_attr(optimised, inline(always))]
    unsafe fn blended<V: X86Vector, const W: usize>(self, index: usize, blend: impl Blend) -> V {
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
