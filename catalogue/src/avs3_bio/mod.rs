//! AVS3 luma prediction and BIO.

mod blocks;
mod interpolation;
mod refinement;
mod whole;

pub use self::whole::{Bio, BioBuffers};
use crate::{Case, Family, Recipe};

pub(crate) const FAMILY: Family = Family { name: "avs3.bio", checked, timed };

fn checked() -> Vec<Case> {
    [interpolation::checked(), refinement::checked(), whole::checked()].concat()
}

fn timed() -> Vec<Case> {
    Bio::timed().flat_map(Recipe::timed_cases).collect()
}
