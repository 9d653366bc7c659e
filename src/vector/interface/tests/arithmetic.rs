//! The operations that compute, and those that rearrange.

use std::vec::Vec;

use super::values::{bytes, elements, noise, saturate, wrap};
use crate::vector::{Layout, Vector, transpose_words};

/// # Safety
/// The CPU must run `V`.
pub unsafe fn check<V: Vector>() {
    for seed in 0..200 {
        let data = noise(seed, 8 * V::BYTES);
        // SAFETY: the caller's duty, and the data fill eight vectors.
        let vectors: [V; 8] =
            core::array::from_fn(|n| unsafe { V::load(&raw const data[n * V::BYTES]) });
        let [a, b, c, d, ..] = vectors;
        each_element(a, b, seed as u32);
        each_lane(a, b);
        whole_vectors(a, b);
        products([a, b, c, d]);

        let [rows, columns] =
            [vectors, transpose_words(vectors)].map(|all| all.map(|one| elements(one, "u16")));
        for (y, x) in (0..8).flat_map(|y| (0..V::WORDS).map(move |x| (y, x))) {
            assert_eq!(columns[y][x], rows[x % 8][x / 8 * 8 + y]);
        }
        assert_eq!(bytes(a.select(b, c)), bytes(a.and(c).or(b.xor(b.and(c)))));
    }
    // SAFETY: the caller's duty.
    let splats = unsafe { [V::splat_i8(-3), V::splat_i16(-3), V::splat_i32(-3)] };
    for (vector, kind) in splats.into_iter().zip(["i8", "i16", "i32"]) {
        assert!(elements(vector, kind).iter().all(|&element| element == -3));
    }
}

fn each_element<V: Vector>(a: V, b: V, count: u32) {
    macro_rules! check {
        ($(
            $($method:ident),+ => $arguments:tt: |$x:ident, $y:pat_param, $kind:pat_param| $expected:expr;
        )+) => {$($({
            let name = stringify!($method);
            let kind = name.rsplit_once('_').map_or("u8", |(_, kind)| kind);
            let pairs = elements(a, kind).into_iter().zip(elements(b, kind));
            for (found, ($x, y)) in elements(a.$method$arguments, kind).into_iter().zip(pairs) {
                let ($y, $kind) = (y, kind);
                let is_specified = name != "mul_round_i16" || ($x, y) != (-32768, -32768);
                assert!(!is_specified || found == wrap($expected, kind), "{name} of {} and {y}", $x);
            }
        })+)+};
    }
    let [in_16, in_32, in_64, rounded] = [count % 16, count % 32, count % 64, 1 + count % 15];
    check! {
        and => (b): |x, y, _| x & y;
        or => (b): |x, y, _| x | y;
        xor => (b): |x, y, _| x ^ y;
        add_i8, add_i16, add_i32 => (b): |x, y, _| x + y;
        sub_i8, sub_i16, sub_i32 => (b): |x, y, _| x - y;
        add_saturating_i8, add_saturating_i16, add_saturating_u8, add_saturating_u16 => (b): |x, y, kind| saturate(x + y, kind);
        sub_saturating_i8, sub_saturating_i16, sub_saturating_u8, sub_saturating_u16 => (b): |x, y, kind| saturate(x - y, kind);
        abs_i8, abs_i16 => (): |x, _, _| x.abs();
        average_u8, average_u16 => (b): |x, y, _| (x + y + 1) >> 1;
        min_i8, min_u8, min_i16, min_u16, min_i32, min_u32 => (b): |x, y, _| x.min(y);
        max_i8, max_u8, max_i16, max_u16, max_i32, max_u32 => (b): |x, y, _| x.max(y);
        mul_low_i16, mul_low_i32 => (b): |x, y, _| x * y;
        mul_round_i16 => (b): |x, y, _| (x * y + (1 << 14)) >> 15;
        round_i16 => (rounded): |x, _, _| (x + (1 << (rounded - 1))) >> rounded;
        shl_i16 => (in_16): |x, _, _| x << in_16;
        shl_i32 => (in_32): |x, _, _| x << in_32;
        shl_u64 => (in_64): |x, _, _| x << in_64;
        shr_i16, shr_u16 => (in_16): |x, _, _| x >> in_16;
        shr_i32, shr_u32 => (in_32): |x, _, _| x >> in_32;
        shr_u64 => (in_64): |x, _, _| x >> in_64;
    }
}

fn each_lane<V: Vector>(a: V, b: V) {
    // `pick` takes an element's place, and the elements of a lane of `a` followed by those of `b`.
    let check = |found: V, from: &str, to: &str, pick: &dyn Fn(usize, &[i128]) -> i128| {
        let (a, b, found) = (elements(a, from), elements(b, from), elements(found, to));
        let [a, b, found] = [&a, &b, &found].map(|all| all.chunks(all.len() * 16 / V::BYTES));
        for ((a, b), found) in a.zip(b).zip(found) {
            let expected: Vec<_> = (0..found.len()).map(|n| pick(n, &[a, b].concat())).collect();
            assert_eq!(found, expected, "from {from} to {to}");
        }
    };
    for (found, from, to) in [
        (a.pack_i16_to_i8(b), "i16", "i8"),
        (a.pack_i16_to_u8(b), "i16", "u8"),
        (a.pack_i32_to_i16(b), "i32", "i16"),
        (a.pack_i32_to_u16(b), "i32", "u16"),
    ] {
        check(found, from, to, &|n, both| saturate(both[n], to));
    }
    for (low, high, kind) in [
        (a.interleave_low_8(b), a.interleave_high_8(b), "u8"),
        (a.interleave_low_16(b), a.interleave_high_16(b), "u16"),
        (a.interleave_low_32(b), a.interleave_high_32(b), "u32"),
        (a.interleave_low_64(b), a.interleave_high_64(b), "u64"),
    ] {
        check(low, kind, kind, &|n, both| both[n % 2 * both.len() / 2 + n / 2]);
        check(high, kind, kind, &|n, both| both[(n % 2 * 2 + 1) * both.len() / 4 + n / 2]);
    }
    check(a.even_32(b), "u32", "u32", &|n, both| both[2 * n]);
    check(a.align_bytes::<6>(b), "u8", "u8", &|n, both| both[6 + n]);
    // SAFETY: the arguments prove that the CPU runs the vector.
    let indices = b.and(unsafe { V::splat_i8(0x8f_u8 as i8) });
    let shuffle = |n: usize, both: &[i128]| match both[16 + n] as usize {
        0x80.. => 0,
        index => both[index % 16],
    };
    check(a.shuffle_bytes(indices), "u8", "u8", &shuffle);
}

fn whole_vectors<V: Vector>(a: V, b: V) {
    let (both, half) = ([bytes(a), bytes(b)].concat(), V::BYTES / 2);
    assert_eq!(bytes(a.opaque()), bytes(a));
    assert_eq!(bytes(a.straddle(b)), both[half..][..V::BYTES]);
    assert_eq!(bytes(V::join(a.high(), b.low())), bytes(a.straddle(b)));
    assert_eq!(bytes(a.low().opaque())[..half], both[..half]);
    assert_eq!(elements(V::widen_u8(a.low()), "u16"), elements(a, "u8")[..half]);

    let words = [elements(a, "i16"), elements(b, "i16")].concat();
    let packed: Vec<_> = words.iter().map(|&word| saturate(word, "u8")).collect();
    assert_eq!(elements(a.pack_i16_to_u8(b).order_packed(), "u8"), packed);

    let zipped: Vec<_> = (0..V::BYTES).flat_map(|n| [both[n], both[V::BYTES + n]]).collect();
    let zip = |a: V, b: V| [a.interleave_low_8(b), a.interleave_high_8(b)];
    let [low, high] = zip(a, b);
    assert_eq!(V::order_interleaved(low, high).map(bytes).concat(), zipped);
    assert_eq!(zip(a.order_for_interleave(), b.order_for_interleave()).map(bytes).concat(), zipped);
}

fn products<V: Vector>(vectors @ [a, b, c, d]: [V; 4]) {
    let once = V::multiply_pairs(a.pair(b), c.pair(d));
    let twice = V::add_products(once, a.pair(b), c.pair(d));
    let [a, b, c, d] = vectors.map(|vector| elements(vector, "i16"));
    for n in 0..V::WORDS {
        let sum = |sums: [V; 2]| elements(sums[n / 4 % 2], "i32")[n / 8 * 4 + n % 4];
        let expected = a[n] * c[n] + b[n] * d[n];
        assert_eq!([sum(once), sum(twice)], [wrap(expected, "i32"), wrap(2 * expected, "i32")]);
    }
}
