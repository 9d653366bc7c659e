//! AV1's masked and overlapped blends.

mod compound;
mod in_place;
mod inputs;

pub use compound::{Compound, CompoundBuffers, Weights};
pub use in_place::{InPlace, InPlaceBuffers, Source};

use crate::{Content, Family, Recipe};

pub(crate) const FAMILY: Family = Family {
    name: "av1.blend",
    checked: || {
        let compounds = Compound::checked().flat_map(|recipe| recipe.cases(recipe.contents()));
        compounds
            .chain(InPlace::checked().flat_map(|recipe| recipe.cases(Content::LEGAL)))
            .collect()
    },
    timed: || {
        let compounds = Compound::timed().flat_map(Recipe::timed_cases);
        compounds.chain(InPlace::timed().flat_map(Recipe::timed_cases)).collect()
    },
};
