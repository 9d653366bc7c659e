//! AV1 symbol decoding, in the vectors that the target always has.
//!
//! Each symbol waits for the range that the last one left, so what counts is the length of that chain.

use core::hint::select_unpredictable;
use core::mem::MaybeUninit;

use crate::standard::av1_symbols::{Interval, SymbolSteps, boundary, rate};
use crate::vector::tabulate;

/// Eight words, with no need to ask the CPU for them.
pub(crate) trait BaselineWords: Copy {
    /// Whether a CDF of four words goes into a vector, and not into a general register.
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
    /// Half of the product of the upper 8 bits of `range` and bits 6 to 14 of `self`, which has no others.
    fn share_of(self, range: u32) -> Self;
    /// The index of the first word that is all ones. There is one, and the others are 0.
    fn first_set(low: Self, high: Option<Self>) -> usize;

    /// The next symbol and its two boundaries if `value` is below the upper one, or else what is `found`.
    #[cfg_attr(optimised, inline(always))]
    fn step_if_below(value: u32, [upper, lower]: [u32; 2], found: [u32; 3]) -> [u32; 3] {
        select_unpredictable(value < upper, [found[0] + 1, upper, lower], found)
    }
}

/// A word for each distance from 16 before some index to 15 after it.
type Window = [u16; 32];

macro_rules! window {
    (|$before:ident| $value:expr) => {
        tabulate!(32, |index| {
            let $before = 16 - index as i32;
            ($value) as u16
        })
    };
}

/// They lie together, so that one register points to them all.
struct Windows {
    is_before: Window,
    is_not_before: Window,
    /// The bits of a probability that count.
    coarse: Window,
    /// `EC_MIN_PROB` for each later symbol.
    least_shares: Window,
    targets: Window,
    counts: [Window; 2],
}

const WINDOWS: &Windows = &Windows {
    is_before: window!(|before| if before > 0 { 0xffff } else { 0 }),
    is_not_before: window!(|before| if before > 0 { 0 } else { 0xffff }),
    coarse: window!(|before| if before > 0 { 0x7fc0 } else { 0 }),
    least_shares: window!(|before| if before > 0 { 4 * before } else { 0 }),
    targets: window!(|before| if before > 0 { 32768 } else { 0xffff }),
    counts: [[0; 32], window!(|before| before == 0)],
};

/// The words of a window from `start` on, when it is centred on `index`.
#[cfg_attr(optimised, inline(always))]
fn centred<V: BaselineWords, const L: usize>(window: &Window, index: usize, start: usize) -> V {
    V::load(&window[16 - index % L + start..][..L.min(8)])
}

impl<V: BaselineWords> SymbolSteps for V {
    #[cfg_attr(optimised, inline(always))]
    fn search<const L: usize>(range: u32, value: u32, cdf: &[u16; L], last: usize) -> Interval {
        if const { L == 4 && !V::SEARCHES_FOUR } {
            return search_four::<V, L>(range, value, cdf, last);
        }
        // The range comes first, as the boundary above the first symbol.
        let mut boundaries = [MaybeUninit::uninit(); 24];
        let mut is_reached = [V::splat(0); 2];
        boundaries[7].write(range as u16);
        for (part, words) in cdf.chunks_exact(L.min(8)).enumerate() {
            let probabilities =
                V::load(words).and(centred::<V, L>(&WINDOWS.coarse, last, 8 * part));
            let lower = probabilities.share_of(range).add(centred::<V, L>(
                &WINDOWS.least_shares,
                last,
                8 * part,
            ));
            // SAFETY: a vector is eight words, and there is room for two.
            unsafe { boundaries.as_mut_ptr().add(8 + 8 * part).cast::<V>().write_unaligned(lower) };
            is_reached[part] = lower.is_at_most(V::splat(value as u16));
        }
        let symbol = V::first_set(is_reached[0], (L == 16).then_some(is_reached[1]));
        // SAFETY: the boundary at `last` is 0, which no value is below. Those up to it were written.
        let (upper, lower): (u32, u32) = unsafe {
            core::hint::assert_unchecked(symbol <= last % L);
            core::hint::assert_unchecked(symbol < L);
            (
                boundaries[7 + symbol].assume_init().into(),
                boundaries[8 + symbol].assume_init().into(),
            )
        };
        Interval { symbol, lower, width: upper - lower }
    }

    #[cfg_attr(optimised, inline(always))]
    fn adapt<const L: usize>(cdf: &mut [u16; L], last: usize, symbol: usize) {
        if const { L == 4 && !V::SEARCHES_FOUR } {
            return adapt_four(cdf, last, symbol);
        }
        let (rate, count) = (rate(cdf[last], last), &WINDOWS.counts[usize::from(cdf[last] < 32)]);
        for (part, words) in cdf.chunks_exact_mut(L.min(8)).enumerate() {
            let (old, start) = (V::load(words), 8 * part);
            // A word that falls is complemented, so the shifted ones are taken off again.
            let moved = centred::<V, L>(&WINDOWS.targets, symbol, start).sub(old).shr(rate);
            let step = moved.sub(centred::<V, L>(&WINDOWS.is_not_before, symbol, start).shr(rate));
            let counted = old.add(centred::<V, L>(count, last, start));
            // One store lets the next load be served from it.
            counted.add(step.and(centred::<V, L>(&WINDOWS.is_before, last, start))).store(words);
        }
    }
}

#[cfg_attr(optimised, inline(always))]
fn search_four<V: BaselineWords, const L: usize>(
    range: u32,
    value: u32,
    cdf: &[u16; L],
    last: usize,
) -> Interval {
    let lower = |i: usize| if i < last { boundary(range, cdf[i], last - i) } else { 0 };
    let (first, second, third) = (lower(0), lower(1), lower(2));
    let mut found = [0, range, first];
    for (above, below) in [(first, second), (second, third), (third, 0)] {
        found = V::step_if_below(value, [above, below], found);
    }
    let [symbol, upper, lower] = found;
    // SAFETY: no value is below the boundary at `last`, which is 0.
    unsafe { core::hint::assert_unchecked(symbol as usize <= last.min(3)) };
    Interval { symbol: symbol as usize, lower, width: upper - lower }
}

/// The words side by side in one number. A run of tokens often has one CDF, and the next symbol gets
/// them back from a general register sooner than from a vector.
#[cfg_attr(optimised, inline(always))]
fn adapt_four<const L: usize>(cdf: &mut [u16; L], last: usize, symbol: usize) {
    const ONES: u64 = 0x0001_0001_0001_0001;
    /// By `last` and the counter over 16: the bits that a shift does not fill from the next word, and
    /// what counts the symbol.
    const STAGES: &[[[u64; 4]; 2]; 4] = &tabulate!(4, |last| {
        let ones = ONES & !(u64::MAX << (16 * last));
        let kept = tabulate!(4, |stage| (0xffff >> rate(16 * stage as u16, last)) * ones);
        [kept, [1 << (16 * last), 1 << (16 * last), 0, 0]]
    });
    let words = cdf.as_mut_ptr().cast::<u64>();
    // SAFETY: there are four words. The targets with vectors are little-endian.
    let old = unsafe { words.read_unaligned() };
    let stage = (old >> (16 * last + 4) & 3) as usize;
    let (rate, [kept, count]) = (rate(0, last) + stage as u32, &STAGES[last]);
    let rise = (32768 * ONES).wrapping_sub(old) >> rate & kept[stage];
    let fall = old >> rate & kept[stage];
    let lowered = old.wrapping_add(count[stage]).wrapping_sub(fall);
    let new = lowered.wrapping_add((rise + fall) & !(u64::MAX << (16 * symbol)));
    // SAFETY: as above.
    unsafe { words.write_unaligned(new) };
}
