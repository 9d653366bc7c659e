//! The filters: a multiply-add by one lane of the taps for each row or shifted row.

use core::arch::aarch64::*;

use crate::aarch64::vector::{Sums, lane, load_words, window, with_lane};
use crate::cursor::Cursor;
use crate::sample::is_byte;
use crate::standard::av1_mc::intermediate_bits;
use crate::vector::av1_mc::leaf::word_taps;
use crate::{BitDepth, Sample};

static WORD_TAPS: [[i16; 8]; 96] = word_taps();

#[derive(Clone, Copy)]
pub(super) struct Taps<const TAPS: usize>(int16x8_t);

impl<const TAPS: usize> Taps<TAPS> {
    /// The columns or rows that the filter reaches before its own.
    pub const REACH: usize = TAPS.saturating_sub(2) / 2;

    #[cfg_attr(optimised, inline(always))]
    pub fn new(row: usize) -> Self {
        // SAFETY: a row has eight taps.
        Self(unsafe { vld1q_s16(WORD_TAPS[row].as_ptr()) })
    }

    /// One tap in every byte.
    #[cfg_attr(optimised, inline(always))]
    pub fn byte(self, tap: usize) -> int8x16_t {
        // SAFETY: NEON is in the baseline.
        unsafe {
            let bytes = vmovn_s16(self.0);
            with_lane!(tap, vdupq_lane_s8(bytes))
        }
    }

    /// The sums in 16 bits, which is enough over 8-bit samples.
    #[cfg_attr(optimised, inline(always))]
    pub fn word_sums(self, input: impl Fn(usize) -> int16x8_t) -> int16x8_t {
        // SAFETY: NEON is in the baseline.
        unsafe {
            (0..TAPS).fold(vdupq_n_s16(0), |sum, t| vmlaq_s16(sum, input(t), lane(self.0, t)))
        }
    }

    #[cfg_attr(optimised, inline(always))]
    pub fn sums(self, input: impl Fn(usize) -> int16x8_t) -> Sums {
        (0..TAPS).fold(Sums::splat(0), |sums, t| sums.add_product(input(t), lane(self.0, t)))
    }

    /// Filters along one row of 8, or two rows if `W` is 2 or 4, to the intermediate's precision.
    ///
    /// # Safety
    /// The rows must be readable, with the margins of `PutFn`.
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn along_rows<S: Sample, const W: usize>(
        self,
        src: Cursor<S>,
        depth: BitDepth,
    ) -> int16x8_t {
        // SAFETY: the caller's duty. The loads span columns -1..7, or -3..13.
        unsafe {
            let (first, second) = if W <= 4 {
                (load_words::<S, 8>(src.left(1)), load_words::<S, 8>(src.left(1).down(1)))
            } else if is_byte::<S>() {
                let bytes = vld1q_u8(src.left(3).pointer.cast());
                let (low, high) = (vmovl_u8(vget_low_u8(bytes)), vmovl_high_u8(bytes));
                (vreinterpretq_s16_u16(low), vreinterpretq_s16_u16(high))
            } else {
                (load_words::<S, 8>(src.left(3)), load_words::<S, 8>(src.right(5)))
            };
            // Two narrow rows are filtered interleaved, so that one shift moves both.
            let input = |t: usize| match W {
                ..=4 => {
                    let (low, high) = (vzip1q_s16(first, second), vzip2q_s16(first, second));
                    if 1 - Self::REACH + t == 4 {
                        high
                    } else {
                        window(low, high, 2 * (1 - Self::REACH + t))
                    }
                }
                _ => window(first, second, 3 - Self::REACH + t),
            };
            let words = if is_byte::<S>() {
                vrshrq_n_s16::<2>(self.word_sums(input))
            } else {
                self.sums(input).round(6 - intermediate_bits(depth))
            };
            if W > 4 {
                return words;
            }
            let by_rows = vld1q_u8([0, 1, 4, 5, 8, 9, 12, 13, 2, 3, 6, 7, 10, 11, 14, 15].as_ptr());
            vreinterpretq_s16_u8(vqtbl1q_u8(vreinterpretq_u8_s16(words), by_rows))
        }
    }
}

/// Slides the inputs of a vertical filter of 4 taps or more down `height` rows, of which `read` gives one at a time.
/// `emit` takes each output row's number and its inputs.
#[cfg_attr(optimised, inline(always))]
pub(super) fn slide<S: Copy, R: Copy, const TAPS: usize>(
    src: Cursor<S>,
    height: usize,
    read: impl Fn(Cursor<S>) -> R,
    emit: impl Fn(usize, &[R]),
) {
    let mut src = src.up(Taps::<TAPS>::REACH);
    let top = read(src);
    slide_by_two::<R, TAPS>(
        height,
        Some(top),
        #[cfg_attr(optimised, inline(always))]
        || {
            src = src.down(2);
            [read(src.up(1)), read(src)]
        },
        #[cfg_attr(optimised, inline(always))]
        |y, inputs| {
            emit(y, inputs);
            emit(y + 1, &inputs[1..]);
        },
    );
}

/// As [`slide`], for vectors of a row of 8, or of two rows if `W` is 2 or 4.
#[cfg_attr(optimised, inline(always))]
pub(super) fn slide_vectors<S: Copy, const W: usize, const TAPS: usize>(
    src: Cursor<S>,
    height: usize,
    read: impl Fn(Cursor<S>) -> int16x8_t,
    emit: impl Fn(usize, &[int16x8_t]),
) {
    if W > 4 {
        return slide::<S, _, TAPS>(src, height, read, emit);
    }
    let top = src.up(Taps::<TAPS>::REACH);
    let (mut previous, mut src) = (read(top.with_stride(0)), top.down(1));
    slide_by_two::<_, TAPS>(
        height,
        None,
        #[cfg_attr(optimised, inline(always))]
        || {
            let rows = read(src);
            src = src.down(2);
            [window(core::mem::replace(&mut previous, rows), rows, 4), rows]
        },
        emit,
    );
}

/// The inputs start with `first`, if there is one, and `next` adds two at each step.
#[cfg_attr(optimised, inline(always))]
fn slide_by_two<R: Copy, const TAPS: usize>(
    height: usize,
    first: Option<R>,
    mut next: impl FnMut() -> [R; 2],
    emit: impl Fn(usize, &[R]),
) {
    let (start, [a, b]) = (usize::from(first.is_some()), next());
    let mut inputs = [first.unwrap_or(a); 10];
    (inputs[start], inputs[start + 1]) = (a, b);
    if TAPS > 4 {
        [inputs[start + 2], inputs[start + 3]] = next();
    }
    if TAPS > 6 {
        [inputs[start + 4], inputs[start + 5]] = next();
    }
    let mut y = 0;
    loop {
        [inputs[start + TAPS - 2], inputs[start + TAPS - 1]] = next();
        emit(y, &inputs);
        let [_, _, c, d, e, f, g, h, i, j] = inputs;
        inputs = [c, d, e, f, g, h, i, j, j, j];
        y += 2;
        if y == height {
            break;
        }
    }
}
