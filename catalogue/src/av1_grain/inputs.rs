//! The planes and parameters that film grain's cases share.

use pelkit::Sample;
use pelkit::av1::grain::{GrainParameters, PlaneGrain};

use crate::{Arena, Content, Generator, Shape};

/// A plane, and its subsampling.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "their names say it")]
pub enum Component {
    Luma,
    U420,
    V422,
    U444,
}

impl Component {
    pub(super) const ALL: [Self; 4] = [Self::Luma, Self::U420, Self::V422, Self::U444];

    /// From 0 to 2.
    pub fn plane(self) -> usize {
        [0, 1, 2, 1][self as usize]
    }

    /// Whether it has half of luma's columns, and half of its rows.
    pub fn subsampling(self) -> (bool, bool) {
        (matches!(self, Self::U420 | Self::V422), self == Self::U420)
    }

    pub(super) fn name(self) -> &'static str {
        ["luma", "420", "422", "444"][self as usize]
    }
}

/// Parameters whose filter is stable if the content is random, as a stream's is.
pub(super) fn parameters(generator: &mut Generator) -> GrainParameters {
    let reach =
        if matches!(generator.content, Content::Random | Content::Illegal) { 6 } else { 127 };
    let is_illegal = generator.content == Content::Illegal;
    let mut draw = |least: i32, largest: i32| match is_illegal {
        true => generator.random.between(least, largest),
        false => generator.value(least, largest, true),
    };
    let plane = |_| PlaneGrain {
        point_count: 1,
        ar_coefficients: std::array::from_fn(|_| draw(-1 - reach, reach) as i8),
        mult: draw(-128, 127) as i8,
        luma_mult: draw(-128, 127) as i8,
        offset: draw(-256, 255) as i16,
        ..PlaneGrain::default()
    };
    GrainParameters {
        planes: std::array::from_fn(plane),
        seed: generator.random.between(0, 0xffff) as u16,
        scaling_shift: generator.random.between(8, 11) as u8,
        ar_shift: generator.random.between(6, 9) as u8,
        grain_scale_shift: generator.random.between(0, 3) as u8,
        ..GrainParameters::default()
    }
}

/// A template of any grain.
pub(super) fn any_template<S: Sample>(arena: &mut Arena) -> *const S {
    let grain = |generator: &mut Generator, _, _| {
        let centre = 128 << (generator.depth.bits() - 8);
        S::truncate(generator.value(-centre, centre - 1, true))
    };
    arena.input(Shape::packed(82, 73), grain).pointer
}
