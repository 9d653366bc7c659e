//! AV1 symbol decoding, in the vectors that the target always has.
//!
//! Each symbol waits for the range that the last one left, so what counts is the length of that chain.

use core::hint::select_unpredictable;

use crate::standard::av1_symbols::{Interval, SymbolSteps, boundary, rate};

/// Eight words, with no need to ask the CPU for them.
pub(crate) trait BaselineWords: Copy {
    /// Whether the search among up to four values is in vectors, as their adaptation is.
    const SEARCHES_FOUR: bool;

    /// From 4 words, which leave the rest as 0, or from 8.
    fn load(words: &[u16]) -> Self;
    fn store(self, words: &mut [u16]);
    fn splat(word: u16) -> Self;
    fn and(self, other: Self) -> Self;
    fn add(self, other: Self) -> Self;
    fn sub(self, other: Self) -> Self;
    fn shr(self, bits: u32) -> Self;
    /// All ones where `self` is at most `other`, unsigned.
    fn is_at_most(self, other: Self) -> Self;
    /// Half of the product of the upper 8 bits of `range` and bits 6 to 14 of `self`.
    fn share_of(self, range: u32) -> Self;
    /// The index of the first word that is all ones. There is one, and the others are 0.
    fn first_set(low: Self, high: Option<Self>) -> usize;
}

/// A word for each distance from 16 before some index to 15 after it.
type Window = [u16; 32];

macro_rules! window {
    (|$before:ident| $value:expr) => {
        &crate::vector::tabulate!(32, |index| {
            let $before = 16 - index as i32;
            ($value) as u16
        })
    };
}

const IS_BEFORE: &Window = window!(|before| if before > 0 { 0xffff } else { 0 });
const IS_AT: &Window = window!(|before| before == 0);
/// `EC_MIN_PROB` for each later symbol.
const LEAST_SHARES: &Window = window!(|before| if before > 0 { 4 * before } else { 0 });

/// The words of a window from `start` on, when it is centred on `index`.
#[cfg_attr(optimised, inline(always))]
fn centred<V: BaselineWords, const L: usize>(window: &Window, index: usize, start: usize) -> V {
    V::load(&window[16 - index % L + start..][..L.min(8)])
}

impl<V: BaselineWords> SymbolSteps for V {
    #[cfg_attr(optimised, inline(always))]
    fn search<const L: usize>(range: u32, value: u32, cdf: &[u16; L], last: usize) -> Interval {
        if const { L == 4 && !V::SEARCHES_FOUR } {
            return search_four(range, value, cdf, last);
        }
        // The range comes first, as the boundary above the first symbol.
        let mut boundaries = [0; 24];
        boundaries[7] = range as u16;
        let mut part = |start: usize| {
            let probabilities =
                V::load(&cdf[start..][..L.min(8)]).and(centred::<V, L>(IS_BEFORE, last, start));
            let lower =
                probabilities.share_of(range).add(centred::<V, L>(LEAST_SHARES, last, start));
            lower.store(&mut boundaries[8 + start..][..8]);
            lower.is_at_most(V::splat(value as u16))
        };
        let symbol = V::first_set(part(0), (L == 16).then(|| part(8)));
        // SAFETY: the boundary at `last` is 0, which no value is below.
        unsafe {
            core::hint::assert_unchecked(symbol <= last % L);
            core::hint::assert_unchecked(symbol < L);
        }
        let [upper, lower] = [7, 8].map(|first| u32::from(boundaries[first + symbol]));
        Interval { symbol, lower, width: upper - lower }
    }

    #[cfg_attr(optimised, inline(always))]
    fn adapt<const L: usize>(cdf: &mut [u16; L], last: usize, symbol: usize) {
        let rate = rate(cdf[last], last);
        for (part, words) in cdf.chunks_exact_mut(L.min(8)).enumerate() {
            let (before, start) = (V::load(words), 8 * part);
            let (rise, fall) = (V::splat(32768).sub(before).shr(rate), before.shr(rate));
            let count = before.is_at_most(V::splat(31)).and(centred::<V, L>(IS_AT, last, start));
            let lowered = before.sub(fall.and(centred::<V, L>(IS_BEFORE, last, start))).add(count);
            // Only this step waits for the symbol. One store lets the next load be served from it.
            lowered.add(rise.add(fall).and(centred::<V, L>(IS_BEFORE, symbol, start))).store(words);
        }
    }
}

#[cfg_attr(optimised, inline(always))]
fn search_four<const L: usize>(range: u32, value: u32, cdf: &[u16; L], last: usize) -> Interval {
    let lower = |i: usize| if i < last { boundary(range, cdf[i], last - i) } else { 0 };
    let (first, second, third) = (lower(0), lower(1), lower(2));
    let is_after = [value < first, value < second, value < third];
    let pick = |[a, b, c, d]: [u32; 4]| {
        let (earlier, later) =
            (select_unpredictable(is_after[0], b, a), select_unpredictable(is_after[2], d, c));
        select_unpredictable(is_after[1], later, earlier)
    };
    Interval {
        symbol: usize::from(is_after[0]) + usize::from(is_after[1]) + usize::from(is_after[2]),
        width: pick([
            range.wrapping_sub(first),
            first.wrapping_sub(second),
            second.wrapping_sub(third),
            third,
        ]),
        lower: pick([first, second, third, 0]),
    }
}
