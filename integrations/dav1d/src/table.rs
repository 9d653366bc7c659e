//! dav1d's tables of function pointers.

/// One of the decoder's tables, which is a struct of nothing but function pointers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Table {
    /// `Dav1dIntraPredDSPContext`.
    IntraPrediction,
    /// `Dav1dMCDSPContext`.
    MotionCompensation,
    /// `Dav1dCdefDSPContext`.
    Cdef,
    /// `Dav1dInvTxfmDSPContext`.
    InverseTransform,
    /// dav1d has no table of these, but names them at compile time: `dav1d_msac_decode_` followed by
    /// `symbol_adapt4`, `symbol_adapt8`, `symbol_adapt16`, `bool_adapt`, `bool_equi`, `bool` and
    /// `hi_tok`. Replace all of them or none. They are for 64-bit targets, and the same at any depth.
    /// A decoder in Rust does better to inline [`SymbolDecoder`](crate::SymbolDecoder).
    Symbols,
    /// `Dav1dFilmGrainDSPContext`.
    FilmGrain,
    /// `Dav1dLoopFilterDSPContext`.
    LoopFilter,
    /// `Dav1dLoopRestorationDSPContext`.
    LoopRestoration,
    /// `Dav1dRefmvsDSPContext`, which is the same at any depth. The scalar backend leaves it alone.
    MotionVectors,
    /// `Dav1dPalDSPContext`, which is the same at any depth. The scalar backend leaves it alone.
    PaletteIndices,
}

impl Table {
    /// The number of function pointers in the table.
    pub const fn slots(self) -> usize {
        match self {
            Self::IntraPrediction => 24,
            Self::MotionCompensation => 53,
            Self::Cdef => 4,
            Self::InverseTransform => 19 * 17,
            Self::Symbols => 7,
            Self::FilmGrain => 8,
            Self::LoopFilter => 4,
            Self::LoopRestoration => 5,
            Self::MotionVectors => 3,
            Self::PaletteIndices => 1,
        }
    }
}
