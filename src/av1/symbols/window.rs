//! The arithmetic decoder's view of its data.

use core::marker::PhantomData;
use core::slice;

/// The specification's `SymbolValue` and `SymbolRange`, with some bits read ahead.
///
/// `pelkit-dav1d` relies on this being the start of dav1d's `MsacContext`.
#[derive(Clone)]
#[repr(C)]
pub(super) struct Window<'a> {
    next: *const u8,
    end: *const u8,
    /// The value in the top 16 bits, and then the data inverted. Bits beyond `ahead` are either 0 or
    /// already right, so reading them again changes nothing.
    bits: u64,
    /// From 32768 to 65535, and above the value.
    range: u32,
    /// The bits read ahead. It only stays below 0 once the value has padding in it.
    ahead: i32,
    data: PhantomData<&'a [u8]>,
}

// SAFETY: the pointers stand for a shared slice.
unsafe impl Send for Window<'_> {}
// SAFETY: as above.
unsafe impl Sync for Window<'_> {}

impl<'a> Window<'a> {
    /// The initialization process (8.2.2).
    #[inline]
    pub fn new(data: &'a [u8]) -> Self {
        let (next, end) = (data.as_ptr(), data.as_ptr_range().end);
        let mut window = Self { next, end, bits: 0, range: 1 << 15, ahead: -15, data: PhantomData };
        window.refill(15);
        window
    }

    #[cfg_attr(optimised, inline(always))]
    pub fn range(&self) -> u32 {
        self.range
    }

    #[cfg_attr(optimised, inline(always))]
    pub fn value(&self) -> u32 {
        (self.bits >> 48) as u32
    }

    /// `SymbolMaxBits`.
    #[inline]
    pub fn bits_left(&self) -> i64 {
        8 * self.rest().len() as i64 + i64::from(self.ahead)
    }

    /// Keeps the part of the range of this `width` from `lower` on, which holds the value, and renormalises.
    #[cfg_attr(optimised, inline(always))]
    pub fn narrow(&mut self, lower: u32, width: u32) {
        // SAFETY: the part holds the value, and lies within 16 bits.
        unsafe { core::hint::assert_unchecked(width != 0 && width <= 0xffff) };
        let shift = 15 ^ width.ilog2();
        self.bits = self.bits.wrapping_sub(u64::from(lower) << 48) << shift;
        self.range = width << shift;
        self.ahead -= shift as i32;
        if self.ahead < 0 {
            rarely();
            self.refill(shift);
        }
    }

    #[cfg_attr(optimised, inline(always))]
    fn rest(&self) -> &'a [u8] {
        // SAFETY: `next` never passes `end`.
        unsafe { slice::from_raw_parts(self.next, self.end.offset_from_unsigned(self.next)) }
    }

    /// Reads ahead, after a `shift` that left the value short of bits.
    #[cfg_attr(optimised, inline(always))]
    fn refill(&mut self, shift: u32) {
        let rest = self.rest();
        let (bits, taken) = match rest.first_chunk() {
            Some(bytes) => {
                (!u64::from_be_bytes(*bytes) >> (16 + self.ahead), (48 - self.ahead) as usize / 8)
            }
            None => {
                // Far beyond the end, the count stops before it can overflow.
                self.ahead = self.ahead.max(i32::MIN / 2);
                last_bits(rest, self.ahead, shift)
            }
        };
        self.bits |= bits;
        self.next = self.next.wrapping_add(taken);
        self.ahead += 8 * taken as i32;
    }
}

/// The bits to add near or after the end of the data, and how many bytes of `rest` they take.
///
/// A call here would make every symbol save registers. Two bytes cover any shift, so this is short.
#[cfg_attr(optimised, inline(always))]
fn last_bits(rest: &[u8], ahead: i32, shift: u32) -> (u64, usize) {
    rarely();
    let (bits, taken) = match *rest {
        [first, second, ..] => (u64::from(!u16::from_be_bytes([first, second])) << 48, 2),
        [last] => (!(u64::from(last) << 56), 1),
        // The window was already full of padding.
        [] if ahead + (shift as i32) < 0 => return ((1 << shift) - 1, 0),
        [] => (u64::MAX, 0),
    };
    (bits >> (16 + ahead), taken)
}

/// Moves its caller's code out of the usual path.
#[cold]
#[inline]
fn rarely() {}
