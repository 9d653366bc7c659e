//! Affine (warped) motion: the model, its fitting, and prediction from it.

mod divisor;
mod fit;
mod model;
mod precision;
mod predict;

pub use fit::{WarpBlock, WarpSample};
pub use model::WarpModel;
pub use predict::WarpReference;
