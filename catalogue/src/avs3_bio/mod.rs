//! AVS3 luma prediction and BIO.

mod interpolation;
mod refinement;
mod whole;

use pelkit::BitDepth;
use pelkit::avs3::{Flow, Window};

pub use self::whole::{Bio, BioBuffers};
use crate::{Arena, Case, Family, Recipe, Shape};

/// The family.
pub const FAMILY: Family = Family { name: "avs3.bio", checked, timed };

const DEPTHS: &[BitDepth] = &[BitDepth::Eight, BitDepth::Ten];
const WIDTHS: [usize; 6] = [4, 8, 16, 32, 64, 128];
const WINDOWS: [Window; 2] = [Window::Four, Window::Six];

fn checked() -> Vec<Case> {
    [interpolation::checked(), refinement::checked(), whole::checked()].concat()
}

fn timed() -> Vec<Case> {
    Bio::timed().flat_map(Recipe::timed_cases).collect()
}

/// Room for the flow of a block, laid out as words because an arena holds integers.
fn flow_field(arena: &mut Arena, width: usize, height: usize) -> *mut Flow {
    arena.output::<i16>(Shape::packed(2 * (width / 4), height / 4)).pointer.cast()
}
