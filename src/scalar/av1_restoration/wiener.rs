//! The Wiener filter process (7.17.4).

use core::array::from_fn;
use core::slice;

use super::line::{Line, fetch};
use crate::scalar::round2;
use crate::standard::av1_restoration::{MAX_WIDTH, WienerStripe, wiener_filter};
use crate::{BitDepth, Sample};

#[inline]
pub(crate) unsafe fn wiener<S: Sample, const TAPS: usize>(stripe: WienerStripe<S>) {
    let WienerStripe { dst, width, height, filter, .. } = stripe;
    let (source, depth) = (stripe.source(), stripe.depth.of::<S>());
    let [hfilter, vfilter] = [filter.horizontal, filter.vertical].map(wiener_filter::<TAPS>);
    let (round_0, round_1) = if depth == BitDepth::Twelve { (5, 9) } else { (3, 11) };
    let offset = 1 << (depth.bits() + 7 - round_0 - 1);
    let limit = (1 << (depth.bits() + 1 + 7 - round_0)) - 1;

    let mut line: Line = [0; _];
    let mut intermediate = [[0_i16; MAX_WIDTH]; 8];
    for r in 0..height + 6 {
        // SAFETY: the entry's contract.
        unsafe { fetch(&mut line, &source, r as isize - 3, depth) };
        for (c, value) in intermediate[r % 8][..width].iter_mut().enumerate() {
            let v = round2(convolve(hfilter, |t| line[c + t]), round_0);
            *value = narrow(v).clamp(-offset as i16, (limit - offset) as i16);
        }

        let Some(r) = r.checked_sub(6) else { continue };
        let rows: [_; 7] = from_fn(|t| &intermediate[(r + t) % 8][..width]);
        // SAFETY: the entry's contract.
        let samples = unsafe { slice::from_raw_parts_mut(dst.down(r).pointer, width) };
        for (c, sample) in samples.iter_mut().enumerate() {
            let v = round2(convolve(vfilter, |t| rows[t][c]), round_1);
            *sample = S::truncate(narrow(v).clamp(0, depth.max_sample() as i16).into());
        }
    }
}

/// The filter is symmetrical.
#[cfg_attr(optimised, inline(always))]
fn convolve(filter: [i16; 4], input: impl Fn(usize) -> i16) -> i32 {
    (0..7).map(|t| i32::from(filter[t.min(6 - t)]) * i32::from(input(t))).sum()
}

/// Clipping in 16 bits is faster than in 32.
#[cfg_attr(optimised, inline(always))]
fn narrow(value: i32) -> i16 {
    value.clamp(i16::MIN.into(), i16::MAX.into()) as i16
}
