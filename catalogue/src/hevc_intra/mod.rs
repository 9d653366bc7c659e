//! HEVC intra prediction.

mod blocks;
mod neighbours;
mod prediction;

pub use blocks::{IntraBuffers, Modes};
use neighbours::Substitute;
pub use neighbours::{Gather, InPlace, Pattern};
pub use prediction::{AllAngles, Filter, Predict};

use crate::{Case, Content, Family, Recipe};

pub(crate) const FAMILY: Family = Family { name: "hevc.intra", checked, timed };

fn checked() -> Vec<Case> {
    let mut cases = Vec::new();
    cases.extend(Gather::checked().flat_map(|recipe| recipe.cases(&[Content::Random])));
    cases.extend(Substitute::checked().flat_map(|recipe| recipe.cases(&[Content::Random])));
    cases.extend(Filter::checked().flat_map(|recipe| recipe.cases(Content::LEGAL)));
    cases.extend(Predict::checked().flat_map(|recipe| recipe.cases(Content::LEGAL)));
    cases.extend(AllAngles::checked().flat_map(|recipe| recipe.cases(Content::LEGAL)));
    cases.extend(InPlace::checked().flat_map(|recipe| recipe.cases(&[Content::Random])));
    cases
}

fn timed() -> Vec<Case> {
    (Gather::timed().flat_map(Recipe::timed_cases))
        .chain(Filter::timed().flat_map(Recipe::timed_cases))
        .chain(Predict::timed().flat_map(Recipe::timed_cases))
        .chain(AllAngles::timed().flat_map(Recipe::timed_cases))
        .chain(InPlace::timed().flat_map(Recipe::timed_cases))
        .collect()
}
