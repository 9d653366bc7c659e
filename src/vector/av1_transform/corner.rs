//! The coefficients of a small block, whose extent is a constant.

use core::ffi::c_void;
use core::marker::PhantomData;

use super::coefficients::{clear, fits_words};
use crate::cursor::Cursor;
use crate::sample::is_byte;
use crate::standard::av1_transform::angles::ROOT_HALF;
use crate::vector::{Isa, Layout, Memory, Vector};

/// The first `COLUMNS` and `ROWS` of the coefficients of a block of samples `S` that is `H` high.
#[derive(Clone, Copy)]
pub(super) struct Corner<I, S, const H: usize, const COLUMNS: usize, const ROWS: usize>(
    *mut c_void,
    PhantomData<(I, S)>,
);

impl<I: Isa, S, const H: usize, const COLUMNS: usize, const ROWS: usize>
    Corner<I, S, H, COLUMNS, ROWS>
{
    /// # Safety
    /// The CPU must run `I`, and the coefficients must be valid while the corner lives.
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn new(coefficients: *mut c_void) -> Self {
        Self(coefficients, PhantomData)
    }

    /// The address of the corner's coefficient with this index.
    #[cfg_attr(optimised, inline(always))]
    fn at<T>(&self, index: usize) -> *mut T {
        self.0.cast::<T>().wrapping_add(index / ROWS * H + index % ROWS)
    }

    /// The columns as words, which are in `room` if they had to be narrowed or scaled. `None` if
    /// the row transforms cannot be done on those.
    ///
    /// # Safety
    /// `room` must have `COLUMNS` rows of 16.
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn as_words(&self, is_scaled: bool, room: *mut i16) -> Option<Cursor<i16>> {
        let room = Cursor::new(room, ROWS.max(8) as isize);
        // SAFETY: the caller's duty. Half of the vector's words lie together.
        unsafe {
            if is_byte::<S>() && !is_scaled {
                Some(Cursor::new(self.0.cast(), H as isize))
            } else if const { ROWS == 4 } {
                self.copy::<I::V128>(is_scaled, room.pointer).then_some(room)
            } else if const { ROWS == 8 } {
                self.copy::<I::V256>(is_scaled, room.pointer).then_some(room)
            } else {
                self.copy::<I::V512>(is_scaled, room.pointer).then_some(room)
            }
        }
    }

    /// Fills `words`, and returns whether the row transforms can be done on them.
    #[cfg_attr(optimised, inline(always))]
    unsafe fn copy<V: Vector>(&self, is_scaled: bool, words: *mut i16) -> bool {
        // SAFETY: the caller's duty.
        unsafe {
            let mut sums = V::zero();
            for index in (0..COLUMNS * ROWS / V::WORDS).map(|vector| vector * V::WORDS) {
                let mut values = if is_byte::<S>() && ROWS == H {
                    V::load(self.at::<i16>(index))
                } else if is_byte::<S>() {
                    V::load_rows::<i16, ROWS>(Cursor::new(self.at(index), H as isize), COLUMNS)
                } else {
                    let (low, high) = (self.at::<i32>(index), self.at::<i32>(index + V::WORDS / 2));
                    V::load(low).pack_i32_to_i16(V::load(high)).order_packed()
                };
                sums = sums.add_saturating_u16(values.abs_i16());
                if is_scaled {
                    values = values.mul_round_i16(V::splat_i16(8 * ROOT_HALF));
                }
                if const { ROWS == 4 } {
                    // A column has a vector of its own, so that no load takes parts of two stores.
                    values.store(words.add(2 * index));
                    values.straddle(values).store(words.add(2 * index + 8));
                } else {
                    values.store(words.add(index));
                }
            }
            is_byte::<S>() || fits_words(sums, ROWS)
        }
    }

    #[cfg_attr(optimised, inline(always))]
    pub fn clear(self) {
        let size = 2 * size_of::<S>();
        // SAFETY: the corner is valid, and each vector is within its column or the whole block.
        unsafe {
            if const { ROWS == H && COLUMNS * ROWS >= 64 } {
                return clear::<I::V512>(self.0, COLUMNS * ROWS * size);
            }
            let (run, zero) = (if ROWS == H { COLUMNS * ROWS } else { ROWS }, I::V256::zero());
            for start in (0..COLUMNS * ROWS / run).map(|column| self.0.byte_add(column * H * size))
            {
                match run * size {
                    8 => zero.store_rows::<u8, 8>(Cursor::new(start.cast(), 0), 1),
                    16 => zero.store_rows::<u8, 16>(Cursor::new(start.cast(), 0), 1),
                    bytes => (0..bytes / I::V256::BYTES).for_each(
                        #[cfg_attr(optimised, inline(always))]
                        |index| zero.store(start.byte_add(index * I::V256::BYTES)),
                    ),
                }
            }
        }
    }
}
