//! AV1 intra prediction, but for the smooth modes, which are a family of their own.

mod chroma;
mod modes;
mod palette;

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

/// The transform sizes with no side above `limit`.
fn sizes(limit: usize) -> impl Iterator<Item = (usize, usize)> + Clone {
    const SIDES: [usize; 5] = [4, 8, 16, 32, 64];
    let sizes = SIDES.into_iter().flat_map(|width| SIDES.map(|height| (width, height)));
    sizes.filter(move |&(width, height)| width.max(height) <= limit.min(4 * width.min(height)))
}

/// The squares, and an oblong each way.
fn timed_sizes(limit: usize) -> impl Iterator<Item = (usize, usize)> + Clone {
    sizes(limit)
        .filter(|&(width, height)| width == height || [(8, 16), (16, 8)].contains(&(width, height)))
}

/// The place of a width in the table's arrays.
fn index(width: usize) -> usize {
    width.ilog2() as usize - 2
}

/// The names of the forms of DC, by the edges that they use.
const SIDES: [&str; 4] = ["neither", "above", "left", "both"];
