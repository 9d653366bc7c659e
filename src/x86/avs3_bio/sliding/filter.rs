//! The prediction and the gradients of a strip, from filtered rows that stay in registers.
//!
//! Dot products filter along a row. Each result is paired with the one four rows down, so that a
//! column filter takes four consecutive pairs. The multipliers set the pace, so the rest is done
//! with instructions that leave them free, which on Zen 4 rules out the double shifts.

use super::columns::{ColumnTaps, filter_column};
use crate::Sample;
use crate::cursor::Cursor;
use crate::sample::is_byte;
use crate::standard::avs3_bio::Source;
use crate::standard::avs3_bio::filters::{BEFORE, Filter};
use crate::vector::avs3_bio::filter::last_shift;
use crate::vector::{Isa, Memory, byte_indices, unroll};
use crate::x86::vector::{Avx512Only, X86Vector};

/// Rounds the quarter of a row sum. Sums over bytes keep it even for the prediction.
const ROW_BIAS: i32 = 2;

/// The order of the three results, and of the rows that each is made from.
const SAMPLES: usize = 0;
const ALONG: usize = 1;
const DOWN: usize = 2;

/// The row filters, going down a strip.
struct Rows<V, S> {
    src: Cursor<S>,
    /// Pick the four bytes under the first group of taps for each column, and under the second.
    groups: [V; 2],
    /// The interpolation filter and the gradient filter.
    taps: [[V; 4]; 2],
}

impl<V: X86Vector, S: Sample> Rows<V, S> {
    /// The taps in one dot product.
    const GROUP: usize = 4 / size_of::<S>();
    /// A load serves two groups.
    const LOADS: usize = 8 / (2 * Self::GROUP);

    #[cfg_attr(optimised, inline(always))]
    unsafe fn new(source: &Source<S>) -> Self {
        let filters = [Filter::interpolation(source.phase_x), Filter::gradient(source.phase_x)];
        let first = const { &byte_indices!(|byte| byte / 4 * size_of::<S>() + byte % 4) };
        let second = const { &byte_indices!(|byte| byte / 4 * size_of::<S>() + byte % 4 + 4) };
        // SAFETY: the caller vouches for the level, and a filter has eight taps.
        unsafe {
            let mut taps = [[V::zero(); 4]; 2];
            for (taps, filter) in taps.iter_mut().zip(filters) {
                for (k, group) in taps[..2 * Self::LOADS].iter_mut().enumerate() {
                    *group = match is_byte::<S>() {
                        true => V::repeat::<_, 4>(filter.bytes.as_ptr().add(4 * k)),
                        false => V::repeat::<_, 2>(filter.words.as_ptr().add(2 * k)),
                    };
                }
            }
            let groups = [V::pinned_indices(first), V::pinned_indices(second)];
            Self { src: source.cursor().left(BEFORE).up(BEFORE), groups, taps }
        }
    }

    /// The biased sums of both filters along the next row.
    #[cfg_attr(optimised, inline(always))]
    unsafe fn sums(&mut self) -> [V; 2] {
        let bytes = (V::BYTES / 4 + 2 * Self::GROUP - 1) * size_of::<S>();
        // SAFETY: the caller vouches for the level, and for the row with its margins.
        unsafe {
            let mut sums = [V::splat_i32(ROW_BIAS); 2];
            for load in 0..Self::LOADS {
                let from = self.src.right(2 * Self::GROUP * load).pointer;
                let row = match is_byte::<S>() {
                    true => V::join(V::Half::load_masked(from, bytes), V::Half::zero()),
                    false => V::load_masked(from, bytes),
                };
                for k in 0..2 {
                    let group = row.permute_bytes(self.groups[k]);
                    for (sum, taps) in sums.iter_mut().zip(&self.taps) {
                        *sum = match is_byte::<S>() {
                            true => sum.dot_u8_i8(group, taps[k]),
                            false => sum.dot_i16(group, taps[2 * load + k]),
                        };
                    }
                }
            }
            V::Level::prefetch_right(self.src);
            self.src = self.src.down(1);
            sums
        }
    }

    /// What each result needs of the next two rows, packed into words. If `rows` is 1, of the next
    /// row twice.
    #[cfg_attr(optimised, inline(always))]
    unsafe fn next<const WHOLE_ROWS: bool>(&mut self, rows: usize) -> [V; 3] {
        // SAFETY: the caller vouches for the level, and for the rows with their margins.
        let (upper, lower, bias) = unsafe {
            let upper = self.sums();
            (upper, if rows == 1 { upper } else { self.sums() }, V::splat_i32(ROW_BIAS))
        };
        let ([smooth, slope], [next_smooth, next_slope]) = (upper, lower);
        if const { is_byte::<S>() } {
            let whole = smooth.pack_i32_to_i16(next_smooth);
            return [whole, slope.pack_i32_to_i16(next_slope).shr_i16(2), whole];
        }
        let rounded = quarters(smooth, next_smooth);
        // A filter along the rows alone must round only once.
        let truncated = quarters(smooth.sub_i32(bias), next_smooth.sub_i32(bias));
        [if WHOLE_ROWS { truncated } else { rounded }, quarters(slope, next_slope), rounded]
    }

    /// Pairs two rows with those four rows down.
    #[cfg_attr(optimised, inline(always))]
    fn pair(upper: [V; 3], lower: [V; 3]) -> [[V; 3]; 2] {
        let mut pairs = [upper; 2];
        for n in [SAMPLES, ALONG, DOWN] {
            pairs[0][n] = upper[n].interleave_low_16(lower[n]);
            pairs[1][n] = upper[n].interleave_high_16(lower[n]);
        }
        if const { is_byte::<S>() } {
            for pair in &mut pairs {
                // Four times the quarter, so that it can share the prediction's rows up to here.
                // SAFETY: the arguments prove the level.
                pair[DOWN] = pair[DOWN].and(unsafe { V::splat_i16(!3) });
            }
        }
        pairs
    }
}

#[cfg_attr(optimised, inline(always))]
fn quarters<V: X86Vector>(upper: V, lower: V) -> V {
    upper.shr_i32(2).pack_i32_to_i16(lower.shr_i32(2))
}

/// For each phase, the column filter of each result.
const fn column_filters<S: Sample>() -> [[ColumnTaps; 3]; 4] {
    const fn at<S: Sample>(phase: usize) -> [ColumnTaps; 3] {
        let (smooth, slope) = (Filter::interpolation(phase), Filter::gradient(phase));
        [
            ColumnTaps::new(smooth, last_shift::<S>()),
            ColumnTaps::new(smooth, 14),
            ColumnTaps::new(slope, if is_byte::<S>() { 14 + 2 } else { 14 }),
        ]
    }
    [at::<S>(0), at::<S>(1), at::<S>(2), at::<S>(3)]
}

/// Calls `emit` for each two rows of the strip at `source`, with the prediction before it is clipped
/// and the gradients along x and y. Each is an upper and a lower row of high words.
///
/// # Safety
/// The CPU must run the AVX-512 level, `height` must be even, and the strip must have its margins.
#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn filter_strip<V: X86Vector, S: Sample>(
    source: &Source<S>,
    height: usize,
    emit: impl FnMut([[V; 2]; 3]),
) {
    // SAFETY: the caller's duty.
    unsafe {
        match source.phase_y {
            0 => slide::<V, S, true>(source, height, emit),
            _ => slide::<V, S, false>(source, height, emit),
        }
    }
}

/// With `WHOLE_ROWS` the phase down the columns is 0.
#[cfg_attr(optimised, inline(always))]
unsafe fn slide<V: X86Vector, S: Sample, const WHOLE_ROWS: bool>(
    source: &Source<S>,
    height: usize,
    mut emit: impl FnMut([[V; 2]; 3]),
) {
    let taps = &const { &column_filters::<S>() }[if WHOLE_ROWS { 0 } else { source.phase_y % 4 }];
    let row_bias = if is_byte::<S>() { (64 * ROW_BIAS) << (16 - last_shift::<S>()) } else { 0 };
    // SAFETY: as for `filter_strip`.
    unsafe {
        let half = V::splat_i32(1 << 15).opaque();
        let starts = [V::splat_i32((1 << 15) - row_bias).opaque(), half, half];
        let mut rows = Rows::<V, S>::new(source);
        let first = [rows.next::<WHOLE_ROWS>(1), rows.next::<WHOLE_ROWS>(2)];
        let mut recent = [rows.next::<WHOLE_ROWS>(2), rows.next::<WHOLE_ROWS>(2)];
        let [_, mut a] = Rows::<V, S>::pair(first[0], recent[0]);
        let [mut b, mut c] = Rows::<V, S>::pair(first[1], recent[1]);
        for _ in 0..height / 2 {
            let newest = rows.next::<WHOLE_ROWS>(2);
            let [d, e] = Rows::<V, S>::pair(recent[0], newest);
            let mut sums = [[half; 2]; 3];
            unroll::<3>(
                #[cfg_attr(optimised, inline(always))]
                |n| {
                    let (start, taps) = (starts[n], &taps[n]);
                    sums[n] = if WHOLE_ROWS && n != DOWN {
                        // Interpolation has one tap, which is in the last pair.
                        let last = taps.last::<V>();
                        [start.dot_i16(d[n], last), start.dot_i16(e[n], last)]
                    } else {
                        [
                            filter_column(start, [a[n], b[n], c[n], d[n]], taps),
                            filter_column(start, [b[n], c[n], d[n], e[n]], taps),
                        ]
                    };
                },
            );
            emit(sums);
            (recent, a, b, c) = ([recent[1], newest], c, d, e);
        }
    }
}
