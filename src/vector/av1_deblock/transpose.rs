//! Between the columns of a picture and a vector for each.
//!
//! Each 128-bit lane works on its own rows. Number its elements through all the vectors: a perfect
//! shuffle turns the bits of that number by one, and a transposition is a turn by a whole coordinate.

use core::ptr;

use super::operations::DeblockVector;
use crate::Sample;
use crate::cursor::Cursor;
use crate::standard::av1_deblock::CELL;
use crate::vector::{BySample, Isa, unroll};

/// The rows of a group, addressed from a pointer for each cell.
///
/// The compiler would otherwise work out and spill every multiple of the stride before it starts.
#[derive(Clone, Copy)]
pub(super) struct Rows<S> {
    cells: [*mut S; 16],
    /// In bytes, from a cell's first row to each.
    offsets: [isize; CELL],
}

impl<S: Sample> Rows<S> {
    #[cfg_attr(optimised, inline(always))]
    pub fn new<V: DeblockVector>(edge: Cursor<S>) -> Self {
        let stride = edge.as_bytes().stride;
        let thrice = V::Isa::hidden(stride.wrapping_mul(3) as usize) as isize;
        let (mut cells, mut next) = ([edge.pointer; 16], edge.pointer);
        unroll::<16>(
            #[cfg_attr(optimised, inline(always))]
            |index| {
                cells[index] =
                    ptr::with_exposed_provenance_mut(V::Isa::hidden(next.expose_provenance()));
                next = cells[index].wrapping_byte_offset(stride.wrapping_mul(4));
            },
        );
        Self { cells, offsets: [0, stride, stride.wrapping_mul(2), thrice] }
    }

    /// Where a segment of one of `W` vectors starts, if a row's starts at `column`.
    #[cfg_attr(optimised, inline(always))]
    fn segment<const W: usize>(&self, column: isize, vector: usize, segment: usize) -> *mut S {
        let in_lane = 16 / size_of::<S>();
        let together = (in_lane / W).max(1);
        let row = segment / together * in_lane + vector * together + segment % together;
        self.cells[row / CELL]
            .wrapping_byte_offset(self.offsets[row % CELL])
            .wrapping_offset(column)
    }

    /// Copies `W` columns from `column` on to the rows of `tile` with the same numbers.
    ///
    /// # Safety
    /// The CPU must run the vector, and both must be valid. `W` samples make 4, 8 or 16 bytes.
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn load<V: DeblockVector, const W: usize>(&self, column: isize, tile: Cursor<S>) {
        // SAFETY: the caller's duty.
        unsafe {
            let mut vectors = [V::zero(); W];
            unroll::<W>(
                #[cfg_attr(optimised, inline(always))]
                |index| {
                    vectors[index] = V::gather::<S, W>(
                        #[cfg_attr(optimised, inline(always))]
                        |segment| self.segment::<W>(column, index, segment),
                    );
                },
            );
            let vectors = shuffled::<V, S, W>(vectors, 16 / size_of::<S>());
            unroll::<W>(
                #[cfg_attr(optimised, inline(always))]
                |index| vectors[index].store(tile.offset(0, column).down(index).pointer),
            );
        }
    }

    /// The reverse of [`load`](Self::load).
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn store<V: DeblockVector, const W: usize>(&self, column: isize, tile: Cursor<S>) {
        // SAFETY: the caller's duty.
        unsafe {
            let mut vectors = [V::zero(); W];
            unroll::<W>(
                #[cfg_attr(optimised, inline(always))]
                |index| vectors[index] = V::load(tile.offset(0, column).down(index).pointer),
            );
            let vectors = shuffled::<V, S, W>(vectors, W);
            unroll::<W>(
                #[cfg_attr(optimised, inline(always))]
                |index| {
                    vectors[index].scatter::<S, W>(
                        #[cfg_attr(optimised, inline(always))]
                        |segment| self.segment::<W>(column, index, segment),
                    );
                },
            );
        }
    }
}

/// Transposes a matrix with this many rows.
#[cfg_attr(optimised, inline(always))]
fn shuffled<V: DeblockVector, S, const W: usize>(mut vectors: [V; W], rows: usize) -> [V; W] {
    unroll::<4>(
        #[cfg_attr(optimised, inline(always))]
        |round| {
            if 1 << round < rows {
                let before = vectors;
                unroll::<W>(
                    #[cfg_attr(optimised, inline(always))]
                    |index| {
                        let (a, b) = (before[index / 2], before[index / 2 + W / 2]);
                        vectors[index] = a.zip::<S, 1>(b)[index % 2];
                    },
                );
            }
        },
    );
    vectors
}
