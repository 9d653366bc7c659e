//! What the standard derives from a filter's parameters.

/// The `eps` of each pass in `Sgr_Params`, which is 0 where the radius is.
#[rustfmt::skip]
const EPSILONS: [[u32; 2]; 16] = [
    [12, 4], [15, 6], [18, 8], [21, 9], [24, 10], [29, 11], [36, 12], [45, 13],
    [56, 14], [68, 15], [0, 5], [0, 8], [0, 11], [0, 14], [30, 0], [75, 0],
];

/// The `s` of each pass (7.17.3).
#[inline]
pub(super) fn scales(set: u8) -> [u16; 2] {
    let [five, three] = EPSILONS[usize::from(set)];
    [25 * 25 * five, 9 * 9 * three]
        .map(|n2e| ((1 << 20) + n2e / 2).checked_div(n2e).unwrap_or(0) as u16)
}

/// `256 - a2` for each `z` (7.17.3). It never rises.
pub(crate) const COMPLEMENTS: [u8; 256] = {
    let mut table = [0; 256];
    table[0] = 255;
    let mut z = 1;
    while z < 255 {
        table[z] = (256 - ((z << 8) + z / 2) / (z + 1)) as u8;
        z += 1;
    }
    table
};

/// `oneOverN` (7.17.3).
#[cfg_attr(optimised, inline(always))]
pub(crate) const fn one_over(n: u32) -> u32 {
    ((1 << 12) + n / 2) / n
}

/// The Wiener coefficient process (7.17.5) up to the middle tap. With 5 taps the first is 0.
#[cfg_attr(optimised, inline(always))]
pub(crate) fn wiener_filter<const TAPS: usize>([a, b, c]: [i8; 3]) -> [i16; 4] {
    let (a, b, c) = (if TAPS == 7 { a.into() } else { 0 }, b.into(), c.into());
    [a, b, c, 128 - 2 * (a + b + c)]
}
