//! The entries of intra prediction.

use crate::BitDepth;
use crate::entry::entries;

/// How chroma follows luma.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(C)]
pub struct Scale {
    /// `CflAlphaU` or `CflAlphaV`: from -16 to 16.
    pub alpha: i16,
    /// The largest sample: 255, 1023 or 4095.
    pub max_sample: u16,
}

entries!(
    /// A mode with no parameter: DC (7.11.2.5), vertical, horizontal or Paeth (7.11.2.2).
    ///
    /// # Safety
    /// The block has a transform size. Of the `width` samples after `corner` and the `height` before
    /// it, it reads the sides that the mode uses. Only Paeth reads the corner itself.
    #[arguments(Edged)]
    pub type EdgeFn<S> =
        unsafe extern "C" fn(dst: *mut S, dst_stride: isize, corner: *const S, height: usize);

    /// Fills a block with one sample.
    ///
    /// # Safety
    /// The block has a transform size.
    #[arguments(Fill)]
    pub type FillFn<S> =
        unsafe extern "C" fn(dst: *mut S, dst_stride: isize, sample: u32, height: usize);

    /// A directional mode (7.11.2.4) or a recursive one (7.11.2.3).
    ///
    /// A recursive `mode` is `filter_intra_mode`, from 0 to 4. A directional one is the sum of:
    ///
    /// - `pAngle`;
    /// - 512 times `filterType`, and 1024 times `enable_intra_edge_filter`;
    /// - between 90 and 180 degrees, the columns up to `maxX` times 2^16 and the rows up to `maxY`
    ///   times 2^24, each from 1 to 64. Past them, an edge must repeat its last sample, or the result
    ///   is unspecified. At these angles the corner is taken as already filtered (7.11.2.7).
    ///
    /// # Safety
    /// The block has a transform size, and `mode` is one that the entry is for. It reads the corner,
    /// and this many samples after and before it:
    ///
    /// - recursive: `width` and `height`, which is at most 32;
    /// - below 90 degrees: `width + min(width, height)` and none;
    /// - between 90 and 180 degrees: `width` and `height`;
    /// - above 180 degrees: none and `height + min(width, height)`.
    ///
    /// For a directional mode, each count is rounded up to a multiple of 32. The further samples have
    /// no effect.
    #[arguments(Moded)]
    pub type ModeFn<S> = unsafe extern "C" fn(
        dst: *mut S,
        dst_stride: isize,
        corner: *const S,
        height: usize,
        mode: u32,
        depth: BitDepth,
    );

    /// The first half of chroma from luma (7.11.5): `L[i][j] - lumaAvg` for a chroma block.
    ///
    /// # Safety
    /// `height` is 4, 8, 16 or 32. `columns` and `rows` are multiples of 4, from 4 to the block's sides.
    /// It reads the luma of that many chroma samples, and repeats the last for the rest. It writes
    /// `width * height` values, with no gap between rows.
    #[arguments(Luma)]
    pub type LumaFn<S> = unsafe extern "C" fn(
        detail: *mut i16,
        luma: *const S,
        luma_stride: isize,
        height: usize,
        columns: usize,
        rows: usize,
    );

    /// The second half of chroma from luma: DC prediction, plus the scaled detail of luma.
    ///
    /// # Safety
    /// The block has a transform size, of at most 32x32. It reads what its form of DC does, and
    /// `width * height` values of `detail`.
    #[arguments(Chroma)]
    pub type ChromaFn<S> = unsafe extern "C" fn(
        dst: *mut S,
        dst_stride: isize,
        corner: *const S,
        height: usize,
        detail: *const i16,
        scale: Scale,
    );

    /// Palette prediction (7.11.4). A byte of `indices` has two from 0 to 7, the first in its low four
    /// bits. Any other index gives an unspecified sample.
    ///
    /// # Safety
    /// `height` is a multiple of 4, from 4 to 64. It reads 8 `colours`, and `width * height / 2` bytes
    /// of `indices`.
    #[arguments(Palette)]
    pub type PaletteFn<S> = unsafe extern "C" fn(
        dst: *mut S,
        dst_stride: isize,
        colours: *const S,
        indices: *const u8,
        height: usize,
    );
);
