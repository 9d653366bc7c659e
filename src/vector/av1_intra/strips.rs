//! The strips of columns that the directional modes go down, four rows at a time.

use super::IntraVector;
use super::rows::store_words;
use super::steps::Steps;
use crate::Sample;
use crate::cursor::Cursor;
use crate::vector::Isa;

/// Calls a function with the vector for a block's width, and the columns that one strip of it has.
macro_rules! with_strips {
    ($function:ident::<_, _ $(, $generic:tt)*> $arguments:tt) => {
        if const { W >= 16 && I::V256::WORDS == 16 } {
            $function::<I::V256, 16 $(, $generic)*> $arguments
        } else if const { W >= 8 } {
            $function::<I::V256, 8 $(, $generic)*> $arguments
        } else {
            $function::<I::V256, 4 $(, $generic)*> $arguments
        }
    };
}
pub(super) use with_strips;

#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn four_from_above<V: IntraVector, S: Sample, const C: usize>(
    dst: Cursor<S>,
    steps: Steps,
    left: usize,
    top: usize,
) {
    // SAFETY: the caller vouches for the rows and their steps.
    unsafe {
        store_words::<V, S, C>(
            dst,
            #[cfg_attr(optimised, inline(always))]
            |x, y| steps.across::<V, S, C>(left + x, top, y),
        );
    }
}

/// `x`, in a form that keeps a loop over several strips rolled.
#[cfg_attr(optimised, inline(always))]
pub(super) fn next_strip<V: IntraVector>(x: usize, columns: usize, width: usize) -> usize {
    if columns == width { x } else { V::Isa::hidden(x) }
}

#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn store_four<V: IntraVector, S: Sample, const C: usize>(
    dst: Cursor<S>,
    rows: [V; 4],
) {
    // SAFETY: the caller vouches for the rows.
    unsafe { store_words::<V, S, C>(dst, |_, y| rows[y]) }
}
