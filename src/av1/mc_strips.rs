//! How a compound prediction is cut up: into strips, whose intermediates stay in the nearest cache.

use super::raw::Source;
use crate::cursor::Cursor;
use crate::scratch::Scratch;

pub(crate) const STRIP_WIDTH: usize = 32;

/// Room for the intermediate of a strip.
pub(crate) type Held = Scratch<i16, STRIP_WIDTH, 128>;

/// Calls `predict` for each strip of a block whose width is a power of two.
#[inline(always)]
pub(crate) fn for_each_strip<S: Copy>(
    dst: Cursor<S>,
    sources: &[Source<S>; 2],
    width: usize,
    predict: impl Fn(Cursor<S>, &[Source<S>; 2]),
) {
    for x in (0..width).step_by(STRIP_WIDTH) {
        predict(
            dst.right(x),
            &sources.map(|source| Source { pointer: source.pointer.wrapping_add(x), ..source }),
        );
    }
}
