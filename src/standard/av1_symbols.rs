//! AV1 symbol decoding (8.2): what each version of it supplies.
//!
//! A CDF of `last + 1` values has `32768 - cdf[i]` for each `i` below `last`, then the counter, and
//! then padding. `last` is from 1 to `L - 1`.

/// The part of the range that a symbol has.
pub(crate) struct Interval {
    pub symbol: usize,
    /// The specification's `cur`, and `prev - cur`. Whatever the CDF, the part holds the value, and
    /// its width fits 16 bits.
    pub lower: u32,
    pub width: u32,
}

pub(crate) trait SymbolSteps {
    /// The symbol that holds `value`, which is below `range`.
    fn search<const L: usize>(range: u32, value: u32, cdf: &[u16; L], last: usize) -> Interval;

    /// Moves the CDF towards `symbol`, which is at most `last`.
    fn adapt<const L: usize>(cdf: &mut [u16; L], last: usize, symbol: usize);
}

/// `cur`, for a symbol that has `later` others after it. Only 15 bits of the probability count.
#[cfg_attr(optimised, inline(always))]
pub(crate) fn boundary(range: u32, probability: u16, later: usize) -> u32 {
    (range >> 8) * (u32::from(probability) & 0x7fc0) / 128 + 4 * later as u32
}

/// `rate`, which stays below 16 for any counter.
#[cfg_attr(optimised, inline(always))]
pub(crate) const fn rate(counter: u16, last: usize) -> u32 {
    4 + (counter >> 4 & 7) as u32 + (last > 2) as u32
}
