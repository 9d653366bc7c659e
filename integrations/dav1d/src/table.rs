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
    /// `Dav1dLoopRestorationDSPContext`.
    LoopRestoration,
}

impl Table {
    /// The number of function pointers in the table.
    pub const fn slots(self) -> usize {
        match self {
            Self::IntraPrediction => 24,
            Self::MotionCompensation => 53,
            Self::Cdef => 4,
            Self::InverseTransform => 19 * 17,
            Self::LoopRestoration => 5,
        }
    }
}
