//! What a vector needs of a row, and what fetches that.

use crate::vector::Vector;

/// Where the columns of one vector lie in a row.
#[derive(Clone, Copy)]
pub(crate) struct Span {
    /// The sample under the first column's first tap. It is from -4 to the row's last.
    pub first: isize,
    /// The row's samples, of which there are at least 8.
    pub row_length: usize,
    /// The first column's fraction of a sample, and the step, which is at most 2 samples.
    pub phase: u32,
    pub step: u32,
    /// The fractional bits of those two.
    pub bits: u32,
    /// Whether taps may lie outside the row. It is a constant.
    pub overhangs: bool,
}

impl Span {
    /// Each column's position, counted from `first`.
    ///
    /// # Safety
    /// The CPU must run the vector.
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn positions<V: Vector>(self) -> V {
        const COUNTING: [i32; 16] = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15];
        // SAFETY: the caller's duty, and the table is as long as the widest vector.
        unsafe {
            let steps = V::load(COUNTING.as_ptr()).mul_low_i32(V::splat_i32(self.step as i32));
            steps.add_i32(V::splat_i32(self.phase as i32))
        }
    }
}

/// How a vector gets its samples. A *group* is 32 bits of them for each column: four bytes, or a pair
/// of words.
pub(crate) trait Windows<V>: Copy {
    /// Whether these are the windows to use for such a row, at a step in 1024ths.
    #[cfg_attr(optimised, inline(always))]
    fn suits<S>(_row_length: usize, _step: u32) -> bool {
        true
    }

    /// `positions` are the span's.
    fn new<S>(span: Span, positions: V) -> Self;

    /// The groups under the first eight taps. Bytes have only two.
    ///
    /// # Safety
    /// The row must be readable, and one that these windows are for.
    unsafe fn fetch<S>(&self, row: *const S) -> [V; 4];
}
