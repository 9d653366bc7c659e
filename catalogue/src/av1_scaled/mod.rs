//! AV1 prediction from scaled references, and super-resolution.

mod predict;
mod upscale;

pub use predict::{Prediction, Prep, Put};
pub use upscale::Upscale;

use crate::{Case, Family, Recipe};

pub(crate) const FAMILY: Family = Family { name: "av1.scaled", checked, timed };

fn checked() -> Vec<Case> {
    let mut cases = Vec::new();
    for (block, contents) in Prediction::checked() {
        cases.extend(Put(block).cases(contents).chain(Prep(block).cases(contents)));
    }
    cases.extend(Upscale::checked().flat_map(|rows| rows.cases(Upscale::CONTENTS)));
    cases
}

fn timed() -> Vec<Case> {
    let predictions =
        Prediction::timed().flat_map(|block| [Put(block).timed_cases(), Prep(block).timed_cases()]);
    predictions.chain(Upscale::timed().map(Recipe::timed_cases)).flatten().collect()
}
