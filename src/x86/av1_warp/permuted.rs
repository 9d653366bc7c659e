//! The AVX-512 kernel, which looks filters up in registers.
//!
//! Unless the shear is steep, eight rows of samples use no more than 64 consecutive filters. One
//! vector then holds a tap of them all, and one permutation of two such vectors gives each sample a
//! pair of its taps. Samples are in raster order: four rows of words, or two rows of 32-bit sums.

use core::arch::x86_64::*;

use super::rounding::{TAP_SCALE, first_pass_rounding, second_pass_rounding};
use crate::cursor::Cursor;
use crate::sample::is_byte;
use crate::standard::av1_mc::Element;
use crate::standard::av1_warp::filters::WARPED_FILTERS;
use crate::vector::{
    Arithmetic, ByteIndices, Layout, Memory, by_depth, byte_indices, each, unroll,
};
use crate::x86::vector::{Avx512Only, X86Arithmetic, X86Vector, Zmm};
use crate::{BitDepth, Sample};

/// Entries before the first filter. A sixteenth row, whose results are unused, may start among them.
const LEAD: usize = 16;

/// Each tap of all the filters, with room to load 64 from any one.
static TAPS: [[i8; LEAD + 192 + 64]; 8] = {
    let (mut table, mut index) = ([[0; LEAD + 192 + 64]; 8], 0);
    while index < 8 * WARPED_FILTERS.len() {
        table[index % 8][LEAD + index / 8] = WARPED_FILTERS[index / 8][index % 8];
        index += 1;
    }
    table
};

/// Taken off the filtered rows of bytes, whose sums (-11985..=44625) would overflow a signed word.
const BYTE_ROW_BIAS: i32 = 2048;

/// Whether 7 steps right and 7 down stay within 64 filters, in both passes. If each pass has a term
/// that is 0, fetching its few filters is faster.
#[cfg_attr(optimised, inline(always))]
pub(super) fn takes(shear: [i16; 4]) -> bool {
    let [alpha, beta, gamma, delta] = each(shear, i32::from);
    (alpha.abs() + beta.abs()).max(gamma.abs() + delta.abs()) <= 63 * 1024 / 7
        && (alpha * beta) | (gamma * delta) != 0
}

/// The filters of eight rows.
#[derive(Clone, Copy)]
struct Filters {
    taps: [Zmm; 8],
    /// For each word, its sample's place among the filters, with 8 bits after the point.
    places: Zmm,
    /// What moves `places` on by a vector's rows.
    step: Zmm,
}

impl Filters {
    /// Each sample has `WORDS` words. The second picks from the second source of a permutation.
    ///
    /// # Safety
    /// The CPU must run AVX-512, the shear must be one that the kernel takes, and `phase` must be
    /// that of the first column of a row of its pass.
    #[cfg_attr(optimised, inline(always))]
    unsafe fn new<const WORDS: usize>(phase: i32, per_column: i16, per_row: i16) -> Self {
        // Half a filter's step turns the rounding of a phase into a shift.
        let phase = phase + 512;
        let first = (phase + 7 * (i32::from(per_column.min(0)) + i32::from(per_row.min(0)))) >> 10;
        // SAFETY: the caller's duty. `first` is from -73 to 128, so the loads are inside the table.
        unsafe {
            let mut taps = [Zmm::zero(); 8];
            unroll::<8>(
                #[cfg_attr(optimised, inline(always))]
                |tap| {
                    taps[tap] =
                        Zmm::load(TAPS[tap].as_ptr().offset(LEAD as isize + 64 + first as isize));
                },
            );
            let [columns, rows, sources] = const {
                &[
                    byte_indices!(|byte| (1 - byte % 2) * (byte / 2 / WORDS % 8)),
                    byte_indices!(|byte| (1 - byte % 2) * (byte / 2 / WORDS / 8)),
                    byte_indices!(|byte| byte % 2 * (byte / 2 % WORDS) * 64),
                ]
            };
            let (right, down) =
                (Zmm::splat_i16(per_column).shr_i16(2), Zmm::splat_i16(per_row).shr_i16(2));
            let places = Zmm::indices(sources)
                .add_i16(Zmm::indices(columns).mul_low_i16(right))
                .add_i16(Zmm::indices(rows).mul_low_i16(down))
                .add_i16(Zmm::splat_i16(((phase - (first << 10)) >> 2) as i16));
            Self { taps, places, step: down.shl_i16(2 / WORDS as u32) }
        }
    }

    /// The places of the next vector's samples.
    #[cfg_attr(optimised, inline(always))]
    fn advance(&mut self) -> Zmm {
        let places = self.places;
        self.places = places.add_i16(self.step);
        places
    }

    /// `start` plus the scaled sums of the next two rows, given each sample's inputs 0 and 1, 2 and
    /// 3, and so on.
    #[cfg_attr(optimised, inline(always))]
    fn apply_to_pairs(&mut self, start: Zmm, pair: impl Fn(usize) -> Zmm) -> Zmm {
        // SAFETY: `self` proves the level. LLVM would turn a mask that it knows into a further `and`.
        let high_bytes = unsafe { _mm512_movepi8_mask(Zmm::splat_i16(i16::MIN).opaque().0) };
        let (places, mut sums) = (self.advance(), start);
        unroll::<4>(
            #[cfg_attr(optimised, inline(always))]
            |index| {
                let (even, odd) = (self.taps[2 * index].0, self.taps[2 * index + 1].0);
                // SAFETY: `self` proves the level.
                let taps = unsafe {
                    Zmm::new(_mm512_maskz_permutex2var_epi8(high_bytes, even, places.0, odd))
                };
                sums = sums.add_madd_i16(taps, pair(index));
            },
        );
        sums
    }

    /// The next four filtered rows, less their bias, given a row of 16 bytes in each lane.
    #[cfg_attr(optimised, inline(always))]
    fn apply_to_bytes(&mut self, bytes: Zmm) -> Zmm {
        // Taps that are two apart are never both large, so their products do not saturate a word.
        const FIRST_TAPS: [usize; 4] = [0, 1, 4, 5];
        const fn inputs(index: usize) -> ByteIndices {
            byte_indices!(|byte| byte % 16 / 2 + FIRST_TAPS[index] + byte % 2 * 2)
        }
        // SAFETY: `self` proves the level.
        unsafe {
            let twice = Zmm::pinned_indices(const { &byte_indices!(|byte| (byte % 16) | 1) });
            let places = self.advance().shuffle_bytes(twice).or(Zmm::splat_i16(64 << 8));
            let mut sums = Zmm::splat_i16(4 - 8 * BYTE_ROW_BIAS as i16);
            unroll::<4>(
                #[cfg_attr(optimised, inline(always))]
                |index| {
                    let tap = FIRST_TAPS[index];
                    let taps = self.taps[tap].permute_bytes_with(self.taps[tap + 2], places);
                    let inputs = &const { &[inputs(0), inputs(1), inputs(2), inputs(3)] }[index];
                    sums = sums
                        .add_i16(bytes.shuffle_bytes(Zmm::pinned_indices(inputs)).madd_u8_i8(taps));
                },
            );
            sums.shr_i16(3)
        }
    }
}

/// The indices that give each sample of two rows its word, and the word `step` bytes further on.
/// Samples are `size` bytes apart and rows `row`, from `start` on.
const fn paired(start: usize, size: usize, row: usize, step: usize) -> ByteIndices {
    byte_indices!(|byte| start
        + byte / 32 * row
        + byte / 4 % 8 * size
        + byte / 2 % 2 * step
        + byte % 2)
}

/// # Safety
/// The contract of `WarpFn`, with `window` at the first sample that it reads. The CPU must run
/// AVX-512, and the shear must be one that this kernel [`takes`].
#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn warp<S: Sample, T: Element>(
    dst: Cursor<T>,
    window: Cursor<S>,
    [alpha, beta, gamma, delta]: [i16; 4],
    [phase_x, phase_y]: [i32; 2],
    depth: BitDepth,
) {
    let phases_x = [phase_x, phase_x + 8 * i32::from(beta)];
    let (offset, bits) = second_pass_rounding::<S, T>(depth);
    // SAFETY: the caller's duty.
    unsafe {
        let (pairs, offset) = if const { is_byte::<S>() } {
            (
                filter_bytes(window, phases_x, alpha, beta),
                offset + ((128 * BYTE_ROW_BIAS) << TAP_SCALE),
            )
        } else {
            (filter_words(window, phases_x, alpha, beta, depth), offset)
        };
        let (mut filters, start) =
            (Filters::new::<2>(phase_y, gamma, delta), Zmm::splat_i32(offset));
        let mut rows = [start; 4];
        unroll::<4>(
            #[cfg_attr(optimised, inline(always))]
            |y| {
                rows[y] = filters
                    .apply_to_pairs(
                        start,
                        #[cfg_attr(optimised, inline(always))]
                        |index| pairs[y + index],
                    )
                    .shr_i32(bits);
            },
        );
        store::<S, T>(dst, rows, depth);
    }
}

/// The horizontal pass, with the phases of its rows 0 and 8. Each result has two filtered rows, in
/// which every word is paired with the one below it.
///
/// # Safety
/// As for [`warp`].
#[cfg_attr(optimised, inline(always))]
unsafe fn filter_bytes<S: Sample>(
    window: Cursor<S>,
    phases: [i32; 2],
    alpha: i16,
    beta: i16,
) -> [Zmm; 7] {
    // SAFETY: the caller's duty. The last row stands in for the one after it.
    unsafe {
        let mut filtered = [Zmm::zero(); 4];
        unroll::<2>(
            #[cfg_attr(optimised, inline(always))]
            |half| {
                let mut filters = Filters::new::<1>(phases[half], alpha, beta);
                unroll::<2>(
                    #[cfg_attr(optimised, inline(always))]
                    |quarter| {
                        let src = window.down(8 * half + 4 * quarter);
                        let lower = src.down(2);
                        let lower = if half + quarter == 2 { lower.with_stride(0) } else { lower };
                        let bytes = Zmm::join(
                            Memory::load_rows::<S, 16>(src, 2),
                            Memory::load_rows::<S, 16>(lower, 2),
                        );
                        filtered[2 * half + quarter] = filters.apply_to_bytes(bytes.opaque());
                    },
                );
            },
        );
        let [upper, lower] = const { &[paired(0, 2, 16, 16), paired(32, 2, 16, 16)] };
        let mut pairs = [Zmm::zero(); 7];
        unroll::<7>(
            #[cfg_attr(optimised, inline(always))]
            |y| {
                pairs[y] = match y % 2 {
                    0 => filtered[y / 2].permute_bytes(Zmm::pinned_indices(upper)),
                    _ => filtered[y / 2]
                        .permute_bytes_with(filtered[y / 2 + 1], Zmm::pinned_indices(lower)),
                };
            },
        );
        pairs
    }
}

/// [`filter_bytes`] for high depth.
///
/// # Safety
/// As for [`warp`].
#[cfg_attr(optimised, inline(always))]
unsafe fn filter_words<S: Sample>(
    window: Cursor<S>,
    phases: [i32; 2],
    alpha: i16,
    beta: i16,
    depth: BitDepth,
) -> [Zmm; 7] {
    let (offset, bits) = first_pass_rounding::<S>(depth);
    let inputs = const {
        &[paired(0, 2, 32, 2), paired(4, 2, 32, 2), paired(8, 2, 32, 2), paired(12, 2, 32, 2)]
    };
    // SAFETY: the caller's duty. The last row stands in for the one after it.
    unsafe {
        let (start, mut filtered) = (Zmm::splat_i32(offset), [Zmm::zero(); 8]);
        unroll::<2>(
            #[cfg_attr(optimised, inline(always))]
            |half| {
                let mut filters = Filters::new::<2>(phases[half], alpha, beta);
                unroll::<4>(
                    #[cfg_attr(optimised, inline(always))]
                    |step| {
                        let y = 4 * half + step;
                        let words =
                            Zmm::load_rows::<S, 16>(window.down(2 * y), if y == 7 { 1 } else { 2 })
                                .opaque();
                        let sums = filters.apply_to_pairs(
                            start,
                            #[cfg_attr(optimised, inline(always))]
                            |index| words.permute_bytes(Zmm::pinned_indices(&inputs[index])),
                        );
                        filtered[y] = sums.shr_i32(bits);
                    },
                );
            },
        );
        let (indices, mut pairs) =
            (Zmm::pinned_indices(const { &paired(0, 4, 32, 32) }), [start; 7]);
        unroll::<7>(
            #[cfg_attr(optimised, inline(always))]
            |y| pairs[y] = filtered[y].permute_bytes_with(filtered[y + 1], indices),
        );
        pairs
    }
}

/// Narrows and stores the block, given two rows of 32-bit results in each vector.
///
/// # Safety
/// `dst` must be a writable 8x8 block.
#[cfg_attr(optimised, inline(always))]
unsafe fn store<S, T: Element>(dst: Cursor<T>, rows: [Zmm; 4], depth: BitDepth) {
    let max = by_depth!(S, depth, |depth| depth.max_sample());
    // SAFETY: the caller's duty, and the vectors prove the level.
    unsafe {
        if const { is_byte::<T>() } {
            // Packing leaves four columns of every second row in a lane.
            let order =
                const { &byte_indices!(|byte| byte / 4 % 4 * 16 + byte / 16 * 4 + byte % 4) };
            let bytes =
                rows[0].pack_i32_to_i16(rows[1]).pack_i16_to_u8(rows[2].pack_i32_to_i16(rows[3]));
            return bytes.permute_bytes(Zmm::pinned_indices(order)).store_rows::<T, 8>(dst, 8);
        }
        unroll::<2>(
            #[cfg_attr(optimised, inline(always))]
            |half| {
                let (upper, lower) = (rows[2 * half], rows[2 * half + 1]);
                let words = match T::IS_INTERMEDIATE {
                    true => upper.pack_i32_to_i16(lower),
                    false => upper.pack_i32_to_u16(lower).min_u16(Zmm::splat_i16(max as i16)),
                };
                words.order_packed().store_rows::<T, 8>(dst.down(4 * half), 4);
            },
        );
    }
}
