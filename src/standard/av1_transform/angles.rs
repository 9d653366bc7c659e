//! The constants of the butterflies (7.13.2).

/// `Cos128_Lookup`.
#[rustfmt::skip]
const COSINES: &[i16; 65] = &[
    4096, 4095, 4091, 4085, 4076, 4065, 4052, 4036, 4017, 3996, 3973, 3948, 3920, 3889, 3857, 3822,
    3784, 3745, 3703, 3659, 3612, 3564, 3513, 3461, 3406, 3349, 3290, 3229, 3166, 3102, 3035, 2967,
    2896, 2824, 2751, 2675, 2598, 2520, 2440, 2359, 2276, 2191, 2106, 2019, 1931, 1842, 1751, 1660,
    1567, 1474, 1380, 1285, 1189, 1092, 995, 897, 799, 700, 601, 501, 401, 301, 201, 101, 0,
];

/// `SINPI_1_9` to `SINPI_4_9`.
pub(crate) const SINPI: [i16; 4] = [1321, 2482, 3344, 3803];

/// `cos128(32)`, which is the square root of a half.
pub(crate) const ROOT_HALF: i16 = 2896;

/// `cos128` and `sin128` of an angle from 0 to 128.
#[cfg_attr(optimised, inline(always))]
pub(crate) const fn cos_sin(angle: usize) -> (i16, i16) {
    if angle <= 64 {
        (COSINES[angle], COSINES[64 - angle])
    } else {
        (-COSINES[128 - angle], COSINES[angle - 64])
    }
}

/// `brev`: the low `bits` of `x` in reverse.
#[cfg_attr(optimised, inline(always))]
pub(crate) const fn brev(bits: u32, x: usize) -> usize {
    ((x as u8).reverse_bits() as usize) >> (8 - bits)
}

/// The element that the ADST's output permutation (7.13.2.5) moves to `index`.
#[cfg_attr(optimised, inline(always))]
pub(crate) const fn adst_output(length: usize, index: usize) -> usize {
    brev(length.ilog2(), index ^ index >> 1)
}

/// The factor of an identity transform (7.13.2.11 to 7.13.2.14): a whole part, and the rest in 4096ths.
#[cfg_attr(optimised, inline(always))]
pub(crate) const fn identity_factor(length: usize) -> (i32, i16) {
    match length {
        4 => (1, 5793 - 4096),
        8 => (2, 0),
        16 => (2, 11586 - 8192),
        _ => (4, 0),
    }
}
