//! The loads and stores.

use std::vec::Vec;

use super::values::{bytes, elements, noise};
use crate::cursor::Cursor;
use crate::vector::{Vector, Vector128};

const STRIDE: usize = 67;

/// # Safety
/// The CPU must run `V`.
pub unsafe fn check<V: Vector>() {
    // SAFETY: the caller's duty.
    unsafe {
        rows::<V, 2>();
        rows::<V, 4>();
        rows::<V, 8>();
        rows::<V, 16>();
        rows::<V, 32>();
        rows::<V, 64>();
        widened::<V>();
    }
}

unsafe fn widened<V: Vector>() {
    let data = noise(0, V::BYTES);
    // SAFETY: the caller's duty, and the data fill a vector.
    let (from_bytes, from_words, whole) = unsafe {
        let words = data.as_ptr().cast::<u16>();
        (V::load_widened(data.as_ptr()), V::load_widened(words), V::load(words))
    };
    assert_eq!(elements(from_bytes, "u16"), elements(whole, "u8")[..V::WORDS]);
    assert_eq!(bytes(from_words), data);
}

/// Rows of `W` bytes, in every way that the interface moves them.
unsafe fn rows<V: Vector, const W: usize>() {
    let (data, width) = (noise(W as u64, 16 * STRIDE), W.min(V::BYTES));
    let from = Cursor::new(data.as_ptr(), STRIDE as isize);
    let check = |rows: usize, loaded: V, store: &dyn Fn(V, Cursor<u8>)| {
        let expected: Vec<_> =
            data.chunks(STRIDE).take(rows).flat_map(|row| &row[..width]).collect();
        assert!(bytes(loaded).iter().take(rows * width).eq(expected), "{rows} rows of {W}");
        let mut stored = [0x5a; 16 * STRIDE];
        store(loaded, Cursor::new(stored.as_mut_ptr(), STRIDE as isize));
        for (at, &byte) in stored.iter().enumerate() {
            let is_inside = at / STRIDE < rows && at % STRIDE < width;
            assert_eq!(byte, if is_inside { data[at] } else { 0x5a }, "{rows} rows of {W}");
        }
    };
    let most_rows = if W == 2 { 2 } else { V::BYTES / width };
    // SAFETY: the caller's duty, and both buffers have 16 rows of more than 64 bytes.
    unsafe {
        for rows in (0..=most_rows.ilog2()).map(|log2| 1 << log2) {
            check(rows, V::load_rows::<u8, W>(from, rows), &|v, to| {
                v.store_rows::<u8, W>(to, rows)
            });
        }
        if W == 2 {
            let word = |index: usize| 7 * index;
            let loaded = V::gather::<u8, W>(|index| from.right(word(index)).pointer);
            let expected = (0..V::WORDS).flat_map(|index| &data[word(index)..][..2]);
            assert!(bytes(loaded).iter().eq(expected), "gathered words");
        }
        if (4..=16).contains(&W) {
            let loaded = V::gather::<u8, W>(|y| from.down(y).pointer);
            check(most_rows, loaded, &|v, to| v.scatter::<u8, W>(|y| to.down(y).pointer));
        }
        if (4..=V::WORDS).contains(&W) {
            let rows = V::WORDS / W;
            let words = V::load_words::<u8, W>(from, rows);
            let packed = words.pack_i16_to_u8(words).order_packed();
            check(rows, packed, &|_, to| words.store_words::<u8, W>(to, rows));
        }
        assert_eq!(bytes(V::repeat::<u8, W>(from.pointer)), data[..width].repeat(V::BYTES / width));
    }
}

/// # Safety
/// The CPU must run `V`.
pub unsafe fn check_columns<V: Vector128>() {
    let words: [u16; 16 * 3] = core::array::from_fn(|at| 1000 + at as u16);
    let narrow = words.map(|word| word as u8);
    for length in [4, 8, 16] {
        // SAFETY: the caller's duty, and both arrays have 16 rows.
        let (from_bytes, from_words) = unsafe {
            (
                V::load_column(Cursor::new(narrow.as_ptr(), 3), length),
                V::load_column(Cursor::new(words.as_ptr(), 3), length / 2),
            )
        };
        assert!(bytes(from_bytes)[..length].iter().eq(narrow.iter().step_by(3).take(length)));
        let expected: Vec<i128> = words.iter().step_by(3).map(|&word| word.into()).collect();
        assert_eq!(elements(from_words, "u16")[..length / 2], expected[..length / 2]);
    }
}
