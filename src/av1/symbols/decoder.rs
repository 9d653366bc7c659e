//! The kinds of symbol.

use core::fmt;
use core::hint::select_unpredictable;

use super::window::Window;
use crate::BaselineWords;
use crate::scalar::Scalar;
use crate::standard::av1_symbols::{Interval, SymbolSteps, boundary, rate};

/// Reads the symbols of a tile. With `VECTOR` false it is the scalar reference.
///
/// A CDF is laid out as in dav1d. For `N` values it has `32768 - cdf[i]` for each `i` below `N - 1`,
/// then the counter, and then padding up to 2, 4, 8 or 16 words.
///
/// Any data and any CDF give symbols in range, and never a panic. Past its end the data reads as 0.
#[derive(Clone)]
#[repr(C)]
pub struct Decoder<'a, const VECTOR: bool = true> {
    window: Window<'a>,
    adapts: u32,
}

impl<'a> Decoder<'a> {
    /// `init_symbol`. If it `adapts`, which is the opposite of `disable_cdf_update`, each symbol
    /// updates its CDF.
    #[inline]
    pub fn new(data: &'a [u8], adapts: bool) -> Self {
        Self { window: Window::new(data), adapts: adapts.into() }
    }
}

impl<'a> Decoder<'a, false> {
    /// As [`Decoder::new`], for the scalar reference.
    #[inline]
    pub fn scalar(data: &'a [u8], adapts: bool) -> Self {
        Self { window: Window::new(data), adapts: adapts.into() }
    }
}

impl<const VECTOR: bool> Decoder<'_, VECTOR> {
    /// `read_symbol`, with a CDF of 4, 8 or 16 words. `values` is from 2 to that length; any other
    /// number counts as the nearest of those.
    #[cfg_attr(optimised, inline(always))]
    pub fn symbol<const L: usize>(&mut self, cdf: &mut [u16; L], values: usize) -> usize {
        const { assert!(matches!(L, 4 | 8 | 16), "a CDF has 4, 8 or 16 words") };
        let last = values.clamp(2, L) - 1;
        if VECTOR {
            self.read::<BaselineWords, L>(cdf, last)
        } else {
            self.read::<Scalar, L>(cdf, last)
        }
    }

    #[cfg_attr(optimised, inline(always))]
    fn read<T: SymbolSteps, const L: usize>(&mut self, cdf: &mut [u16; L], last: usize) -> usize {
        let Interval { symbol, lower, width } =
            T::search(self.window.range(), self.window.value(), cdf, last);
        if self.adapts != 0 {
            T::adapt(cdf, last, symbol);
        }
        self.window.narrow(lower, width);
        symbol
    }

    /// `read_symbol` for two values.
    #[cfg_attr(optimised, inline(always))]
    pub fn adaptive_bool(&mut self, cdf: &mut [u16; 2]) -> bool {
        let [probability, counter] = *cdf;
        let Interval { symbol, lower, width } = self.split(probability);
        if self.adapts != 0 {
            // To rise is to take off the complement of the distance to 32768, shifted, and then 1.
            let rises = -(symbol as i32);
            let step = (i32::from(probability) + (rises & !32768)) >> rate(counter, 1);
            *cdf =
                [(i32::from(probability) + rises - step) as u16, counter + u16::from(counter < 32)];
        }
        self.window.narrow(lower, width);
        symbol != 0
    }

    /// A boolean that is true with this `probability`, out of 32768.
    #[cfg_attr(optimised, inline(always))]
    pub fn bool(&mut self, probability: u16) -> bool {
        let Interval { symbol, lower, width } = self.split(probability);
        self.window.narrow(lower, width);
        symbol != 0
    }

    #[cfg_attr(optimised, inline(always))]
    fn split(&self, probability: u16) -> Interval {
        let (range, middle) = (self.window.range(), boundary(self.window.range(), probability, 1));
        let is_set = self.window.value() < middle;
        Interval {
            symbol: is_set.into(),
            lower: select_unpredictable(is_set, 0, middle),
            width: select_unpredictable(is_set, middle, range.wrapping_sub(middle)),
        }
    }

    /// `read_bool`: a boolean that is as likely true as false.
    #[cfg_attr(optimised, inline(always))]
    pub fn bit(&mut self) -> bool {
        self.bool(1 << 14)
    }

    /// `read_literal`. Of more than 32 bits it gives the last 32.
    #[inline]
    pub fn literal(&mut self, bits: u32) -> u32 {
        (0..bits).fold(0, |value, _| value << 1 | u32::from(self.bit()))
    }

    /// The sum of a coefficient's `coeff_br` symbols, from 0 to 12: what its level has above 3.
    #[cfg_attr(optimised, inline(always))]
    pub fn high_token(&mut self, cdf: &mut [u16; 4]) -> usize {
        let mut sum = 0;
        loop {
            let symbol = self.symbol(cdf, 4);
            if symbol < 3 || sum == 9 {
                return sum + symbol;
            }
            sum += 3;
        }
    }

    /// `SymbolMaxBits`: the bits of the data that are left. A tile that takes it below -14 is damaged.
    /// It stops falling at about a billion below 0.
    #[inline]
    pub fn bits_left(&self) -> i64 {
        self.window.bits_left()
    }
}

impl<const VECTOR: bool> fmt::Debug for Decoder<'_, VECTOR> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Decoder({} bits left)", self.bits_left())
    }
}
