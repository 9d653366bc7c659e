//! AV1 translational motion compensation.

pub(crate) mod filters;
pub(crate) mod strips;

mod entries;
mod interpolation;

pub(crate) use entries::{Compound, Prep, Put};
pub use entries::{CompoundFn, PrepFn, PutFn, Source};
pub(crate) use interpolation::{Element, intermediate_bias, intermediate_bits};
pub use interpolation::{Filter, Filters};
