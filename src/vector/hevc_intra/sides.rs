//! References as a vector kernel sees them, which makes horizontal and vertical modes alike.

use crate::Sample;
use crate::cursor::Cursor;
use crate::standard::hevc_intra::filtering::wants_filtering;

/// The three parts of the references of an `N` x `N` block. Each side has 2 * `N` samples.
#[derive(Clone, Copy)]
pub(crate) struct Sides<S, const N: usize> {
    pub corner: *const S,
    /// The side that the mode predicts from.
    pub main: *const S,
    pub other: *const S,
}

impl<S: Sample, const N: usize> Sides<S, N> {
    /// The main side is the left column if `is_horizontal`, and the row above if not.
    #[cfg_attr(optimised, inline(always))]
    pub fn new(references: *const S, is_horizontal: bool) -> Self {
        let (above, left) = (references.wrapping_add(1), references.wrapping_add(1 + 2 * N));
        let (main, other) = if is_horizontal { (left, above) } else { (above, left) };
        Self { corner: references, main, other }
    }

    /// The line of an angle that is not negative, which never uses its sample 0.
    #[cfg_attr(optimised, inline(always))]
    pub fn line(self) -> *const S {
        self.main.wrapping_sub(1)
    }
}

/// The arguments of `AllAnglesFn` that say where each mode reads and writes.
#[derive(Clone, Copy)]
pub(crate) struct ModePairs<S, const N: usize> {
    pub dst: *mut S,
    pub unfiltered: *const S,
    pub filtered: *const S,
}

impl<S: Sample, const N: usize> ModePairs<S, N> {
    /// The block and the sides of a mode from 18 to 34, and of the horizontal mode that mirrors it.
    /// Predicting that as the vertical one, from the other side, is what leaves it transposed.
    #[cfg_attr(optimised, inline(always))]
    pub fn pair(self, mode: u32) -> [(Cursor<S>, Sides<S, N>); 2] {
        let references = if wants_filtering::<N>(mode) { self.filtered } else { self.unfiltered };
        let block = |mode: u32| Cursor::new(self.dst, N as isize).down((mode as usize - 2) * N);
        [
            (block(mode), Sides::new(references, false)),
            (block(36 - mode), Sides::new(references, true)),
        ]
    }
}

/// How many of [`ModePairs::pair`] to predict: mode 18 is its own mirror image.
#[cfg_attr(optimised, inline(always))]
pub(crate) const fn mirror_images(mode: u32) -> usize {
    if mode == 18 { 1 } else { 2 }
}
