//! Vectors as lists of numbers.

use std::vec::Vec;

use rand::rngs::StdRng;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};

use crate::vector::Vector;

/// Random bytes, many of them those that the ends of ranges are made of.
pub fn noise(seed: u64, length: usize) -> Vec<u8> {
    let mut random = StdRng::seed_from_u64(seed);
    let byte =
        |_| *[0, 0x7f, 0x80, 0xff, random.random(), random.random()].choose(&mut random).unwrap();
    (0..length).map(byte).collect()
}

pub fn bytes<V: Vector>(vector: V) -> Vec<u8> {
    let mut bytes = [0_u8; 64];
    // SAFETY: the argument proves that the CPU runs the vector, and the array holds the widest.
    unsafe { vector.store(bytes.as_mut_ptr()) };
    bytes[..V::BYTES].to_vec()
}

/// The elements of a type such as `i16`.
pub fn elements<V: Vector>(vector: V, kind: &str) -> Vec<i128> {
    let bits: usize = kind[1..].parse().unwrap();
    let element = |bytes: &[u8]| {
        let value = bytes.iter().rfold(0, |value, &byte| value << 8 | i128::from(byte));
        wrap(value, kind)
    };
    bytes(vector).chunks(bits / 8).map(element).collect()
}

fn range(kind: &str) -> (i128, i128) {
    let count = 1 << kind[1..].parse::<u32>().unwrap();
    let least = if kind.starts_with('i') { -count / 2 } else { 0 };
    (least, count)
}

pub fn wrap(value: i128, kind: &str) -> i128 {
    let (least, count) = range(kind);
    (value - least).rem_euclid(count) + least
}

pub fn saturate(value: i128, kind: &str) -> i128 {
    let (least, count) = range(kind);
    value.clamp(least, least + count - 1)
}
