//! AV1 intra prediction.

mod direction;
mod entries;
mod tables;

pub(crate) use direction::{ABOVE, BOTH, Direction, EDGE_KERNELS, LEFT, UPSAMPLE, derivative};
pub(crate) use entries::{Chroma, Edged, Fill, Luma, Moded, Palette};
pub use entries::{ChromaFn, EdgeFn, FillFn, LumaFn, ModeFn, PaletteFn, Scale};
pub(crate) use tables::FILTER_TAPS;
