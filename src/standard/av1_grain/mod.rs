//! AV1 film grain synthesis.

pub(crate) mod gaussian;
pub(crate) mod random;

mod entries;
mod parameters;

pub(crate) use entries::{AddNoise, MakeTemplate};
pub use entries::{NoiseFn, NoiseSource, TemplateFn};
pub use parameters::{GrainParameters, PlaneGrain};
pub(crate) use parameters::{TEMPLATE_COLUMNS, TEMPLATE_ROWS, grain_range, template_size};
