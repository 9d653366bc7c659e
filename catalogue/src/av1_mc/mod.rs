//! AV1 translation: predictions, averages, compounds and edge emulation.

mod average;
mod compound;
mod edges;
pub(crate) mod filters;
mod predict;

pub(crate) use average::intermediate;
pub use average::{Average, AverageBuffers};
pub use compound::{Compound, CompoundBuffers};
pub use edges::Edges;
pub use filters::FilterPair;
pub(crate) use predict::WIDTHS;
pub use predict::{McBuffers, Prediction, Prep, Put};

use crate::{Case, Family, Recipe};

pub(crate) const FAMILY: Family = Family { name: "av1.mc", checked, timed };

fn checked() -> Vec<Case> {
    let mut cases = predict::checked();
    cases.extend(Average::checked().chain(Compound::checked()).chain(Edges::checked()));
    cases
}

fn timed() -> Vec<Case> {
    let predictions =
        Prediction::timed().flat_map(|block| [Put(block).timed_cases(), Prep(block).timed_cases()]);
    let averages =
        Average::timed().map(Recipe::timed_cases).chain(Compound::timed().map(Recipe::timed_cases));
    predictions.chain(averages).chain(Edges::timed().map(Recipe::timed_cases)).flatten().collect()
}
