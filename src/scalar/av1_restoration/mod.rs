//! AV1 loop restoration (7.17).
//!
//! Both filters keep the few rows that they still need, so they can overwrite their source.

mod line;
mod self_guided;
mod wiener;

pub(crate) use self_guided::self_guided;
pub(crate) use wiener::wiener;
