//! Seeded samples. They feed the checksums, so they must never change.

use pelkit::{BitDepth, Sample};

/// What a case's inputs look like.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Content {
    /// Uniform over the legal range.
    Random,
    /// The least or the largest value, at random.
    Extreme,
    /// The largest value wherever that raises the result, and the least elsewhere.
    Peak,
    /// The opposite of [`Peak`](Self::Peak).
    Trough,
    /// Any bits that the type holds. Results are unspecified, but memory must stay safe.
    Illegal,
}

impl Content {
    /// Every kind that has a specified result.
    pub const LEGAL: &[Self] = &[Self::Random, Self::Extreme, Self::Peak, Self::Trough];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Random => "random",
            Self::Extreme => "extreme",
            Self::Peak => "peak",
            Self::Trough => "trough",
            Self::Illegal => "illegal",
        }
    }
}

/// SplitMix64, written out so that no library's version decides the checksums.
#[derive(Clone, Debug)]
pub struct Random(u64);

impl Random {
    /// A sequence that depends only on `name`.
    pub fn named(name: &str) -> Self {
        Self(xxhash_rust::xxh3::xxh3_64(name.as_bytes()))
    }

    /// The next value from `least` to `largest`, both included.
    #[inline]
    pub fn between(&mut self, least: i32, largest: i32) -> i32 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mut bits = self.0;
        bits = (bits ^ (bits >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        bits = (bits ^ (bits >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        let count = u64::from(largest.abs_diff(least)) + 1;
        least.wrapping_add((((bits >> 32) * count) >> 32) as i32)
    }
}

/// Makes the values of one case.
#[derive(Clone, Debug)]
pub struct Generator {
    /// The case's depth.
    pub depth: BitDepth,
    /// The kind of values to make.
    pub content: Content,
    /// For whatever else a recipe draws.
    pub random: Random,
}

impl Generator {
    /// A sample. `raises` says whether a large one here raises the result.
    #[inline]
    pub fn sample<S: Sample>(&mut self, raises: bool) -> S {
        S::truncate(self.value(0, self.depth.max_sample().into(), raises))
    }

    /// A 16-bit value whose legal range is `least` to `largest`.
    #[inline]
    pub fn value(&mut self, least: i32, largest: i32, raises: bool) -> i32 {
        let is_largest = match self.content {
            Content::Random => return self.random.between(least, largest),
            Content::Illegal => return self.random.between(0, 0xffff),
            Content::Extreme => self.random.between(0, 1) == 1,
            Content::Peak => raises,
            Content::Trough => !raises,
        };
        if is_largest { largest } else { least }
    }
}
