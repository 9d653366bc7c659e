//! A prediction and its gradients with AVX-512, whose 32 registers hold all the filtered rows.
//!
//! A vector is one row of a strip, with a column in each 32-bit element. Dot products filter along
//! it, and one double shift pairs the result with the row above. The column filters are scaled so
//! that their results are the high words of the sums.

use super::lanes::Words;
use crate::Sample;
use crate::avs3::filters::{AFTER, BEFORE, Filter};
use crate::avs3::raw::{Planes, Source};
use crate::avs3::vector::Lanes;
use crate::avs3::vector::filter::last_shift;
use crate::cursor::Cursor;
use crate::sample::is_byte;
use crate::unroll::unroll;
use crate::x86::vector::{ByteIndices, Vector, byte_indices};

/// Four bytes for each column: the bytes under each four taps, or the words under each two.
static BYTE_GROUPS: [ByteIndices; 2] =
    [byte_indices!(|byte| byte / 4 + byte % 4), byte_indices!(|byte| byte / 4 + byte % 4 + 4)];
static WORD_GROUPS: [ByteIndices; 4] = [
    byte_indices!(|byte| byte / 4 * 2 + byte % 4),
    byte_indices!(|byte| byte / 4 * 2 + byte % 4 + 4),
    byte_indices!(|byte| byte / 4 * 2 + byte % 4 + 8),
    byte_indices!(|byte| byte / 4 * 2 + byte % 4 + 12),
];
/// Moves the high words to the low half of the vector.
static HIGH_WORDS: ByteIndices = byte_indices!(|byte| byte / 2 * 4 + 2 + byte % 2);

/// Rounds the quarter of a row sum. Sums over bytes keep it even for the prediction.
const ROW_BIAS: i32 = 2;

/// The row filters, going down a strip.
struct Rows<V, S> {
    src: Cursor<S>,
    groups: [V; 4],
    /// The gradient filter and the interpolation filter.
    taps: [[V; 4]; 2],
    /// The last pairs.
    pairs: [V; 3],
}

impl<V: Vector, S: Sample> Rows<V, S> {
    /// The dot products that a filter takes.
    const GROUPS: usize = 2 * size_of::<S>();

    #[inline(always)]
    unsafe fn new(source: &Source<S>) -> Self {
        // SAFETY: the caller vouches for the level, and a filter has eight taps.
        unsafe {
            let (mut groups, mut taps) = ([V::zero(); 4], [[V::zero(); 4]; 2]);
            for (taps, filter) in taps
                .iter_mut()
                .zip([Filter::gradient(source.phase_x), Filter::interpolation(source.phase_x)])
            {
                for (k, group) in taps[..Self::GROUPS].iter_mut().enumerate() {
                    *group = match is_byte::<S>() {
                        true => V::repeat::<_, 4>(filter.bytes.as_ptr().add(4 * k)),
                        false => V::repeat::<_, 2>(filter.words.as_ptr().add(2 * k)),
                    };
                }
            }
            for (group, indices) in
                groups.iter_mut().zip(if is_byte::<S>() { &BYTE_GROUPS[..] } else { &WORD_GROUPS })
            {
                *group = V::pinned_indices(indices);
            }
            Self {
                src: source.cursor().left(BEFORE).up(BEFORE),
                groups,
                taps,
                pairs: [V::zero(); 3],
            }
        }
    }

    /// Filters the next row, and pairs it with the last: for each gradient and for the prediction.
    /// With `TRUNCATES` the prediction's sums over words are not rounded.
    #[inline(always)]
    unsafe fn next<const TRUNCATES: bool>(&mut self) -> [V; 3] {
        // SAFETY: the caller vouches for the level, and for the row with its margins.
        unsafe {
            let row =
                V::load_masked(self.src.pointer, (BEFORE + V::BYTES / 4 + AFTER) * size_of::<S>());
            self.src = self.src.down(1);
            let bias = V::splat_i32(ROW_BIAS);
            let (mut slope, mut smooth) = (bias, bias);
            for k in 0..Self::GROUPS {
                let group = row.permute_bytes(self.groups[k]);
                (slope, smooth) = match is_byte::<S>() {
                    true => (
                        slope.dot_u8_i8(group, self.taps[0][k]),
                        smooth.dot_u8_i8(group, self.taps[1][k]),
                    ),
                    false => (
                        slope.dot_i16(group, self.taps[0][k]),
                        smooth.dot_i16(group, self.taps[1][k]),
                    ),
                };
            }

            let [along, down, plain] = &mut self.pairs;
            if const { is_byte::<S>() } {
                (*along, *plain) =
                    (along.straddle_words(slope).opaque(), plain.straddle_words(smooth).opaque());
                // Clearing two bits leaves the multipliers free, and scales as the column filter needs.
                let mask = V::splat_i16(!3);
                return [along.and(mask), plain.and(mask), *plain];
            }
            *along = along.straddle_words(slope.shr_u32(2)).opaque();
            *down = down.straddle_words(smooth.shr_u32(2)).opaque();
            *plain = if TRUNCATES {
                plain.straddle_words(smooth.sub_i32(bias).shr_u32(2)).opaque()
            } else {
                *down
            };
            self.pairs
        }
    }
}

/// The taps of a column filter whose sums are to be shifted by `bits`, scaled for a shift by 16.
#[inline(always)]
unsafe fn scaled<V: Vector>(filter: &Filter, bits: u32) -> [V; 4] {
    // SAFETY: the caller vouches for the level.
    let [a, b, c, d] = unsafe { Words::<V>::taps::<i16>(filter) };
    [a.shl_i16(16 - bits), b.shl_i16(16 - bits), c.shl_i16(16 - bits), d.shl_i16(16 - bits)]
}

/// The sums of two rows of result `n`, less `excess`, from the pairs that start at each of eight rows.
#[inline(always)]
unsafe fn filter_columns<V: Vector>(
    window: &[[V; 3]; 8],
    n: usize,
    taps: [V; 4],
    excess: i32,
) -> [V; 2] {
    // SAFETY: the caller vouches for the level.
    unsafe {
        let [mut upper, mut lower] = [V::splat_i32((1 << 15) - excess); 2];
        for (k, &taps) in taps.iter().enumerate() {
            upper = upper.dot_i16(window[2 * k][n], taps);
            lower = lower.dot_i16(window[2 * k + 1][n], taps);
        }
        [upper, lower]
    }
}

/// Stores the high words of two rows of sums. One permutation for both would measure slower.
#[inline(always)]
unsafe fn store_words<V: Vector, T: Copy>([upper, lower]: [V; 2], to: Cursor<T>) {
    // SAFETY: the caller vouches for the level and for the rows.
    unsafe {
        let indices = V::pinned_indices(&HIGH_WORDS);
        upper.permute_bytes(indices).low().store(to.pointer);
        lower.permute_bytes(indices).low().store(to.down(1).pointer);
    }
}

/// The same, clipped to samples.
#[inline(always)]
unsafe fn store_samples<V: Vector, S: Sample, const W: usize>(
    [upper, lower]: [V; 2],
    to: Cursor<S>,
) {
    // SAFETY: the caller vouches for the level and for the rows.
    unsafe {
        if const { is_byte::<S>() } {
            // The pack leaves four columns of each row in a lane, in its odd bytes.
            let indices = const {
                &byte_indices!(|byte| byte % W / 4 * 16 + byte / W * 8 + byte % 4 * 2 + 1)
            };
            let bytes = upper.pack_i16_to_u8(lower).permute_bytes(V::pinned_indices(indices));
            bytes.store_rows::<S, W>(to, 2);
        } else {
            store_words([Words(upper).clip::<S>().0, Words(lower).clip::<S>().0], to);
        }
    }
}

/// # Safety
/// The contract of `GradientsFn`, with a width that `W` divides. `V` has `W` 32-bit elements, 8 or
/// 16, and the CPU must run the AVX-512 level.
#[inline(always)]
pub(super) unsafe fn gradients<V: Vector, S: Sample, const W: usize>(
    dst: Planes<S>,
    source: Source<S>,
    width: usize,
    height: usize,
) {
    // SAFETY: the caller's duty.
    unsafe {
        // A filter along the rows alone must round only once.
        if const { !is_byte::<S>() } && source.phase_y == 0 {
            strips::<V, S, W, true>(dst, source, width, height);
        } else {
            strips::<V, S, W, false>(dst, source, width, height);
        }
    }
}

#[inline(always)]
unsafe fn strips<V: Vector, S: Sample, const W: usize, const TRUNCATES: bool>(
    dst: Planes<S>,
    source: Source<S>,
    width: usize,
    height: usize,
) {
    let (smooth, slope) = (Filter::interpolation(source.phase_y), Filter::gradient(source.phase_y));
    // From bytes, the gradients' rows are four times too large, and the prediction's are biased.
    let (bits, excess) = if is_byte::<S>() {
        (14 + 2, (64 * ROW_BIAS) << (16 - last_shift::<S>()))
    } else {
        (14, 0)
    };
    // SAFETY: as for `gradients`.
    unsafe {
        let taps =
            [scaled::<V>(smooth, bits), scaled(slope, bits), scaled(smooth, last_shift::<S>())];
        // The registers are full, so these stay in memory. Left to itself LLVM spills them unaligned.
        let taps = core::hint::black_box(&taps);
        let first = Rows::<V, S>::new(&source);
        for x in (0..width / W).map(|strip| strip * W) {
            let (mut rows, mut window) =
                (Rows { src: first.src.right(x), ..first }, [[V::zero(); 3]; 8]);
            rows.next::<TRUNCATES>();
            unroll::<6>(
                #[inline(always)]
                |y| window[y] = rows.next::<TRUNCATES>(),
            );
            let (mut samples, mut gx, mut gy) = dst.at(x, 0);
            for _ in 0..height / 2 {
                (window[6], window[7]) = (rows.next::<TRUNCATES>(), rows.next::<TRUNCATES>());
                store_words(filter_columns(&window, 0, taps[0], 0), gx);
                store_words(filter_columns(&window, 1, taps[1], 0), gy);
                store_samples::<V, S, W>(filter_columns(&window, 2, taps[2], excess), samples);
                unroll::<6>(
                    #[inline(always)]
                    |y| window[y] = window[y + 2],
                );
                (samples, gx, gy) = (samples.down(2), gx.down(2), gy.down(2));
            }
        }
    }
}
