//! HEVC: intra prediction, from a block's neighbours to all 35 modes.
//!
//! A decoder calls [`Kernels::predict_in_place`] once for each block. An encoder prepares a block's
//! [`References`] once, and predicts any number of modes from them.
//!
//! Section numbers are those of *ITU-T H.265*.

pub mod raw;

mod availability;
mod block;
mod in_place;
mod kernels;
mod mode;
mod references;
mod settings;
mod sides;

pub use availability::Availability;
pub use block::{Block, BlockSize};
pub use kernels::Kernels;
pub use mode::Mode;
pub use references::References;
pub use settings::Settings;
pub use sides::Sides;
