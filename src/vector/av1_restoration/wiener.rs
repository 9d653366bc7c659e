//! The Wiener filter, in strips one vector wide: each is filtered across, and then down.
//!
//! A strip is only written once the next has been filtered across, so the source may be overwritten.
//!
//! An intermediate is kept less the middle of its range. Its clipping is then a saturation, and it has
//! at most 15 bits, so the two rows that share a tap are added as words. Taps are scaled so that 10 and
//! 12 bits shift alike across, and so that a sum down has its sample in its high word.

use super::ends::copy_short;
use super::operations::{RestorationKernels, RestorationVector, Wide};
use super::strip::{Tile, strip, tile_rows};
use crate::cursor::Cursor;
use crate::sample::is_byte;
use crate::scratch::Scratch;
use crate::standard::av1_restoration::{Rows, WienerStripe, wiener_filter};
use crate::vector::{Isa, Layout, Pair, unroll_for};
use crate::{BitDepth, Sample};

/// Rounds a horizontal sum of bytes for its shift by 3, and centres it.
pub(crate) const BYTE_BIAS: i16 = 4 - (2048 << 3);
/// Rounds a horizontal sum of words for its shift by 5, and centres it.
pub(crate) const WORD_BIAS: i32 = 16 - (8192 << 5);

/// With 5 taps the vertical bias is a product of two words, of which this is one.
const BIAS_UNIT: i16 = 1 << 14;

/// A strip's intermediates from row -3 on, with room for rows of two of the widest vectors.
type Intermediates = Scratch<i16, 64, { 3 + 64 + 4 }>;

#[cfg_attr(optimised, inline(always))]
pub(crate) unsafe fn wiener<I: RestorationKernels, S: Sample, const TAPS: usize>(
    stripe: WienerStripe<S>,
) {
    let (mut tile, mut first, mut second) =
        (Tile::new(), Intermediates::new(), Intermediates::new());
    let buffers = [first.cursor().pointer, second.cursor().pointer];
    // SAFETY: the entry's contract.
    unsafe {
        if const { is_byte::<S>() && I::V512::BYTES == 64 } && stripe.width <= 32 {
            walk::<I::V256, S, TAPS>(stripe, &mut tile, buffers);
        } else {
            walk::<I::V512, S, TAPS>(stripe, &mut tile, buffers);
        }
    }
}

#[cfg_attr(optimised, inline(always))]
unsafe fn walk<V: RestorationVector, S: Sample, const TAPS: usize>(
    stripe: WienerStripe<S>,
    tile: &mut Tile,
    buffers: [*mut i16; 2],
) {
    let WienerStripe { dst, width, height, filter, .. } = stripe;
    let (source, depth) = (stripe.source(), stripe.depth.of::<S>());
    let (step, tile) = (V::BYTES / size_of::<S>(), tile_rows::<V, S>(tile));
    let mut newer = Cursor::new(buffers[0], step as isize);
    let mut older = Cursor::new(buffers[1], step as isize);

    // SAFETY: the entry's contract. The tile is free again once a strip is filtered across.
    unsafe {
        let taps = scaled(
            wiener_filter::<TAPS>(filter.horizontal),
            if depth == BitDepth::Ten { 4 } else { 1 },
        );
        let weights = V::horizontal_weights::<S, TAPS>(taps);
        let taps = scaled(
            wiener_filter::<TAPS>(filter.vertical),
            if depth == BitDepth::Twelve { 128 } else { 32 },
        );
        let vertical = Vertical::<V, TAPS>::new(taps, depth);
        let mut x = 0;
        while x < width + step {
            if x < width {
                filter_across::<V, S, TAPS>(newer, &strip::<V, S>(&source, x, tile), &weights);
            }
            if let Some(x) = x.checked_sub(step) {
                let (dst, count) = (dst.right(x), step.min(width - x));
                let is_whole = count == step && height % 2 == 0;
                vertical.filter_down(if is_whole { dst } else { tile }, older, height);
                if !is_whole {
                    for y in 0..height {
                        copy_short::<V, S>(tile.down(y).pointer, dst.down(y).pointer, count);
                    }
                }
            }
            (newer, older, x) = (older, newer, x + step);
        }
    }
}

#[cfg_attr(optimised, inline(always))]
fn scaled([a, b, c, d]: [i16; 4], factor: i16) -> [i16; 4] {
    [factor * a, factor * b, factor * c, factor * d]
}

/// Fills the intermediates from row -3 to 4 rows below the block.
#[cfg_attr(optimised, inline(always))]
unsafe fn filter_across<V: RestorationVector, S: Sample, const TAPS: usize>(
    intermediates: Cursor<i16>,
    strip: &[Rows<S>; 3],
    weights: &[[V; 4]; 2],
) {
    let mut to = intermediates.down(1);
    // SAFETY: the caller's duty.
    unsafe {
        for run in 0..V::Isa::hidden(3) {
            let rows = strip.get_unchecked(run);
            let mut from = rows.first;
            for _ in 0..rows.count {
                let [low, high] = V::across::<S, TAPS>(from.pointer, weights);
                low.store(to.pointer);
                if is_byte::<S>() {
                    high.store(to.right(V::WORDS).pointer);
                }
                (from, to) = (from.down(1), to.down(1));
            }
        }
        unroll_for!(rows in [(intermediates.down(1), intermediates), (to.up(1), to), (to.up(1), to.down(1))] {
            rows.1.pointer.copy_from_nonoverlapping(rows.0.pointer, V::BYTES / size_of::<S>());
        });
    }
}

struct Vertical<V, const TAPS: usize> {
    weights: [Pair<V>; 2],
    /// Times [`BIAS_UNIT`], it rounds a sum and undoes the centring.
    bias: i16,
    max: V,
}

impl<V: RestorationVector, const TAPS: usize> Vertical<V, TAPS> {
    #[cfg_attr(optimised, inline(always))]
    unsafe fn new([a, b, c, d]: [i16; 4], depth: BitDepth) -> Self {
        let (bias, max) = ((2 << depth.bits()) + 2, depth.max_sample() as i16);
        let a = if TAPS == 7 { a } else { bias };
        // SAFETY: the caller's duty.
        unsafe {
            let weights =
                [V::splat_i16(b).pair(V::splat_i16(c)), V::splat_i16(d).pair(V::splat_i16(a))];
            Self { weights, bias, max: V::splat_i16(max) }
        }
    }

    /// Writes `height` rows, rounded up to an even number.
    #[cfg_attr(optimised, inline(always))]
    unsafe fn filter_down<S: Sample>(
        &self,
        mut to: Cursor<S>,
        mut from: Cursor<i16>,
        height: usize,
    ) {
        for _ in 0..height.div_ceil(2) {
            // SAFETY: the caller's duty.
            unsafe {
                let first = self.two_rows(from);
                let second =
                    if is_byte::<S>() { self.two_rows(from.right(V::WORDS)) } else { first };
                unroll_for!(y in [0, 1] {
                    let samples = match is_byte::<S>() {
                        true => V::clip_to_bytes([first[y], second[y]]),
                        false => V::narrow(first[y], 16).max_i16(V::zero()).min_i16(self.max),
                    };
                    samples.store(to.down(y).pointer);
                });
            }
            (to, from) = (to.down(2), from.down(2));
        }
    }

    /// The sums for the rows 3 and 4 below `from`.
    #[cfg_attr(optimised, inline(always))]
    unsafe fn two_rows(&self, from: Cursor<i16>) -> [Wide<V>; 2] {
        // SAFETY: the caller's duty.
        unsafe {
            let (mut r, mut rows) = ([V::zero(); 8], [[V::zero(); 2]; 2]);
            unroll_for!(y in [0, 1, 2, 3, 4, 5, 6, 7] { r[y] = V::load(from.down(y).pointer); });
            unroll_for!(y in [0, 1] {
                let between = r[y + 1].add_i16(r[y + 5]).pair(r[y + 2].add_i16(r[y + 4]));
                let sums = if TAPS == 7 {
                    let bias = [V::splat_i32(i32::from(BIAS_UNIT) * i32::from(self.bias)); 2];
                    V::add_products(bias, r[y + 3].pair(r[y].add_i16(r[y + 6])), self.weights[1])
                } else {
                    V::multiply_pairs(r[y + 3].pair(V::splat_i16(BIAS_UNIT).opaque()), self.weights[1])
                };
                rows[y] = V::add_products(sums, between, self.weights[0]);
            });
            rows
        }
    }
}
