//! The component, and the stream's switches, that decide which filters a block gets.

use super::raw::{FilterFn, Table};
use super::{BlockSize, Mode};
use crate::standard::hevc_intra::filtering::FILTERED_MODES;

const IS_LUMA: u8 = 1;
const IS_SUBSAMPLED: u8 = 1 << 1;
const STRONG_SMOOTHING: u8 = 1 << 2;
const SMOOTHING_DISABLED: u8 = 1 << 3;
const BOUNDARY_FILTER_DISABLED: u8 = 1 << 4;
const EDGE_FILTERS_DISABLED: u8 = 1 << 5;

/// Which filters apply to a plane's blocks. Start from the component's constant.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Settings {
    flags: u8,
}

impl Settings {
    /// Luma, with every flag 0.
    pub const LUMA: Self = Self { flags: IS_LUMA };
    /// 4:4:4 chroma, whose references are filtered.
    pub const CHROMA_444: Self = Self { flags: 0 };
    /// 4:2:0 or 4:2:2 chroma, which has no filter at all.
    pub const CHROMA_SUBSAMPLED: Self = Self { flags: IS_SUBSAMPLED };

    /// Sets `strong_intra_smoothing_enabled_flag`, which affects 32x32 luma.
    #[inline]
    #[must_use]
    pub const fn with_strong_smoothing(self, flag: bool) -> Self {
        self.with(STRONG_SMOOTHING, flag)
    }

    /// Sets `intra_smoothing_disabled_flag`, which turns off all filtering of references.
    #[inline]
    #[must_use]
    pub const fn with_smoothing_disabled(self, flag: bool) -> Self {
        self.with(SMOOTHING_DISABLED, flag)
    }

    /// Sets `disableIntraBoundaryFilter`, which turns off the edge filter of modes 10 and 26.
    #[inline]
    #[must_use]
    pub const fn with_boundary_filter_disabled(self, flag: bool) -> Self {
        self.with(BOUNDARY_FILTER_DISABLED, flag)
    }

    /// Turns off the edge filters of DC as well as of modes 10 and 26. That is what the reference
    /// software, HM, does for screen content's `intra_boundary_filtering_disabled_flag`.
    #[inline]
    #[must_use]
    pub const fn with_edge_filters_disabled(self, flag: bool) -> Self {
        self.with(EDGE_FILTERS_DISABLED, flag)
    }

    #[inline]
    const fn with(self, bit: u8, is_set: bool) -> Self {
        Self { flags: if is_set { self.flags | bit } else { self.flags & !bit } }
    }

    /// Whether all of the bits `set` are, and none of `clear`.
    #[inline]
    fn has(self, set: u8, clear: u8) -> bool {
        self.flags & (set | clear) == set
    }

    /// `filterFlag` (8.4.4.2.3).
    #[inline]
    pub(super) fn filters_references(self, size: BlockSize, mode: Mode) -> bool {
        FILTERED_MODES[size.index()] >> mode.number() & 1 == 1
            && self.has(0, IS_SUBSAMPLED | SMOOTHING_DISABLED)
    }

    #[inline]
    pub(super) fn may_smooth_strongly(self, size: BlockSize) -> bool {
        size == BlockSize::ThirtyTwo && self.has(IS_LUMA | STRONG_SMOOTHING, 0)
    }

    /// The entry that filters this size's references.
    #[inline]
    pub(super) fn filter<S>(self, table: &Table<S>, size: BlockSize) -> FilterFn<S> {
        if self.may_smooth_strongly(size) {
            table.filter_strong
        } else {
            table.filter[size.index()]
        }
    }

    #[inline]
    pub(super) fn filters_edges(self, mode: Mode) -> bool {
        let for_mode = if mode == Mode::DC { 0 } else { BOUNDARY_FILTER_DISABLED };
        self.has(IS_LUMA, EDGE_FILTERS_DISABLED | for_mode)
    }
}
