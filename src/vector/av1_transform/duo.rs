//! What a network computes on.

use crate::Sample;
use crate::cursor::Cursor;
use crate::sample::is_byte;
use crate::vector::{BySample, Isa, Vector};

/// The weights, in 4096ths, of a duo's two elements in each of a result's two.
pub(crate) type Matrix = [[i16; 2]; 2];

/// A backend's duos of at most 4, 8 and 16 lanes. Any may be a lower level's.
pub(crate) trait TransformKernels: Isa {
    type Words4: Duo<Element = i16>;
    type Words8: Duo<Element = i16>;
    type Words16: Duo<Element = i16>;
    /// For the 16 lanes of a block that is only 4 or 8 the other way.
    type Thin16: Duo<Element = i16>;
    type Wide4: Duo<Element = i32>;
    type Wide8: Duo<Element = i32>;
}

/// Two elements of a network, for each row or column of a strip.
///
/// An `unsafe` method needs a CPU that runs the backend, and memory for the elements that it names.
pub(crate) trait Duo: Copy {
    type Isa: Isa;
    type Element: Copy;
    /// What sums are clipped to.
    type Range: Copy;
    const LANES: usize;
    /// The longest network that it is used for. A block is at most four times as long as it is wide.
    const LONGEST: usize = 64;

    /// Words can only have a range of 16 bits.
    unsafe fn range(bits: u32) -> Self::Range;
    unsafe fn zero() -> Self;
    unsafe fn load(first: *const Self::Element, second: *const Self::Element) -> Self;
    /// One element, as both.
    unsafe fn load_twice(element: *const Self::Element) -> Self;

    fn add(self, other: Self, range: Self::Range) -> Self;
    fn sub(self, other: Self, range: Self::Range) -> Self;
    /// Half of the sum, rounded up.
    fn mean(self, other: Self) -> Self;
    /// Rounded down.
    fn halve(self) -> Self;

    /// Each element times its weight, in 4096ths and rounded.
    fn scale(self, weights: [i16; 2]) -> Self;
    /// A rounded product, which is unspecified unless it is in range.
    fn mix(self, matrix: Matrix) -> Self;
    /// The rounded sum of two products, which is in range before it is rounded.
    fn mix_two(duos: [Self; 2], matrices: [Matrix; 2]) -> Self;
    /// `Round2(x, bits)` of each element, or of its negation. `bits` is at most 4.
    fn round(self, bits: u32, is_negated: [bool; 2]) -> Self;

    /// The duo of two elements, each named by a duo and its place there.
    fn pick(first: (Self, usize), second: (Self, usize)) -> Self;

    /// Stores the 8 elements of each lane as a row of `T`, which is `i16` or the element, saturated.
    unsafe fn store_transposed<T: Copy>(duos: [Self; 4], to: Cursor<T>, range: Self::Range);

    /// The same for 16 elements as words, in stores that a load of as many need not wait for.
    unsafe fn store_transposed_16(duos: [[Self; 4]; 2], to: Cursor<i16>);

    /// Adds each duo to two rows of samples.
    unsafe fn add_to<S: Sample>(duos: [Self; 2], rows: [Cursor<S>; 2], max: i16);
}

/// Stores the `width` outputs of each lane as a row, 16 at a time if the next pass loads as many words.
///
/// # Safety
/// The CPU must run `D`, and each row must have room for at least 8 elements.
#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn store_transposed<D: Duo, T: Copy>(
    duos: *const D,
    width: usize,
    to: Cursor<T>,
    range: u32,
    by_sixteen: bool,
) {
    let mut x = 0;
    // SAFETY: the caller's duty.
    unsafe {
        while x < width {
            let left = duos.add(x / 2);
            if by_sixteen {
                D::store_transposed_16(left.cast::<[[D; 4]; 2]>().read(), to.right(x).cast());
                x += 16;
            } else {
                // A row of four is stored twice.
                let right = left.add(if width == 4 { 0 } else { 2 });
                let eight = [*left, *left.add(1), *right, *right.add(1)];
                D::store_transposed(eight, to.right(x), D::range(range));
                x += 8;
            }
        }
    }
}

/// Stores each 128 bits of `left`, followed by those of `right`, as a row.
///
/// # Safety
/// The rows must be writable.
#[cfg_attr(optimised, inline(always))]
pub(crate) unsafe fn store_sixteen<V: Vector>(left: V, right: V, to: Cursor<i16>) {
    // SAFETY: the caller's duty.
    unsafe { V::store_both::<i16, 16>(V::order_interleaved(left, right), to) }
}

/// Transposes the 4x4 32-bit elements in each lane of the vectors.
#[cfg_attr(optimised, inline(always))]
pub(crate) fn transpose_32<V: Vector>([a, b, c, d]: [V; 4]) -> [V; 4] {
    let ([ab_low, ab_high], [cd_low, cd_high]) = (a.zip::<u32, 1>(b), c.zip::<u32, 1>(d));
    let ([w, x], [y, z]) = (ab_low.zip::<u64, 1>(cd_low), ab_high.zip::<u64, 1>(cd_high));
    [w, x, y, z]
}

/// Adds two vectors of words, each to its rows of `COLUMNS` samples, and clips the sums to `0..=max`.
///
/// # Safety
/// The rows that the vectors fill must be valid to read and write.
#[cfg_attr(optimised, inline(always))]
pub(crate) unsafe fn add_rows<S: Sample, V: Vector, const COLUMNS: usize>(
    [upper, lower]: [V; 2],
    [dst, below]: [Cursor<S>; 2],
    max: i16,
) {
    let rows = V::WORDS / COLUMNS;
    // SAFETY: the caller's duty.
    unsafe {
        let upper = upper.add_saturating_i16(V::load_words::<S, COLUMNS>(dst, rows));
        let lower = lower.add_saturating_i16(V::load_words::<S, COLUMNS>(below, rows));
        if const { is_byte::<S>() } {
            let row = move |y: usize| if y < rows { dst.down(y) } else { below.down(y - rows) };
            let bytes = upper.pack_i16_to_u8(lower).order_packed();
            bytes.scatter::<S, COLUMNS>(move |y| row(y).pointer);
        } else {
            let (zero, max) = (V::zero(), V::splat_i16(max));
            upper.max_i16(zero).min_i16(max).store_rows::<S, COLUMNS>(dst, rows);
            lower.max_i16(zero).min_i16(max).store_rows::<S, COLUMNS>(below, rows);
        }
    }
}
