//! A whole block: the choice of lanes for its depth, its size and its coefficients.

use super::coefficients::{clear, halve_power, narrow};
use super::duo::TransformKernels;
use super::flat::add_flat;
use super::passes::{Direction, used};
use crate::cursor::Cursor;
use crate::entry::entry;
use crate::sample::is_byte;
use crate::scratch::Scratch;
use crate::standard::av1_transform::sizes::Size;
use crate::standard::av1_transform::{Transform, TransformType, column_range, row_range};
use crate::{BitDepth, Sample};

/// Runs `$body` with `$name` as the first of three types if `$lanes` is 4, the second if it is 8, and
/// the third if it is more.
macro_rules! with_lanes {
    ($lanes:expr, [$four:ty, $eight:ty, $more:ty], $($function:ident).+::<_ $(, $rest:ty)*>$arguments:tt) => {
        if const { $lanes == 4 } {
            $($function).+::<$four $(, $rest)*>$arguments
        } else if const { $lanes == 8 } {
            $($function).+::<$eight $(, $rest)*>$arguments
        } else {
            $($function).+::<$more $(, $rest)*>$arguments
        }
    };
}

#[cfg_attr(optimised, inline(always))]
pub(crate) unsafe fn transform<I: TransformKernels, S: Sample, const W: usize, const H: usize>(
    block: Transform<S>,
) {
    // SAFETY: the contract of `TransformFn`.
    unsafe {
        if block.last | block.kind as usize == TransformType::DctDct as usize {
            add_flat::<I, S, W, H>(block);
        } else if const { is_byte::<S>() } {
            // Out of line, so that a flat block does not pay for its stack frame.
            block.call(entry!(I, bytes::<I, S, W, H>));
        } else if block.depth == BitDepth::Twelve {
            block.call(entry!(I, twelve_bits::<I, S, W, H>));
        } else {
            block.call(entry!(I, ten_bits::<I, S, W, H>));
        }
    }
}

/// The two passes of a block.
struct Plan<const W: usize, const H: usize> {
    along: Direction<W, H>,
    down: Direction<W, H>,
}

impl<const W: usize, const H: usize> Plan<W, H> {
    #[cfg_attr(optimised, inline(always))]
    fn new<S>(block: &Transform<S>, depth: BitDepth) -> Self {
        let [down, along] = block.kind.networks();
        let (columns, rows) = match Direction::<W, H>::IS_INLINED {
            true => (W, H),
            false => Size::<W, H>::extent(block.kind, block.last),
        };
        Self {
            along: Direction { network: along, used: used::<W>(columns), range: row_range(depth) },
            down: Direction { network: down, used: used::<H>(rows), range: column_range(depth) },
        }
    }

    /// The coefficients of the used columns.
    #[cfg_attr(optimised, inline(always))]
    fn count(&self) -> usize {
        self.along.used * Size::<W, H>::ROWS
    }
}

/// Room for the block between its passes.
type Middle<T> = Scratch<T, 64, 32>;

#[cfg_attr(optimised, inline(always))]
fn rows_of<T: Copy, const W: usize>(middle: &mut Middle<T>) -> Cursor<T> {
    middle.cursor().with_stride(W.max(8) as isize)
}

#[cfg_attr(optimised, inline(always))]
unsafe fn bytes<I: TransformKernels, S: Sample, const W: usize, const H: usize>(
    block: Transform<S>,
) {
    let (plan, mut room) = (Plan::<W, H>::new(&block, BitDepth::Eight), Middle::new());
    let (Plan { along, down }, count) = (&plan, plan.count());
    let (coefficients, middle) = (block.coefficients.cast::<i16>(), rows_of::<_, W>(&mut room));
    // SAFETY: the contract of `TransformFn`. Four columns fill a vector of that width.
    unsafe {
        if const { Size::<W, H>::IS_TWO_TO_ONE } {
            with_lanes!(H, [I::V256, I::V256, I::V512], halve_power::<_, i16>(coefficients, count));
        }
        with_lanes!(
            H,
            [I::Words4, I::Words8, I::Words16],
            along.rows::<_, i16>(coefficients, down.used, middle, 16)
        );
        with_lanes!(H, [I::V256, I::V256, I::V512], clear::<_, i16>(coefficients, count));
        with_lanes!(
            W,
            [I::Words4, I::Words8, I::Words16],
            down.columns::<_, S>(middle, block.dst, BitDepth::Eight)
        );
    }
}

#[cfg_attr(optimised, inline(always))]
unsafe fn ten_bits<I: TransformKernels, S: Sample, const W: usize, const H: usize>(
    block: Transform<S>,
) {
    let (plan, mut room) = (Plan::<W, H>::new(&block, BitDepth::Ten), Middle::new());
    let (Plan { along, down }, count, mut words) =
        (&plan, plan.count(), Scratch::<_, 32, 32>::new());
    let (coefficients, middle) = (block.coefficients.cast::<i32>(), rows_of::<_, W>(&mut room));
    let (words, rows, is_scaled) =
        (words.cursor().pointer, Size::<W, H>::ROWS, Size::<W, H>::IS_TWO_TO_ONE);
    // SAFETY: the contract of `TransformFn`. Four columns fill a vector of that width.
    unsafe {
        if with_lanes!(
            H,
            [I::V128, I::V128, I::V256],
            narrow::<_>(coefficients, count, rows, is_scaled, words)
        ) {
            with_lanes!(
                H,
                [I::Words4, I::Words8, I::Words16],
                along.rows::<_, i16>(words, down.used, middle, 16)
            );
        } else {
            wide_rows::<I, i16, W, H>(&plan, coefficients, middle);
        }
        with_lanes!(H, [I::V256, I::V256, I::V512], clear::<_, i32>(coefficients, count));
        with_lanes!(
            W,
            [I::Words4, I::Words8, I::Words16],
            down.columns::<_, S>(middle, block.dst, BitDepth::Ten)
        );
    }
}

#[cfg_attr(optimised, inline(always))]
unsafe fn twelve_bits<I: TransformKernels, S: Sample, const W: usize, const H: usize>(
    block: Transform<S>,
) {
    let (plan, mut room) = (Plan::<W, H>::new(&block, BitDepth::Twelve), Middle::new());
    let (coefficients, middle) = (block.coefficients.cast::<i32>(), rows_of::<_, W>(&mut room));
    let down = plan.down;
    // SAFETY: the contract of `TransformFn`. Four columns fill a vector of that width.
    unsafe {
        wide_rows::<I, i32, W, H>(&plan, coefficients, middle);
        with_lanes!(H, [I::V256, I::V256, I::V512], clear::<_, i32>(coefficients, plan.count()));
        with_lanes!(
            W,
            [I::Wide4, I::Wide8, I::Wide16],
            down.columns::<_, S>(middle, block.dst, BitDepth::Twelve)
        );
    }
}

/// # Safety
/// The contract of `TransformFn`, and `middle` must come from [`rows_of`].
#[cfg_attr(optimised, inline(always))]
unsafe fn wide_rows<I: TransformKernels, T: Copy, const W: usize, const H: usize>(
    plan @ Plan { along, down }: &Plan<W, H>,
    coefficients: *mut i32,
    middle: Cursor<T>,
) {
    // SAFETY: the caller's duty.
    unsafe {
        if const { Size::<W, H>::IS_TWO_TO_ONE } {
            with_lanes!(
                H,
                [I::V128, I::V256, I::V512],
                halve_power::<_, i32>(coefficients, plan.count())
            );
        }
        with_lanes!(
            H,
            [I::Wide4, I::Wide8, I::Wide16],
            along.rows::<_, T>(coefficients, down.used, middle, down.range)
        );
    }
}
