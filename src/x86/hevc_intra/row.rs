//! A row of a block in registers, and the choice of a vector for it.

use core::marker::PhantomData;

use crate::Sample;
use crate::cursor::Cursor;
use crate::x86::vector::X86Vector;

/// Calls a function with `_` standing for the level's vector of up to 256 bits if the array fills
/// that, and for its 128-bit one if not.
macro_rules! with_vector {
    (
        $level:ident, [$element:ty; $count:expr],
        $($function:ident)::+::<_ $(, $generic:tt)*>($($argument:expr),*)
    ) => {
        if const { $count * size_of::<$element>() >= 32 } {
            $($function)::+::<<$level as $crate::vector::Isa>::V256 $(, $generic)*>($($argument),*)
        } else {
            $($function)::+::<<$level as $crate::vector::Isa>::V128 $(, $generic)*>($($argument),*)
        }
    };
}
pub(super) use with_vector;

/// `N` samples, in as many of the vectors as they need.
#[derive(Clone, Copy)]
pub(super) struct Row<V, S, const N: usize>(pub [V; 4], PhantomData<S>);

impl<V: X86Vector, S: Sample, const N: usize> Row<V, S, N> {
    /// The samples in a vector.
    pub const STEP: usize = V::BYTES / size_of::<S>();
    pub const VECTORS: usize = N.div_ceil(Self::STEP);

    #[cfg_attr(optimised, inline(always))]
    pub fn repeat(vector: V) -> Self {
        Self([vector; 4], PhantomData)
    }

    /// # Safety
    /// The CPU must run the level, and `N` samples must be readable.
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn load(from: *const S) -> Self {
        let from = Cursor::new(from, 0);
        // SAFETY: the caller's duty.
        unsafe {
            let mut row = Self::repeat(V::zero());
            for index in 0..Self::VECTORS {
                row.0[index] = V::load_rows::<S, N>(from.right(index * Self::STEP), 1);
            }
            row
        }
    }

    /// # Safety
    /// `N` samples must be writable.
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn store(self, to: Cursor<S>) {
        for index in 0..Self::VECTORS {
            // SAFETY: the caller's duty.
            unsafe { self.0[index].store_rows::<S, N>(to.right(index * Self::STEP), 1) };
        }
    }

    #[cfg_attr(optimised, inline(always))]
    pub fn map(mut self, change: impl Fn(V) -> V) -> Self {
        for index in 0..Self::VECTORS {
            self.0[index] = change(self.0[index]);
        }
        self
    }
}

/// Stores the rows in a vector, or a vector's part of one row. `PACKED` says that the stride is `N`.
///
/// # Safety
/// Those samples must be writable.
#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn store_rows<V: X86Vector, S: Sample, const N: usize, const PACKED: bool>(
    samples: V,
    to: Cursor<S>,
) {
    // SAFETY: the caller's duty.
    unsafe {
        if PACKED {
            samples.store(to.pointer);
        } else {
            samples.store_rows::<S, N>(to, V::BYTES.div_ceil(N * size_of::<S>()));
        }
    }
}
