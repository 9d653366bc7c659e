//! AV1 intra prediction, but for the smooth modes, which are a family of their own.

mod blocks;
mod chroma;
mod modes;
mod palette;

pub(crate) use blocks::sizes;
pub use chroma::{ChromaBuffers, ChromaFromLuma, LumaBuffers, LumaDetail};
pub use modes::{Mode, Predict, PredictBuffers};
pub use palette::{Palette, PaletteBuffers};

use crate::{Content, Family, Recipe};

pub(crate) const FAMILY: Family = Family {
    name: "av1.intra",
    checked: || {
        (Predict::checked().flat_map(|recipe| recipe.cases(recipe.contents())))
            .chain(LumaDetail::checked().flat_map(|recipe| recipe.cases(Content::LEGAL)))
            .chain(ChromaFromLuma::checked().flat_map(|recipe| recipe.cases(Content::LEGAL)))
            .chain(Palette::checked().flat_map(|recipe| recipe.cases(&[Content::Random])))
            .collect()
    },
    timed: || {
        (Predict::timed().flat_map(Recipe::timed_cases))
            .chain(LumaDetail::timed().flat_map(Recipe::timed_cases))
            .chain(ChromaFromLuma::timed().flat_map(Recipe::timed_cases))
            .chain(Palette::timed().flat_map(Recipe::timed_cases))
            .collect()
    },
};
