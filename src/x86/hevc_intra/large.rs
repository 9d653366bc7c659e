//! The angular modes of blocks whose rows fill a lane, from windows on a line in memory.
//!
//! In a vertical mode, each row has one start and one weight. In a horizontal mode each column has,
//! so one shuffle serves every row while its window slides along the line: nothing is transposed.

use super::moves::Lanes;
use super::pairs::{LARGE, blend_words};
use super::row::{Row, store_rows};
use crate::Sample;
use crate::cursor::Cursor;
use crate::standard::hevc_intra::angles::Angle;
use crate::vector::hevc_intra::shuffles::{Projection, Steps};
use crate::vector::hevc_intra::sides::Sides;
use crate::vector::{Isa, Memory, byte_indices};
use crate::x86::vector::X86Vector;

/// A negative angle's line, from `1 - N` to 0 and from 1 to `N`.
#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn extended<V: X86Vector, S: Sample, const N: usize>(
    sides: Sides<S, N>,
    angle: Angle,
) -> [Row<V, S, N>; 2] {
    let (bytes, vectors) = (N * size_of::<S>(), Row::<V, S, N>::VECTORS);
    let last_sample =
        &const { byte_indices!(|byte| if byte < 64 - size_of::<S>() { 0 } else { 0xff }) };
    // SAFETY: the caller vouches for the level, the sides and the angle's sign. The tables are read
    // in their last `bytes` bytes.
    unsafe {
        let projection = Projection::all::<S>().get_unchecked(angle.0);
        let mut below = Row::<V, S, N>::repeat(V::zero());
        below.0[vectors - 1] =
            V::repeat::<S, 1>(sides.corner).and(V::load(last_sample.0[64 - V::BYTES..].as_ptr()));
        for lane in 0..bytes / 16 {
            let other = V::repeat::<u8, 16>(sides.other.byte_add(16 * lane).cast());
            for vector in 0..vectors {
                let indices =
                    projection.from_lane[lane].as_ptr().add(64 - bytes + vector * V::BYTES);
                below.0[vector] = below.0[vector].or(other.shuffle_bytes(V::load(indices)));
            }
        }
        [below, Row::load(sides.main)]
    }
}

/// Writes [`extended`] with its sample 0 at `line`.
#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn store_extended<V: X86Vector, S: Sample, const N: usize>(
    line: *mut S,
    sides: Sides<S, N>,
    angle: Angle,
) {
    type Wide<V> = <<V as X86Vector>::Level as Isa>::V256;
    let to = Cursor { pointer: line, stride: 0 }.left(N - 1);
    // SAFETY: as for `extended`, and the caller vouches for 2 * `N` samples at `to`, which is aligned.
    unsafe {
        let [below, main] = extended::<V, S, N>(sides, angle);
        if const { 2 * N * size_of::<S>() == size_of::<Wide<V>>() } {
            // Windows are only forwarded from a single store, which the compiler would split.
            to.pointer.cast::<Wide<V>>().write_volatile(Memory::load(&[below.0[0], main.0[0]]));
        } else {
            below.store(to);
            main.store(to.right(N));
        }
    }
}

/// A diagonal: each row is a copy from the line, `step` further along than the last.
#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn diagonal<V: X86Vector, S: Sample, const N: usize>(
    dst: Cursor<S>,
    line: *const S,
    step: isize,
) {
    let rows = Cursor::new(line, step).offset(1, 1);
    for y in 0..N {
        // SAFETY: the caller vouches for the level, the block and the line.
        unsafe { Row::<V, S, N>::load(rows.down(y).pointer).store(dst.down(y)) };
    }
}

/// Eight rows move less than eight samples along the line, so they share their windows.
#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn vertical_bytes<V: X86Vector, S: Sample, const N: usize, const PACKED: bool>(
    mut dst: Cursor<S>,
    line: *const S,
    angle: Angle,
) {
    let (rows, strips) = (V::BYTES.div_ceil(N), N.div_ceil(V::BYTES));
    // SAFETY: the caller vouches for the level, the block and the line, which no window leaves.
    unsafe {
        let table = LARGE.get_unchecked(angle.0);
        for band in 0..N / 8 {
            let start = line.offset(table.row_windows[band].into());
            let mut windows = [[V::zero(); 2]; 2];
            for (strip, windows) in windows[..strips].iter_mut().enumerate() {
                let from = start.add(strip * V::BYTES);
                *windows = [V::repeat::<S, N>(from), V::repeat::<S, N>(from.add(8))];
            }
            for step in 0..8 / rows {
                let blend = table.rows::<V, N>(8 * band + step * rows);
                for (strip, &[low, high]) in windows[..strips].iter().enumerate() {
                    let samples = blend.of(low).pack_i16_to_u8(blend.of(high));
                    store_rows::<V, S, N, PACKED>(samples, dst.right(strip * V::BYTES));
                }
                dst = dst.down(rows);
            }
        }
    }
}

#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn vertical_words<V: X86Vector, S: Sample, const N: usize>(
    mut dst: Cursor<S>,
    line: *const S,
    angle: Angle,
) {
    // SAFETY: the caller vouches for the level, the block and the line, which no row leaves.
    unsafe {
        let steps = Steps::all::<S>().get_unchecked(angle.0);
        for y in 0..N {
            let weight = V::repeat::<_, 1>(&steps.row_weights[y]);
            for vector in 0..N / V::WORDS {
                let from = line.offset(steps.rows[y].into()).add(vector * V::WORDS);
                let samples = blend_words(V::load(from), V::load(from.add(1)), weight);
                samples.store(dst.right(vector * V::WORDS).pointer);
            }
            dst = dst.down(1);
        }
    }
}

/// The part of a block that a horizontal mode takes in one pass. A vector's lanes go across the
/// block, and any that are left over start further down it.
struct Strip<S, const N: usize> {
    dst: Cursor<S>,
    /// The first lane, counted across the block.
    first: usize,
    /// Each lane's window for its first row.
    windows: [*const S; 4],
}

impl<S: Sample, const N: usize> Strip<S, N> {
    const LANES_IN_ROW: usize = N * size_of::<S>() / 16;

    /// The number of strips, and of rows that each lane makes.
    #[cfg_attr(optimised, inline(always))]
    const fn extent<V: X86Vector>() -> (usize, usize) {
        (Self::LANES_IN_ROW.div_ceil(V::LANES), N / V::LANES.div_ceil(Self::LANES_IN_ROW))
    }

    #[cfg_attr(optimised, inline(always))]
    fn new<V: X86Vector>(dst: Cursor<S>, line: *const S, starts: &[i8; 4], strip: usize) -> Self {
        let (first, height) = (strip * V::LANES, Self::extent::<V>().1);
        let mut windows = [line; 4];
        for (lane, window) in windows[..V::LANES].iter_mut().enumerate() {
            let start = starts[first + lane % Self::LANES_IN_ROW];
            *window =
                line.wrapping_offset(start.into()).wrapping_add(lane / Self::LANES_IN_ROW * height);
        }
        Self { dst: dst.right(first * 16 / size_of::<S>()), first, windows }
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn window<V: X86Vector>(&self, y: usize) -> V {
        // SAFETY: the caller vouches for the level and the line, which no window leaves.
        unsafe { V::gather::<u8, 16>(|lane| self.windows[lane].wrapping_add(y).cast_mut().cast()) }
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn store_next<V: X86Vector>(&mut self, samples: V) {
        let to = self.dst.with_stride(self.dst.stride.wrapping_mul(Self::extent::<V>().1 as isize));
        // SAFETY: the caller vouches for the block, and stores no more rows than a lane makes.
        unsafe { store_rows::<V, S, N, false>(samples, to) };
        self.dst = self.dst.down(1);
    }
}

#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn horizontal_bytes<V: X86Vector, S: Sample, const N: usize>(
    dst: Cursor<S>,
    line: *const S,
    angle: Angle,
) {
    let (strips, height) = Strip::<S, N>::extent::<V>();
    // SAFETY: the caller vouches for the level, the block and the line.
    unsafe {
        let table = LARGE.get_unchecked(angle.0);
        for strip in 0..strips {
            let mut strip = Strip::<S, N>::new::<V>(dst, line, &table.column_windows, strip);
            let [low, high] = table.columns::<V, N>(strip.first);
            for y in 0..height {
                let window = strip.window(y);
                strip.store_next(low.of(window).pack_i16_to_u8(high.of(window)));
            }
        }
    }
}

/// One row's further samples are the next row's nearer ones.
#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn horizontal_words<V: X86Vector, S: Sample, const N: usize>(
    dst: Cursor<S>,
    line: *const S,
    angle: Angle,
) {
    let (strips, height) = Strip::<S, N>::extent::<V>();
    // SAFETY: the caller vouches for the level, the block and the line.
    unsafe {
        let steps = Steps::all::<S>().get_unchecked(angle.0);
        for strip in 0..strips {
            let mut strip = Strip::<S, N>::new::<V>(dst, line, &steps.windows, strip);
            let indices = V::repeat::<S, N>(steps.columns.as_ptr().add(16 * strip.first).cast());
            let weights =
                V::repeat::<S, N>(steps.column_weights.as_ptr().add(16 * strip.first).cast());
            let mut near = strip.window::<V>(0).shuffle_bytes(indices);
            for y in 0..height {
                let far = strip.window::<V>(y + 1).shuffle_bytes(indices);
                strip.store_next(blend_words(near, far, weights));
                near = far;
            }
        }
    }
}
