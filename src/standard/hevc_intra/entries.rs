//! The entries of HEVC intra prediction.

use crate::BitDepth;
use crate::entry::entries;

entries!(
    /// Makes the references of the block whose top-left sample is at `block` (8.4.4.2.2).
    ///
    /// # Safety
    /// It reads the available neighbours and nothing else, and writes 4*n* + 1 samples.
    #[arguments(Gather)]
    pub type GatherFn<S> = unsafe extern "C" fn(
        references: *mut S,
        block: *const S,
        stride: isize,
        left: u64,
        corner: bool,
        above: u64,
        depth: BitDepth,
    );

    /// Replaces the unavailable samples among references that the caller gathered (8.4.4.2.2).
    ///
    /// # Safety
    /// `side` is *n*. It reads and writes within 4*n* + 1 samples, of which the available ones must be
    /// initialised.
    #[arguments(Substitute)]
    pub type SubstituteFn<S> = unsafe extern "C" fn(
        references: *mut S,
        side: usize,
        left: u64,
        corner: bool,
        above: u64,
        depth: BitDepth,
    );

    /// Filters references (8.4.4.2.3). Whether a mode wants that is the caller's decision.
    ///
    /// # Safety
    /// It reads 4*n* + 1 samples, and writes as many.
    #[arguments(Filter)]
    pub type FilterFn<S> = unsafe extern "C" fn(dst: *mut S, references: *const S, depth: BitDepth);

    /// Predicts one mode (8.4.4.2.4 to 8.4.4.2.6).
    ///
    /// `filter_edges` turns on the boundary filter of DC and of modes 10 and 26, if *n* is below 32.
    ///
    /// # Safety
    /// `mode` is the entry's own index. It reads within 4*n* + 1 samples, and writes *n* x *n*.
    #[arguments(Predict)]
    pub type PredictFn<S> = unsafe extern "C" fn(
        dst: *mut S,
        dst_stride: isize,
        references: *const S,
        mode: u32,
        filter_edges: bool,
        depth: BitDepth,
    );

    /// Predicts modes 2 to 34 into blocks with no padding. **Modes 2 to 17 are left transposed.**
    ///
    /// Each mode takes `filtered` where its size and direction call for filtering, and `unfiltered`
    /// otherwise. The two may be the same. `filter_edges` is as for [`PredictFn`].
    ///
    /// # Safety
    /// It reads within 4*n* + 1 samples of each, and writes 33 * *n* * *n*. At *n* = 4 it does not read
    /// `filtered`.
    #[arguments(AllAngles)]
    pub type AllAnglesFn<S> = unsafe extern "C" fn(
        dst: *mut S,
        unfiltered: *const S,
        filtered: *const S,
        filter_edges: bool,
        depth: BitDepth,
    );
);
