//! Where a prediction goes: to finished samples, or to a compound's intermediate.

use crate::cursor::Cursor;
use crate::sample::is_byte;
use crate::standard::av1_mc::{Element, intermediate_bias, intermediate_bits};
use crate::vector::{Arithmetic, Layout, Memory, by_depth, unroll};
use crate::x86::av1_average::blend::{Blend, Equal};
use crate::x86::vector::X86Vector;
use crate::{BitDepth, Sample};

/// Takes rounded words, a few rows of `W` at a time.
///
/// The stores need the vectors' rows to be writable at the sink's position.
pub(in crate::x86) trait Sink<S>: Copy {
    /// Whether the words keep the intermediate's precision and bias. If not, and `S` is `u16`, they
    /// must not be negative.
    const IS_INTERMEDIATE: bool;

    fn at(self, x: usize, y: usize) -> Self;

    /// Stores vectors whose words run along the first row and on into the next.
    unsafe fn store<V: X86Vector, const W: usize, const N: usize>(self, words: [V; N]);

    /// As [`store`](Self::store), for words that may be negative.
    #[cfg_attr(optimised, inline(always))]
    unsafe fn store_signed<V: X86Vector, const W: usize, const N: usize>(self, mut words: [V; N]) {
        // SAFETY: the caller's duty.
        unsafe {
            if const { !Self::IS_INTERMEDIATE && !is_byte::<S>() } {
                for vector in &mut words {
                    *vector = vector.max_i16(V::zero());
                }
            }
            self.store::<V, W, N>(words);
        }
    }

    /// As [`store`](Self::store), for words that need no clipping.
    #[cfg_attr(optimised, inline(always))]
    unsafe fn store_legal<V: X86Vector, const W: usize, const N: usize>(self, words: [V; N]) {
        // SAFETY: the caller's duty.
        unsafe { self.store::<V, W, N>(words) }
    }

    /// Stores the words that came from the low and the high bytes of each lane of a vector of rows.
    #[cfg_attr(optimised, inline(always))]
    unsafe fn store_widened<V: X86Vector, const W: usize>(self, low: V, high: V) {
        // SAFETY: the caller's duty.
        unsafe { self.store::<V, W, 2>(V::order_interleaved(low, high)) }
    }

    /// Narrows sums whose words start at `BYTE`, in the way that [`store`](Self::store) wants.
    #[cfg_attr(optimised, inline(always))]
    fn narrow<V: X86Vector, const BYTE: usize>(low: V, high: V) -> V {
        let (low, high) = (low.shr_i32(8 * BYTE as u32), high.shr_i32(8 * BYTE as u32));
        if Self::IS_INTERMEDIATE { low.pack_i32_to_i16(high) } else { low.pack_i32_to_u16(high) }
    }
}

/// The number of rows of `W` that `words` words make. The narrowest leave half of them unused.
const fn rows<const W: usize>(words: usize) -> usize {
    if W == 2 { 2 } else { words.div_ceil(W) }
}

#[derive(Clone, Copy)]
pub(in crate::x86) struct Samples<S> {
    dst: Cursor<S>,
    max: u16,
}

impl<S> Samples<S> {
    #[cfg_attr(optimised, inline(always))]
    pub fn new(dst: Cursor<S>, depth: BitDepth) -> Self {
        Self { dst, max: by_depth!(S, depth, |depth| depth.max_sample()) }
    }
}

impl<S: Sample> Sink<S> for Samples<S> {
    const IS_INTERMEDIATE: bool = false;

    #[cfg_attr(optimised, inline(always))]
    fn at(self, x: usize, y: usize) -> Self {
        Self { dst: self.dst.at(x, y), ..self }
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn store<V: X86Vector, const W: usize, const N: usize>(self, mut words: [V; N]) {
        // SAFETY: the caller's duty.
        unsafe {
            if const { !is_byte::<S>() } {
                for vector in &mut words {
                    *vector = vector.min_u16(V::splat_i16(self.max as i16));
                }
            }
            self.store_legal::<V, W, N>(words);
        }
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn store_legal<V: X86Vector, const W: usize, const N: usize>(self, words: [V; N]) {
        let (first, last) = (words[0], words[N - 1]);
        // SAFETY: the caller's duty.
        unsafe {
            if const { !is_byte::<S>() && N == 2 } {
                V::store_both::<S, W>([first, last], self.dst);
            } else if const { !is_byte::<S>() } {
                first.store_rows::<S, W>(self.dst, rows::<W>(V::WORDS));
            } else if const { N == 1 && V::BYTES == 16 && W > 8 } {
                // Only half of the vector is samples, and the row may end after them.
                first.pack_i16_to_u8(first).store_rows::<S, 8>(self.dst, 1);
            } else if const { N == 2 || V::BYTES == 16 } {
                let bytes = first.pack_i16_to_u8(last).order_packed();
                bytes.store_rows::<S, W>(self.dst, rows::<W>(N * V::WORDS));
            } else {
                let bytes = first.low().pack_i16_to_u8(first.high().opaque());
                bytes.order_packed().store_rows::<S, W>(self.dst, rows::<W>(V::WORDS));
            }
        }
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn store_widened<V: X86Vector, const W: usize>(self, low: V, high: V) {
        // SAFETY: the caller's duty. Packing undoes the widening, so the bytes are in order.
        unsafe { low.pack_i16_to_u8(high).store_rows::<S, W>(self.dst, rows::<W>(V::BYTES)) }
    }
}

/// Its stride is the block's width. Only whole blocks have two rows to a vector, so those rows are
/// next to each other in memory.
#[derive(Clone, Copy)]
pub(super) struct Intermediate(pub Cursor<i16>);

impl<S> Sink<S> for Intermediate {
    const IS_INTERMEDIATE: bool = true;

    #[cfg_attr(optimised, inline(always))]
    fn at(self, x: usize, y: usize) -> Self {
        Self(self.0.at(x, y))
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn store<V: X86Vector, const W: usize, const N: usize>(self, words: [V; N]) {
        // SAFETY: the caller's duty.
        unsafe {
            if const { W == 2 } {
                return words[0].store_rows::<i16, 4>(self.0, 1);
            }
            words[0].store(self.0.pointer);
            if const { N == 2 && W > 4 } {
                words[N - 1].store(self.0.at(V::WORDS % W, V::WORDS / W).pointer);
            }
        }
    }
}

/// Finished samples, by way of the average with an [`Intermediate`] or with whole samples. `W` is at
/// least 8.
#[derive(Clone, Copy)]
pub(super) struct Blended<S, T> {
    pub dst: Cursor<S>,
    pub other: Cursor<T>,
    pub depth: BitDepth,
}

impl<S: Sample, T: Element> Sink<S> for Blended<S, T> {
    const IS_INTERMEDIATE: bool = true;

    #[cfg_attr(optimised, inline(always))]
    fn at(self, x: usize, y: usize) -> Self {
        Self { dst: self.dst.at(x, y), other: self.other.at(x, y), ..self }
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn store<V: X86Vector, const W: usize, const N: usize>(self, mut words: [V; N]) {
        // SAFETY: the caller's duty, and the other prediction has the same rows.
        unsafe {
            unroll::<N>(
                #[cfg_attr(optimised, inline(always))]
                |n| {
                    let other = self.other.at(n * V::WORDS % W, n * V::WORDS / W);
                    let other = if const { T::IS_INTERMEDIATE } {
                        V::load(other.pointer)
                    } else {
                        load_scaled::<S, V, W>(other.cast(), self.depth)
                    };
                    words[n] = Equal.blend::<S, V>(other, words[n], self.depth);
                },
            );
            Samples::new(self.dst, self.depth).store_legal::<V, W, N>(words);
        }
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn store_widened<V: X86Vector, const W: usize>(self, low: V, high: V) {
        // SAFETY: as for `store`.
        unsafe {
            if const { T::IS_INTERMEDIATE } {
                return self.store::<V, W, 2>(V::order_interleaved(low, high));
            }
            // The samples are widened in the same way, so nothing needs reordering.
            let bytes = V::load_rows::<T, W>(self.other, 2);
            let (other_low, other_high) =
                (bytes.interleave_low_8(V::zero()), bytes.interleave_high_8(V::zero()));
            Samples::new(self.dst, self.depth).store_widened::<V, W>(
                Equal.blend::<S, V>(other_low.shl_i16(4), low, self.depth),
                Equal.blend::<S, V>(other_high.shl_i16(4), high, self.depth),
            );
        }
    }
}

/// A vector of an intermediate, from one readable row of `W` samples, or from two if they fit.
#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn load_scaled<S: Sample, V: X86Vector, const W: usize>(
    src: Cursor<S>,
    depth: BitDepth,
) -> V {
    let rows = if W < V::WORDS { 2 } else { 1 };
    let (scale, bias) = by_depth!(S, depth, |depth| {
        ([1_i16 << intermediate_bits(depth); 2], intermediate_bias(depth) as i16)
    });
    // SAFETY: the caller vouches for the level and the rows.
    unsafe {
        let words = V::load_words::<S, W>(src, rows);
        words.mul_low_i16(V::repeat::<i16, 2>(scale.as_ptr())).sub_i16(V::splat_i16(bias))
    }
}
