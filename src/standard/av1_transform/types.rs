//! The transform types, and the ranges of their passes.

use crate::BitDepth;

/// `PlaneTxType`, in the specification's numbering. A name has the vertical transform first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(u32)]
pub enum TransformType {
    /// `DCT_DCT`.
    DctDct = 0,
    /// `ADST_DCT`.
    AdstDct = 1,
    /// `DCT_ADST`.
    DctAdst = 2,
    /// `ADST_ADST`.
    AdstAdst = 3,
    /// `FLIPADST_DCT`.
    FlippedDct = 4,
    /// `DCT_FLIPADST`.
    DctFlipped = 5,
    /// `FLIPADST_FLIPADST`.
    FlippedFlipped = 6,
    /// `ADST_FLIPADST`.
    AdstFlipped = 7,
    /// `FLIPADST_ADST`.
    FlippedAdst = 8,
    /// `IDTX`.
    Identity = 9,
    /// `V_DCT`.
    VerticalDct = 10,
    /// `H_DCT`.
    HorizontalDct = 11,
    /// `V_ADST`.
    VerticalAdst = 12,
    /// `H_ADST`.
    HorizontalAdst = 13,
    /// `V_FLIPADST`.
    VerticalFlipped = 14,
    /// `H_FLIPADST`.
    HorizontalFlipped = 15,
}

/// A 1-D transform.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Network {
    Dct,
    Adst,
    /// The ADST, with its outputs in reverse.
    Flipped,
    Identity,
}

/// The places of the passes in [`TransformType::networks`].
pub(crate) const DOWN: usize = 0;
pub(crate) const ALONG: usize = 1;

const NETWORKS: &[[Network; 2]; 16] = {
    use Network::{Adst, Dct, Flipped, Identity};
    &[
        [Dct, Dct],
        [Adst, Dct],
        [Dct, Adst],
        [Adst, Adst],
        [Flipped, Dct],
        [Dct, Flipped],
        [Flipped, Flipped],
        [Adst, Flipped],
        [Flipped, Adst],
        [Identity, Identity],
        [Dct, Identity],
        [Identity, Dct],
        [Adst, Identity],
        [Identity, Adst],
        [Flipped, Identity],
        [Identity, Flipped],
    ]
};

impl TransformType {
    /// Every type, so that `ALL[n]` has the number `n`.
    pub const ALL: [Self; 16] = [
        Self::DctDct,
        Self::AdstDct,
        Self::DctAdst,
        Self::AdstAdst,
        Self::FlippedDct,
        Self::DctFlipped,
        Self::FlippedFlipped,
        Self::AdstFlipped,
        Self::FlippedAdst,
        Self::Identity,
        Self::VerticalDct,
        Self::HorizontalDct,
        Self::VerticalAdst,
        Self::HorizontalAdst,
        Self::VerticalFlipped,
        Self::HorizontalFlipped,
    ];

    /// Whether any of the standard's sets of types has this one, at one of the 19 sizes.
    #[inline]
    pub const fn is_allowed(self, width: usize, height: usize) -> bool {
        let last = match if width > height { width } else { height } {
            16 if width == height => Self::HorizontalDct,
            ..=16 => Self::HorizontalFlipped,
            32 if matches!(self, Self::Identity) => Self::Identity,
            _ => Self::DctDct,
        };
        self as u32 <= last as u32
    }

    /// The transform down the columns, and the one along the rows.
    #[cfg_attr(optimised, inline(always))]
    pub(crate) fn networks(self) -> [Network; 2] {
        NETWORKS[self as usize]
    }

    /// Whether it has the network at this place of [`networks`](Self::networks). With constant
    /// arguments that is the test of one bit, where the table might miss the cache.
    #[cfg_attr(optimised, inline(always))]
    pub(crate) fn has<const PLACE: usize>(self, network: Network) -> bool {
        let types = const {
            let (mut types, mut kind) = ([0_u32; 4], 0);
            while kind < 16 {
                types[NETWORKS[kind][PLACE] as usize] |= 1 << kind;
                kind += 1;
            }
            types
        };
        types[network as usize] >> self as u32 & 1 != 0
    }
}

/// `rowClampRange`.
#[cfg_attr(optimised, inline(always))]
pub(crate) const fn row_range(depth: BitDepth) -> u32 {
    depth.bits() + 8
}

/// `colClampRange`.
#[cfg_attr(optimised, inline(always))]
pub(crate) const fn column_range(depth: BitDepth) -> u32 {
    if depth.bits() == 12 { 18 } else { 16 }
}
