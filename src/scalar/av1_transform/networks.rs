//! The 1-D transforms (7.13.2), each on a few rows or columns side by side.
//!
//! Products wrap. A legal stream's butterflies give at most 20 bits, so their sums before the shift by
//! 12 fit 32 bits, even where one of the two products does not.

use crate::standard::av1_transform::Network;
use crate::standard::av1_transform::angles::{SINPI, adst_output, brev, cos_sin, identity_factor};

/// One element of the specification's array `T`, for each row or column.
pub(super) type Lanes = [i32; 4];

/// `T`, and the range `r`.
struct Array<'a, const N: usize> {
    t: &'a mut [Lanes; N],
    range: u32,
}

/// `t` has one of the five lengths.
#[inline(never)]
pub(super) fn apply(network: Network, t: &mut [Lanes], range: u32) {
    macro_rules! by_length {
        ($($length:literal)+) => {$(
            if let Ok(t) = <&mut [Lanes; $length]>::try_from(&mut *t) {
                return apply_to(network, t, range);
            }
        )+};
    }
    by_length!(4 8 16 32 64);
}

#[inline]
fn apply_to<const N: usize>(network: Network, t: &mut [Lanes; N], range: u32) {
    match network {
        Network::Identity if N <= 32 => t.as_flattened_mut().iter_mut().for_each(identity::<N>),
        Network::Adst | Network::Flipped if const { N <= 16 } => {
            adst(t, range);
            if network == Network::Flipped {
                t.reverse();
            }
        }
        _ => dct(t, range),
    }
}

/// Clips to a signed integer of `bits` bits.
#[inline]
pub(super) fn saturate(value: i32, bits: u32) -> i32 {
    value.max(-1 << (bits - 1)).min((1 << (bits - 1)) - 1)
}

impl<const N: usize> Array<'_, N> {
    /// `B(a, b, angle, flip, r)`.
    #[cfg_attr(optimised, inline(always))]
    fn b(&mut self, a: usize, b: usize, angle: usize, flip: usize) {
        let (cos, sin) = cos_sin(angle);
        let (first, second) = (self.t[a % N], self.t[b % N]);
        let mix = |of_first: i16, of_second: i16| {
            core::array::from_fn(|lane| {
                let sum = first[lane].wrapping_mul(of_first.into()).wrapping_add(2048);
                sum.wrapping_add(second[lane].wrapping_mul(of_second.into())) >> 12
            })
        };
        let (x, y) = (mix(cos, -sin), mix(sin, cos));
        (self.t[a % N], self.t[b % N]) = if flip == 0 { (x, y) } else { (y, x) };
    }

    /// `H(a, b, flip, r)`.
    #[cfg_attr(optimised, inline(always))]
    fn h(&mut self, a: usize, b: usize, flip: usize) {
        let (a, b) = if flip == 0 { (a % N, b % N) } else { (b % N, a % N) };
        let (x, y, range) = (self.t[a], self.t[b], self.range);
        self.t[a] = core::array::from_fn(|lane| saturate(x[lane].wrapping_add(y[lane]), range));
        self.t[b] = core::array::from_fn(|lane| saturate(x[lane].wrapping_sub(y[lane]), range));
    }
}

/// Steps of the specification, each as `if condition, for i in count, j in count => call;`.
macro_rules! steps {
    ($($(if $condition:expr,)? for $i:tt in $is:literal $(, $j:ident in $js:literal)? => $call:expr;)+) => {$(
        if true $(&& $condition)? {
            for $i in 0..$is {
                $(for $j in 0..$js)? { $call; }
            }
        }
    )+};
}

/// The inverse DCT process (7.13.2.3).
#[inline(never)]
fn dct<const N: usize>(t: &mut [Lanes; N], range: u32) {
    let (n, copy) = (N.ilog2(), *t);
    *t = core::array::from_fn(|i| copy[brev(n, i)]);
    let mut t = Array { t, range };
    steps! {
        if n == 6, for i in 16 => t.b(32 + i, 63 - i, 63 - 4 * brev(4, i), 0);
        if n >= 5, for i in 8 => t.b(16 + i, 31 - i, 6 + (brev(3, 7 - i) << 3), 0);
        if n == 6, for i in 16 => t.h(32 + i * 2, 33 + i * 2, i & 1);
        if n >= 4, for i in 4 => t.b(8 + i, 15 - i, 12 + (brev(2, 3 - i) << 4), 0);
        if n >= 5, for i in 8 => t.h(16 + 2 * i, 17 + 2 * i, i & 1);
        if n == 6, for i in 4, j in 2 => t.b(62 - i * 4 - j, 33 + i * 4 + j, 60 - 16 * brev(2, i) + 64 * j, 1);
        if n >= 3, for i in 2 => t.b(4 + i, 7 - i, 56 - 32 * i, 0);
        if n >= 4, for i in 4 => t.h(8 + 2 * i, 9 + 2 * i, i & 1);
        if n >= 5, for i in 2, j in 2 => t.b(30 - 4 * i - j, 17 + 4 * i + j, 56 + 64 * j - 32 * i, 1);
        if n == 6, for i in 8, j in 2 => t.h(32 + i * 4 + j, 35 + i * 4 - j, i & 1);
        for i in 2 => t.b(2 * i, 2 * i + 1, 32 + 16 * i, 1 - i);
        if n >= 3, for i in 2 => t.h(4 + 2 * i, 5 + 2 * i, i);
        if n >= 4, for i in 2 => t.b(14 - i, 9 + i, 48 + 64 * i, 1);
        if n >= 5, for i in 4, j in 2 => t.h(16 + 4 * i + j, 19 + 4 * i - j, i & 1);
        if n == 6, for i in 2, j in 4 => t.b(61 - i * 8 - j, 34 + i * 8 + j, 56 - i * 32 + j / 2 * 64, 1);
        for i in 2 => t.h(i, 3 - i, 0);
        if n >= 3, for _ in 1 => t.b(6, 5, 32, 1);
        if n >= 4, for i in 2, j in 2 => t.h(8 + 4 * i + j, 11 + 4 * i - j, i);
        if n >= 5, for i in 4 => t.b(29 - i, 18 + i, 48 + i / 2 * 64, 1);
        if n == 6, for i in 4, j in 4 => t.h(32 + 8 * i + j, 39 + 8 * i - j, i & 1);
        if n >= 3, for i in 4 => t.h(i, 7 - i, 0);
        if n >= 4, for i in 2 => t.b(13 - i, 10 + i, 32, 1);
        if n >= 5, for i in 2, j in 4 => t.h(16 + i * 8 + j, 23 + i * 8 - j, i);
        if n == 6, for i in 8 => t.b(59 - i, 36 + i, 48 + i / 4 * 64, 1);
        if n >= 4, for i in 8 => t.h(i, 15 - i, 0);
        if n >= 5, for i in 4 => t.b(27 - i, 20 + i, 32, 1);
        if n == 6, for i in 2, j in 8 => t.h(32 + 16 * i + j, 47 + 16 * i - j, i);
        if n >= 5, for i in 16 => t.h(i, 31 - i, 0);
        if n == 6, for i in 8 => t.b(55 - i, 40 + i, 32, 1);
        if n == 6, for i in 32 => t.h(i, 63 - i, 0);
    }
}

/// The inverse ADST process (7.13.2.4 to 7.13.2.9).
#[inline(never)]
fn adst<const N: usize>(t: &mut [Lanes; N], range: u32) {
    let copy = *t;
    if N == 4 {
        for lane in 0..4 {
            let outputs = adst_4([0, 1, 2, 3].map(|i| copy[i][lane]));
            t.iter_mut().zip(outputs).for_each(|(lanes, output)| lanes[lane] = output);
        }
        return;
    }
    *t = core::array::from_fn(|i| copy[if i & 1 == 1 { i - 1 } else { N - i - 1 }]);
    let mut t = Array { t, range };
    steps! {
        if N == 8, for i in 4 => t.b(2 * i, 2 * i + 1, 60 - 16 * i, 1);
        if N == 8, for i in 4 => t.h(i, 4 + i, 0);
        if N == 8, for i in 2 => t.b(4 + 3 * i, 5 + i, 48 - 32 * i, 1);
        if N == 8, for i in 2, j in 2 => t.h(4 * j + i, 2 + 4 * j + i, 0);
        if N == 8, for i in 2 => t.b(2 + 4 * i, 3 + 4 * i, 32, 1);

        if N == 16, for i in 8 => t.b(2 * i, 2 * i + 1, 62 - 8 * i, 1);
        if N == 16, for i in 8 => t.h(i, 8 + i, 0);
        if N == 16, for i in 2 => t.b(8 + 2 * i, 9 + 2 * i, 56 - 32 * i, 1);
        if N == 16, for i in 2 => t.b(13 + 2 * i, 12 + 2 * i, 8 + 32 * i, 1);
        if N == 16, for i in 4, j in 2 => t.h(8 * j + i, 4 + 8 * j + i, 0);
        if N == 16, for i in 2, j in 2 => t.b(4 + 8 * j + 3 * i, 5 + 8 * j + i, 48 - 32 * i, 1);
        if N == 16, for i in 2, j in 4 => t.h(4 * j + i, 2 + 4 * j + i, 0);
        if N == 16, for i in 4 => t.b(2 + 4 * i, 3 + 4 * i, 32, 1);
    }
    let copy = *t.t;
    *t.t = core::array::from_fn(|i| {
        copy[adst_output(N, i)].map(|value| if i & 1 == 1 { value.wrapping_neg() } else { value })
    });
}

/// The inverse ADST4 process (7.13.2.6), with its sums gathered by input.
#[inline]
fn adst_4(inputs: [i32; 4]) -> [i32; 4] {
    let [s1, s2, s3, s4] = SINPI.map(i32::from);
    [[s1, s3, s4, s2], [s2, s3, -s1, -s4], [s3, 0, -s3, s3], [s4, -s3, s2, -s1]].map(|weights| {
        let sum = (0..4).fold(0_i32, |sum, i| sum.wrapping_add(inputs[i].wrapping_mul(weights[i])));
        // The sum may take all 32 bits before it is rounded.
        ((sum >> 11) + 1) >> 1
    })
}

/// The inverse identity transform process (7.13.2.15).
#[inline]
fn identity<const N: usize>(value: &mut i32) {
    let (whole, fraction) = identity_factor(N);
    let part = value.wrapping_mul(fraction.into()).wrapping_add(2048) >> 12;
    *value = value.wrapping_mul(whole).wrapping_add(part);
}

/// The inverse Walsh-Hadamard transform process (7.13.2.10), after its shift.
#[inline]
pub(super) fn walsh_hadamard(inputs: [i32; 4]) -> [i32; 4] {
    let [mut a, mut c, mut d, mut b] = inputs.map(core::num::Wrapping);
    a += c;
    d -= b;
    let e = (a - d) >> 1;
    (b, c) = (e - b, e - c);
    [a - b, b, c, d + c].map(|value| value.0)
}
