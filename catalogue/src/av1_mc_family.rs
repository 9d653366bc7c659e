//! The family of AV1 translation: predictions, averages, compounds and edge emulation.

use crate::av1_average::Average;
use crate::av1_compound::Compound;
use crate::av1_mc::{self, Prediction, Prep, Put};
use crate::edges::Edges;
use crate::{Case, Family, Recipe};

pub(crate) const FAMILY: Family = Family { name: "av1.mc", checked, timed };

fn checked() -> Vec<Case> {
    let mut cases = av1_mc::checked();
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
