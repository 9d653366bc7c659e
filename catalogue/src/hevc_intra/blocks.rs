//! The sizes, modes and buffers that the recipes of the family share.

use std::fmt;

use pelkit::Sample;
use pelkit::hevc::{BlockSize, Mode};

use crate::{Arena, Buffer, Content, Shape};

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
pub(super) fn square(size: BlockSize) -> String {
    format!("{0}x{0}", size.side())
}

/// Each size with each of the values.
pub(super) fn at_each_size<T>(
    values: impl IntoIterator<Item = T> + Clone,
) -> impl Iterator<Item = (BlockSize, T)> {
    BlockSize::ALL
        .into_iter()
        .flat_map(move |size| values.clone().into_iter().map(move |value| (size, value)))
}

pub(super) fn references_shape(size: BlockSize) -> Shape {
    Shape::packed(4 * size.side() + 1, 1)
}

/// References to read. At their peak all are the largest, and at their trough every other one is.
pub(super) fn references<S: Sample>(arena: &mut Arena, size: BlockSize) -> Buffer<S> {
    arena.input(references_shape(size), |generator, x, _| {
        generator.sample(generator.content == Content::Peak || x % 2 == 0)
    })
}
