//! The Wiener filter: each line is filtered across, and then down with the rows before it.
//!
//! An intermediate is kept less the middle of its range. Its clipping is then a saturation, and it has
//! at most 15 bits, so the two rows that share a tap are added as words. Above 8 bits, the taps of
//! the pass that shifts less are scaled by 4, which gives both depths the same shifts.

use super::lines::{LINE, fill, lines, store_first};
use super::operations::RestorationVector;
use crate::sample::is_byte;
use crate::scratch::Scratch;
use crate::standard::av1_restoration::{MAX_WIDTH, WienerStripe, wiener_filter};
use crate::vector::{Pair, unroll_for};
use crate::{BitDepth, Sample};

/// Rounds a horizontal sum of bytes for its shift by 3, and centres it.
pub(crate) const BYTE_BIAS: i16 = 4 - (2048 << 3);
/// Rounds a horizontal sum of words for its shift by 5, and centres it.
pub(crate) const WORD_BIAS: i32 = 16 - (8192 << 5);

#[cfg_attr(optimised, inline(always))]
pub(crate) unsafe fn wiener<V: RestorationVector, S: Sample, const TAPS: usize>(
    stripe: WienerStripe<S>,
) {
    let WienerStripe { mut dst, width, height, filter, .. } = stripe;
    let (source, depth) = (stripe.source(), stripe.depth.of::<S>());
    let (reach, step) = (TAPS as isize / 2, V::BYTES / size_of::<S>());
    let (mut line_memory, mut row_memory) =
        (Scratch::<u16, LINE, 2>::new(), Scratch::<i16, MAX_WIDTH, 6>::new());
    let first = row_memory.cursor();
    // The oldest comes first. Five taps use four of them.
    let mut rows = [first.pointer; 6];
    unroll_for!(y in [1, 2, 3, 4, 5] { rows[y] = first.down(y).pointer; });

    // SAFETY: the entry's contract. A row holds whole vectors, and is written before it is read.
    unsafe {
        let taps = scaled(wiener_filter::<TAPS>(filter.horizontal), depth == BitDepth::Ten);
        let weights = V::horizontal_weights::<S, TAPS>(taps);
        let taps = scaled(wiener_filter::<TAPS>(filter.vertical), depth == BitDepth::Twelve);
        let vertical = Vertical::<V, TAPS>::new(taps, depth);
        let [mut line, mut next] = lines::<V, S, 2>(&mut line_memory, width);
        for y in -reach - 1..height as isize + reach {
            fill::<V, S, S>(next, &source, y + 1);
            let mut x = 0;
            if y >= reach {
                loop {
                    let [low, high] = V::across::<S, TAPS>(line.add(x), &weights);
                    let low = vertical.filter(&rows, x, low);
                    let samples = if is_byte::<S>() {
                        let high = vertical.filter(&rows, x + V::WORDS, high);
                        low[0].pack_i32_to_i16(low[1]).pack_i16_to_u8(high[0].pack_i32_to_i16(high[1]))
                    } else {
                        low[0].pack_i32_to_u16(low[1]).min_u16(vertical.max)
                    }
                    .in_order::<S>();
                    if x + step >= width {
                        store_first(samples, dst.right(x).pointer, width - x);
                        break;
                    }
                    samples.store(dst.right(x).pointer);
                    x += step;
                }
                dst = dst.down(1);
            } else if y >= -reach {
                while x < width {
                    let [low, high] = V::across::<S, TAPS>(line.add(x), &weights);
                    low.store(rows[0].add(x));
                    if is_byte::<S>() {
                        high.store(rows[0].add(x + V::WORDS));
                    }
                    x += step;
                }
            }
            let [a, b, c, d, e, f] = rows;
            rows = if TAPS == 7 { [b, c, d, e, f, a] } else { [b, c, d, a, e, f] };
            (line, next) = (next, line);
        }
    }
}

#[cfg_attr(optimised, inline(always))]
fn scaled([a, b, c, d]: [i16; 4], is_scaled: bool) -> [i16; 4] {
    if is_scaled { [4 * a, 4 * b, 4 * c, 4 * d] } else { [a, b, c, d] }
}

struct Vertical<V, const TAPS: usize> {
    weights: [Pair<V>; 2],
    /// Times 1024, it rounds a sum and undoes the centring.
    bias: i16,
    max: V,
}

impl<V: RestorationVector, const TAPS: usize> Vertical<V, TAPS> {
    #[cfg_attr(optimised, inline(always))]
    unsafe fn new([a, b, c, d]: [i16; 4], depth: BitDepth) -> Self {
        let (bias, max) = ((1 << depth.bits()) + 1, depth.max_sample() as i16);
        let a = if TAPS == 7 { a } else { bias };
        // SAFETY: the caller's duty.
        unsafe {
            let weights = [V::splat_i16(b).pair(V::splat_i16(c)), V::splat_i16(d).pair(V::splat_i16(a))];
            Self { weights, bias, max: V::splat_i16(max) }
        }
    }

    /// The samples before their clipping. `newest` takes the place of the oldest row.
    #[cfg_attr(optimised, inline(always))]
    unsafe fn filter(&self, rows: &[*mut i16; 6], x: usize, newest: V) -> [V; 2] {
        let mut r = [newest; 6];
        // SAFETY: the caller's duty.
        let [low, high] = unsafe {
            unroll_for!(y in [0, 1, 2, 3, 4, 5] {
                if y < TAPS - 1 {
                    r[y] = V::load(rows[y].add(x));
                }
            });
            newest.store(rows[0].add(x));
            let outermost = r[0].add_i16(newest);
            if TAPS == 7 {
                let bias = [V::splat_i32(1024 * i32::from(self.bias)); 2];
                let between = r[1].add_i16(r[5]).pair(r[2].add_i16(r[4]));
                let sums = V::add_products(bias, between, self.weights[0]);
                V::add_products(sums, r[3].pair(outermost), self.weights[1])
            } else {
                let sums = V::multiply_pairs(r[2].pair(V::splat_i16(1024)), self.weights[1]);
                V::add_products(sums, outermost.pair(r[1].add_i16(r[3])), self.weights[0])
            }
        };
        [low.shr_i32(11), high.shr_i32(11)]
    }
}
