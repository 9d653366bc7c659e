//! How vectors lie over four rows of a block. A vector has part of a row, or whole rows in order.

use core::marker::PhantomData;

use crate::Sample;
use crate::cursor::Cursor;
use crate::sample::is_byte;
use crate::vector::{
    Arithmetic, ByteIndices, Isa, Layout, Memory, Vector, byte_indices, tabulate, unroll,
};

/// Calls a function with the widest vector of at most `$bytes` bytes, or else the narrowest.
macro_rules! with_vector {
    ($isa:ident, $bytes:expr, $function:ident::<_ $(, $generic:tt)*> $arguments:tt) => {
        if const { $bytes >= 64 } {
            $function::<$isa::V512 $(, $generic)*> $arguments
        } else if const { $bytes >= 32 } {
            $function::<$isa::V256 $(, $generic)*> $arguments
        } else {
            $function::<$isa::V128 $(, $generic)*> $arguments
        }
    };
}
pub(super) use with_vector;

/// The bytes of the vector for rows of `row` bytes. It has at most four of them, and cutting 512 bits
/// into more than two costs more than it gains.
pub(super) const fn vector_bytes(row: usize) -> usize {
    match row {
        ..8 => 16,
        8..32 => 32,
        _ => 64,
    }
}

/// Calls `rows` with the place and the number of every fourth row of a block.
#[cfg_attr(optimised, inline(always))]
pub(crate) fn by_fours<V: Vector, S: Copy>(
    mut dst: Cursor<S>,
    height: usize,
    mut rows: impl FnMut(Cursor<S>, usize),
) {
    let mut y = 0;
    loop {
        rows(dst, y);
        // Unrolling this would cost a small block more than it saves.
        (dst, y) = (dst.down(4), V::Isa::hidden(y + 4));
        // SAFETY: it was just raised by that much. A constant height of 4 then needs no loop.
        unsafe { core::hint::assert_unchecked(y >= 4) };
        if y >= height {
            break;
        }
    }
}

/// The entry, in a way that keeps the compiler from inlining it.
#[cfg_attr(optimised, inline(always))]
pub(super) fn out_of_line<I: Isa, Entry: Copy>(entry: &'static Entry) -> Entry {
    let address = I::hidden(core::ptr::from_ref(entry).expose_provenance());
    // SAFETY: it is the reference's own address.
    unsafe { *core::ptr::with_exposed_provenance(address) }
}

/// Fills a vector with copies of the first `T` of another.
#[cfg_attr(optimised, inline(always))]
pub(super) fn repeat_first<V: Vector, T>(source: <V::Isa as Isa>::V128) -> V {
    let source = source.opaque();
    // SAFETY: the vectors are of one instruction set, and any bits are a `T`.
    unsafe { V::repeat::<T, 1>((&raw const source).cast()) }
}

/// Writes four rows. `samples` gives the vector that starts at a column and a row.
///
/// # Safety
/// The rows must be writable, and fill at least one vector.
#[cfg_attr(optimised, inline(always))]
pub(crate) unsafe fn store_samples<V: Vector, S: Sample, const W: usize>(
    dst: Cursor<S>,
    samples: impl Fn(usize, usize) -> V,
) {
    let count = V::BYTES / size_of::<S>();
    let rows = count.div_ceil(W);
    unroll::<4>(
        #[cfg_attr(optimised, inline(always))]
        |y| {
            if y % rows == 0 {
                for x in (0..W.div_ceil(count)).map(|vector| vector * count) {
                    // SAFETY: the caller's duty.
                    unsafe { samples(x, y).store_rows::<S, W>(dst.at(x, y), rows) };
                }
            }
        },
    );
}

/// [`store_samples`] from vectors of words. Bytes saturate.
#[cfg_attr(optimised, inline(always))]
pub(crate) unsafe fn store_words<V: Vector, S: Sample, const W: usize>(
    dst: Cursor<S>,
    words: impl Fn(usize, usize) -> V,
) {
    // SAFETY: the caller's duty.
    unsafe {
        if const { !is_byte::<S>() } {
            store_samples::<V, S, W>(dst, words);
        } else if const { V::WORDS >= 4 * W } {
            let all = words(0, 0);
            all.low().pack_i16_to_u8(all.high()).order_packed().store_rows::<S, W>(dst, 4);
        } else if const { V::BYTES == 32 && W == 8 } {
            // The pack leaves the middle rows exchanged.
            let packed = words(0, 0).pack_i16_to_u8(words(0, 2));
            let alternate = dst.with_stride(dst.stride.wrapping_mul(2));
            packed.low().store_rows::<S, W>(alternate, 2);
            packed
                .high()
                .store_rows::<S, W>(Cursor { pointer: dst.down(1).pointer, ..alternate }, 2);
        } else {
            store_samples::<V, S, W>(
                dst,
                #[cfg_attr(optimised, inline(always))]
                |x, y| {
                    let next = words((x + V::WORDS) % W, y + V::WORDS / W);
                    words(x, y).pack_i16_to_u8(next).order_packed()
                },
            );
        }
    }
}

/// Gives every element of the vector that starts in row `y` the value of its row. Each lane of `four`
/// starts with the rows' values, which run `UPWARD` or downward.
#[cfg_attr(optimised, inline(always))]
pub(super) fn spread<V: Vector, T, const W: usize, const UPWARD: bool>(four: V, y: usize) -> V {
    // SAFETY: `four` proves that the CPU runs the vector.
    four.shuffle_bytes(unsafe { V::pinned_indices(&Spread::<T, W, UPWARD>::FROM_ROW[y]) })
}

struct Spread<T, const W: usize, const UPWARD: bool>(PhantomData<T>);

impl<T, const W: usize, const UPWARD: bool> Spread<T, W, UPWARD> {
    const FROM_ROW: &[ByteIndices; 4] = &tabulate!(4, |y| byte_indices!(|byte| {
        let (size, row) = (size_of::<T>(), (y + byte / size_of::<T>() / W) % 4);
        size * if UPWARD { 3 - row } else { row } + byte % size
    }));
}

/// Words that count up from 0, and start again after each `PERIOD`.
#[cfg_attr(optimised, inline(always))]
pub(crate) unsafe fn counting<V: Vector, const PERIOD: usize>() -> V {
    // SAFETY: the caller vouches for the CPU.
    unsafe { V::indices(const { &byte_indices!(|byte| (1 - byte % 2) * (byte / 2 % PERIOD)) }) }
}

/// The row of each word, in a vector that starts a row of `W`.
#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn row_numbers<V: Vector, const W: usize>() -> V {
    // SAFETY: the caller vouches for the CPU.
    unsafe { V::indices(const { &byte_indices!(|byte| (1 - byte % 2) * (byte / 2 / W)) }) }
}
