//! AV1 smooth intra prediction: the entry and the weights.

use crate::entry::entries;

entries!(
    /// Smooth intra prediction (7.11.2.6).
    ///
    /// # Safety
    /// The sides are powers of two from 4 to 64, at most 4 to 1. It reads `width` samples of `above`,
    /// left to right, and `height` samples of `left_upward`, bottom to top.
    #[arguments(Smooth)]
    pub type SmoothFn<S> = unsafe extern "C" fn(
        dst: *mut S,
        dst_stride: isize,
        above: *const S,
        left_upward: *const S,
        width: usize,
        height: usize,
    );
);

/// `Sm_Weights_Tx_*`, out of 256. Those of a side of `n` samples start at index `n`.
#[rustfmt::skip]
pub(crate) static WEIGHTS: [u8; 128] = [
    0, 0, 0, 0,
    255, 149, 85, 64,
    255, 197, 146, 105, 73, 50, 37, 32,
    255, 225, 196, 170, 145, 123, 102, 84, 68, 54, 43, 33, 26, 20, 17, 16,
    255, 240, 225, 210, 196, 182, 169, 157, 145, 133, 122, 111, 101, 92, 83, 74,
    66, 59, 52, 45, 39, 34, 29, 25, 21, 17, 14, 12, 10, 9, 8, 8,
    255, 248, 240, 233, 225, 218, 210, 203, 196, 189, 182, 176, 169, 163, 156, 150,
    144, 138, 133, 127, 121, 116, 111, 106, 101, 96, 91, 86, 82, 77, 73, 69,
    65, 61, 57, 54, 50, 47, 44, 41, 38, 35, 32, 29, 27, 25, 22, 20,
    18, 16, 15, 13, 12, 10, 9, 8, 7, 6, 6, 5, 5, 4, 4, 4,
];
