//! A plane's resolution relative to luma.

/// The directions in which a plane has half the resolution of luma.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Subsampling {
    /// Half as many columns.
    pub x: bool,
    /// Half as many rows.
    pub y: bool,
}

impl Subsampling {
    /// Luma, and 4:4:4 chroma.
    pub const NONE: Self = Self { x: false, y: false };
    /// 4:2:2 chroma.
    pub const CHROMA_422: Self = Self { x: true, y: false };
    /// 4:2:0 chroma.
    pub const CHROMA_420: Self = Self { x: true, y: true };
}
