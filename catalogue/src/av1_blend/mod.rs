//! AV1's masked and overlapped blends.

mod compound;
mod in_place;

pub use compound::{Compound, CompoundBuffers, Weights};
pub use in_place::{InPlace, InPlaceBuffers, Source};

use crate::{Content, Family, Generator, Recipe};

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

/// The powers of two from `least` to `largest`.
fn sides(least: usize, largest: usize) -> impl Iterator<Item = usize> + Clone {
    (least.ilog2()..=largest.ilog2()).map(|log| 1 << log)
}

/// Every weight, and the two ends more often than the rest.
fn weight(generator: &mut Generator, _: isize, _: isize) -> u8 {
    match generator.content {
        Content::Illegal => generator.random.between(0, 255) as u8,
        _ => generator.random.between(-4, 68).clamp(0, 64) as u8,
    }
}
