//! An instruction set, and its vectors as wholes: their sizes, rearrangements, loads and stores.

use super::{Arithmetic, Products};
use crate::Sample;
use crate::cursor::Cursor;
use crate::entry::Target;
use crate::sample::is_byte;
use crate::vector::constants::ByteIndices;

/// A vector backend.
pub(crate) trait Isa: Target {
    type V128: Vector128<Isa = Self>;
    /// The widest vector of at most 256 bits.
    type V256: Vector<Isa = Self>;
    /// The widest vector of at most 512 bits.
    type V512: Vector<Isa = Self>;

    /// The same number, which the compiler can then neither fold nor count a loop by.
    fn hidden(value: usize) -> usize;

    /// Aligns the frame of a function that has more vectors than there are registers.
    #[cfg_attr(optimised, inline(always))]
    fn align_spills() {}

    /// Asks for a cache line, where that is known to pay. Any address will do.
    #[cfg_attr(optimised, inline(always))]
    fn prefetch<T>(_line: *const T) {}

    /// Asks for what lies to the right of a row, which a later strip or block will want: a frame
    /// has too many rows in use for the CPU to follow them.
    #[cfg_attr(optimised, inline(always))]
    fn prefetch_right<T: Copy>(row: Cursor<T>) {
        Self::prefetch(row.as_bytes().right(128).pointer);
    }

    /// `2 * key`, plus 1 if `value` is below `LIMIT`.
    #[cfg_attr(optimised, inline(always))]
    fn append_is_below<const LIMIT: usize>(key: usize, value: usize) -> usize {
        2 * key + usize::from(value < LIMIT)
    }
}

/// A vector of any width.
pub(crate) trait Vector: Arithmetic + Products + Layout + Memory {}

impl<V: Arithmetic + Products + Layout + Memory> Vector for V {}

/// A vector's size, and the ways to rearrange it.
pub(crate) trait Layout: Copy {
    type Isa: Isa;
    /// The next narrower vector. That of a 128-bit vector is its own low half.
    type Half: Vector<Isa = Self::Isa>;
    const BYTES: usize;
    const WORDS: usize = Self::BYTES / 2;

    fn join(low: Self::Half, high: Self::Half) -> Self;
    fn low(self) -> Self::Half;
    fn high(self) -> Self::Half;

    /// Zero-extends each byte to a word.
    fn widen_u8(bytes: Self::Half) -> Self;

    /// The high half of `self`, then the low half of `next`.
    fn straddle(self, next: Self) -> Self;

    /// Turns the result of a pack into all of its first operand followed by all of its second.
    fn order_packed(self) -> Self;

    /// The inverse of [`order_packed`](Self::order_packed): interleaving the result gives the first
    /// and the second half of the whole.
    fn order_for_interleave(self) -> Self;

    /// Turns the low and high results of an interleave into the first and second half of the whole.
    fn order_interleaved(low: Self, high: Self) -> [Self; 2];

    /// Whether no bit is set.
    fn is_zero(self) -> bool;

    /// The same value. Shuffles that use it, or that it steers, are compiled as they are written.
    fn opaque(self) -> Self;

    /// In each lane, the 16 bytes from `BYTES` on of `self` followed by `next`.
    fn align_bytes<const BYTES: i32>(self, next: Self) -> Self;

    /// In each lane, the even 32-bit elements of `self` and then those of `other`.
    fn even_32(self, other: Self) -> Self;
}

/// Each method needs a CPU that runs the vector, and memory that is valid for exactly the elements
/// that it names. Nothing needs alignment.
pub(crate) trait Memory: Arithmetic + Layout {
    /// Loads a whole vector.
    #[cfg_attr(optimised, inline(always))]
    unsafe fn load<T>(from: *const T) -> Self {
        // SAFETY: the caller's duty, and any bits are a vector.
        unsafe { from.cast::<Self>().read_unaligned() }
    }

    /// Stores the whole vector.
    #[cfg_attr(optimised, inline(always))]
    unsafe fn store<T>(self, to: *mut T) {
        // SAFETY: the caller's duty.
        unsafe { to.cast::<Self>().write_unaligned(self) }
    }

    /// Loads 4 or 8 bytes, or else the whole vector.
    #[cfg_attr(optimised, inline(always))]
    unsafe fn load_first(from: *const u8, bytes: usize) -> Self {
        // SAFETY: the caller's duty.
        unsafe {
            match bytes {
                4 => Self::load_rows::<u8, 4>(Cursor::new(from, 0), 1),
                8 => Self::load_rows::<u8, 8>(Cursor::new(from, 0), 1),
                _ => Self::load(from),
            }
        }
    }

    /// Stores 4 or 8 bytes, or else the whole vector.
    #[cfg_attr(optimised, inline(always))]
    unsafe fn store_first(self, to: *mut u8, bytes: usize) {
        // SAFETY: the caller's duty.
        unsafe {
            match bytes {
                4 => self.store_rows::<u8, 4>(Cursor::new(to, 0), 1),
                8 => self.store_rows::<u8, 8>(Cursor::new(to, 0), 1),
                _ => self.store(to),
            }
        }
    }

    /// Loads `rows` rows of `COLUMNS` elements, each straight after the last. A row is 2, 4, 8 …
    /// bytes. `rows` is a power of two, at most 2 for rows of 2 bytes, and is cut to what fits. Any
    /// rest is unspecified.
    unsafe fn load_rows<T: Copy, const COLUMNS: usize>(from: Cursor<T>, rows: usize) -> Self;

    /// The reverse of [`load_rows`](Self::load_rows).
    unsafe fn store_rows<T: Copy, const COLUMNS: usize>(self, to: Cursor<T>, rows: usize);

    /// Fills the vector with copies of `COUNT` elements, or of as many as fit.
    unsafe fn repeat<T, const COUNT: usize>(from: *const T) -> Self;

    /// Loads each *segment* of `W` elements, which make 2, 4, 8 or 16 bytes, from the address that
    /// `segment` gives for its index.
    unsafe fn gather<T, const W: usize>(segment: impl Fn(usize) -> *mut T + Copy) -> Self;

    /// The reverse of [`gather`](Self::gather), for segments of at least 4 bytes.
    unsafe fn scatter<T, const W: usize>(self, segment: impl Fn(usize) -> *mut T + Copy);

    /// [`load_rows`](Self::load_rows) of bytes or of words, as words.
    #[cfg_attr(optimised, inline(always))]
    unsafe fn load_words<T: Copy, const COLUMNS: usize>(from: Cursor<T>, rows: usize) -> Self {
        // SAFETY: the caller's duty.
        unsafe {
            if const { is_byte::<T>() && Self::BYTES == 16 && COLUMNS > 8 } {
                // The half of such a vector is as wide as the whole.
                Self::widen_u8(Self::Half::load_rows::<T, 8>(from, 1))
            } else if const { is_byte::<T>() } {
                Self::widen_u8(Self::Half::load_rows::<T, COLUMNS>(from, rows))
            } else {
                Self::load_rows::<T, COLUMNS>(from, rows)
            }
        }
    }

    /// Loads a whole vector of words from as many bytes or words.
    #[cfg_attr(optimised, inline(always))]
    unsafe fn load_widened<T: Copy>(from: *const T) -> Self {
        // SAFETY: the caller's duty. A row is cut to what fits, and no vector has more words.
        unsafe { Self::load_words::<T, 32>(Cursor::new(from, 0), 1) }
    }

    /// The reverse of [`load_words`](Self::load_words). Bytes saturate.
    #[cfg_attr(optimised, inline(always))]
    unsafe fn store_words<T: Copy, const COLUMNS: usize>(self, to: Cursor<T>, rows: usize) {
        let elements =
            if const { is_byte::<T>() } { self.pack_i16_to_u8(self).order_packed() } else { self };
        // SAFETY: the caller's duty.
        unsafe { elements.store_rows::<T, COLUMNS>(to, rows) }
    }

    /// Stores two vectors of words, which run along a row of `COLUMNS` and on into the next rows.
    #[cfg_attr(optimised, inline(always))]
    unsafe fn store_both<T: Copy, const COLUMNS: usize>([first, second]: [Self; 2], to: Cursor<T>) {
        let rows = Self::WORDS.div_ceil(COLUMNS);
        // SAFETY: the caller's duty.
        unsafe {
            first.store_rows::<T, COLUMNS>(to, rows);
            second.store_rows::<T, COLUMNS>(
                to.at(Self::WORDS % COLUMNS, Self::WORDS / COLUMNS),
                rows,
            );
        }
    }

    /// The first [`Layout::BYTES`] of the indices.
    #[cfg_attr(optimised, inline(always))]
    unsafe fn indices(table: &ByteIndices) -> Self {
        // SAFETY: the table is as long as the widest vector.
        unsafe { Self::load(table.0.as_ptr()) }
    }

    /// [`indices`](Self::indices) for a shuffle that LLVM would split in two.
    #[cfg_attr(optimised, inline(always))]
    unsafe fn pinned_indices(table: &ByteIndices) -> Self {
        // SAFETY: the caller's duty.
        unsafe { Self::indices(table) }.opaque()
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn zero() -> Self {
        // SAFETY: the caller's duty.
        unsafe { Self::splat_i32(0) }
    }
}

/// A vector of one lane. Each `unsafe` method has the duties of [`Memory`]'s.
pub(crate) trait Vector128: Vector<Half = Self> {
    /// Loads one sample from each of `rows` rows, which make 4, 8 or 16 bytes.
    unsafe fn load_column<S: Sample>(top: Cursor<S>, rows: usize) -> Self;

    /// The first 4 or 8 bytes of `self`, and then those of `next`.
    #[cfg_attr(optimised, inline(always))]
    fn followed_by(self, next: Self, bytes: usize) -> Self {
        if bytes == 4 { self.interleave_low_32(next) } else { self.interleave_low_64(next) }
    }
}
