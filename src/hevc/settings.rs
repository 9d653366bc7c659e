//! The component, and the stream's switches, that decide which filters a block gets.

use super::filtering::wants_filtering;
use super::raw::{FilterFn, Table};
use super::{BlockSize, Mode};

/// Which filters apply to a plane's blocks. Start from the component's constant.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Settings {
    is_luma: bool,
    is_subsampled: bool,
    strong_smoothing: bool,
    smoothing_disabled: bool,
    boundary_filter_disabled: bool,
}

impl Settings {
    /// Luma, with all three flags 0.
    pub const LUMA: Self = Self {
        is_luma: true,
        is_subsampled: false,
        strong_smoothing: false,
        smoothing_disabled: false,
        boundary_filter_disabled: false,
    };
    /// 4:4:4 chroma, whose references are filtered.
    pub const CHROMA_444: Self = Self { is_luma: false, ..Self::LUMA };
    /// 4:2:0 or 4:2:2 chroma, which has no filter at all.
    pub const CHROMA_SUBSAMPLED: Self = Self { is_subsampled: true, ..Self::CHROMA_444 };

    /// Sets `strong_intra_smoothing_enabled_flag`, which affects 32x32 luma.
    #[inline]
    #[must_use]
    pub const fn with_strong_smoothing(self, flag: bool) -> Self {
        Self { strong_smoothing: flag, ..self }
    }

    /// Sets `intra_smoothing_disabled_flag`, which turns off all filtering of references.
    #[inline]
    #[must_use]
    pub const fn with_smoothing_disabled(self, flag: bool) -> Self {
        Self { smoothing_disabled: flag, ..self }
    }

    /// Sets `disableIntraBoundaryFilter`, which turns off the edge filter of modes 10 and 26.
    #[inline]
    #[must_use]
    pub const fn with_boundary_filter_disabled(self, flag: bool) -> Self {
        Self { boundary_filter_disabled: flag, ..self }
    }

    /// `filterFlag` (8.4.4.2.3).
    #[inline]
    pub(super) fn filters_references(self, size: BlockSize, mode: Mode) -> bool {
        !self.is_subsampled
            && !self.smoothing_disabled
            && wants_filtering(size.side(), mode.number())
    }

    #[inline]
    pub(super) fn may_smooth_strongly(self, size: BlockSize) -> bool {
        self.strong_smoothing && self.is_luma && size == BlockSize::ThirtyTwo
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
        self.is_luma && (mode == Mode::DC || !self.boundary_filter_disabled)
    }
}
