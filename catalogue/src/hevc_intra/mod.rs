//! HEVC intra prediction.

mod neighbours;
mod prediction;

use std::fmt;

use neighbours::Substitute;
pub use neighbours::{Gather, InPlace, Pattern};
use pelkit::Sample;
use pelkit::hevc::{BlockSize, Mode};
pub use prediction::{AllAngles, Filter, Predict};

use crate::{Arena, Buffer, Case, Content, Family, Recipe, Shape};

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

/// An output, and the references or the block in a plane that it is made from.
#[derive(Clone, Copy, Debug)]
#[expect(missing_docs, reason = "the kernel's own parameters")]
pub struct IntraBuffers<S> {
    pub dst: Buffer<S>,
    pub src: Buffer<S>,
}

/// The modes that a case predicts in turn, each over the last.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Modes {
    /// Only this one.
    One(Mode),
    /// Modes 2 to 34.
    Angular,
    /// Modes 0 to 34.
    All,
}

impl Modes {
    /// The modes, in order.
    pub fn list(self) -> Vec<Mode> {
        match self {
            Self::One(mode) => vec![mode],
            Self::Angular => Mode::all().skip(2).collect(),
            Self::All => Mode::all().collect(),
        }
    }
}

impl fmt::Display for Modes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::One(mode) => write!(f, "mode{}", mode.number()),
            Self::Angular => f.write_str("33-modes"),
            Self::All => f.write_str("35-modes"),
        }
    }
}

/// A size's name, such as `8x8`.
fn square(size: BlockSize) -> String {
    format!("{0}x{0}", size.side())
}

/// Each size with each of the values.
fn at_each_size<T>(
    values: impl IntoIterator<Item = T> + Clone,
) -> impl Iterator<Item = (BlockSize, T)> {
    BlockSize::ALL
        .into_iter()
        .flat_map(move |size| values.clone().into_iter().map(move |value| (size, value)))
}

fn references_shape(size: BlockSize) -> Shape {
    Shape::packed(4 * size.side() + 1, 1)
}

/// References to read. At their peak all are the largest, and at their trough every other one is.
fn references<S: Sample>(arena: &mut Arena, size: BlockSize) -> Buffer<S> {
    arena.input(references_shape(size), |generator, x, _| {
        generator.sample(generator.content == Content::Peak || x % 2 == 0)
    })
}
