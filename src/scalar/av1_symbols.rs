//! The symbol decoding process (8.2.6).

use super::Scalar;
use crate::standard::av1_symbols::{Interval, SymbolSteps, boundary, rate};

impl SymbolSteps for Scalar {
    #[inline]
    fn search<const L: usize>(range: u32, value: u32, cdf: &[u16; L], last: usize) -> Interval {
        let mut upper = range;
        for (symbol, &probability) in cdf[..last].iter().enumerate() {
            let lower = boundary(range, probability, last - symbol);
            if value >= lower {
                return Interval { symbol, lower, width: upper - lower };
            }
            upper = lower;
        }
        Interval { symbol: last, lower: 0, width: upper }
    }

    #[inline]
    fn adapt<const L: usize>(cdf: &mut [u16; L], last: usize, symbol: usize) {
        let rate = rate(cdf[last], last);
        for (index, probability) in cdf[..last].iter_mut().enumerate() {
            let raised = probability.wrapping_add(32768_u16.wrapping_sub(*probability) >> rate);
            let lowered = *probability - (*probability >> rate);
            *probability = core::hint::select_unpredictable(index < symbol, raised, lowered);
        }
        cdf[last] += u16::from(cdf[last] < 32);
    }
}
