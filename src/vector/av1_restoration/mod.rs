//! AV1 loop restoration.
//!
//! Each source row is first copied to a padded *line*. So the filters meet no edges, load at any
//! offset in place of shuffling, and may overwrite their source. A line is copied one step before it
//! is read, since a load that straddles recent stores would stall.

mod boxes;
mod lines;
mod operations;
mod projection;
mod self_guided;
mod wiener;
mod workspace;

pub(crate) use operations::{RestorationKernels, RestorationVector, Wide, coarse_complements};
pub(crate) use self_guided::self_guided;
pub(crate) use wiener::{BYTE_BIAS, WORD_BIAS, wiener};
