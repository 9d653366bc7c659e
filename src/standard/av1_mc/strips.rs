//! How a compound prediction is cut up: into strips, whose intermediates stay in the nearest cache.

use super::Source;
use crate::cursor::Cursor;
use crate::scratch::Scratch;

/// Room for the intermediate of a strip.
pub(crate) type Held = Scratch<i16, 64, 64>;

/// The most columns that [`Held`] has room for.
#[cfg_attr(optimised, inline(always))]
pub(crate) const fn widest_held(height: usize) -> usize {
    if height <= 64 { 64 } else { 32 }
}

/// Calls `predict` at every `columns` columns of a block.
#[cfg_attr(optimised, inline(always))]
pub(crate) fn for_each_strip<S: Copy>(
    dst: Cursor<S>,
    sources: &[Source<S>; 2],
    width: usize,
    columns: usize,
    predict: impl Fn(Cursor<S>, &[Source<S>; 2]),
) {
    let mut x = 0;
    while x < width {
        predict(
            dst.right(x),
            &sources.map(|source| Source { pointer: source.pointer.wrapping_add(x), ..source }),
        );
        x += columns;
    }
}
