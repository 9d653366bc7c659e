//! AV1 loop restoration.
//!
//! Both filters load their source at each offset in place of shuffling it. Where it meets an edge they
//! read a padded copy, made well before, since a load that straddles recent stores would stall.

mod boxes;
mod ends;
mod lines;
mod operations;
mod projection;
mod self_guided;
mod strip;
mod wiener;
mod workspace;

pub(crate) use operations::{RestorationKernels, RestorationVector, Wide, coarse_complements};
pub(crate) use self_guided::self_guided;
pub(crate) use wiener::{BYTE_BIAS, WORD_BIAS, wiener};
