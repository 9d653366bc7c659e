//! Where a network's outputs go.

use super::duo::Duo;
use crate::Sample;
use crate::cursor::Cursor;

pub(crate) trait Outputs<D>: Copy {
    /// Whether it needs each duo to be an even element and the next, which costs an interleaved duo shuffles.
    const IS_ORDERED: bool;

    /// Takes the elements that have these indices.
    ///
    /// # Safety
    /// It must have valid memory for them.
    unsafe fn take(self, duos: [D; 2], indices: [usize; 4]);
}

/// Memory for the elements in their order, two to a duo.
impl<D: Duo> Outputs<D> for *mut D {
    const IS_ORDERED: bool = true;

    #[cfg_attr(optimised, inline(always))]
    unsafe fn take(self, [first, second]: [D; 2], indices: [usize; 4]) {
        // SAFETY: the caller's duty.
        unsafe {
            self.add(indices[0] / 2).write(first);
            self.add(indices[2] / 2).write(second);
        }
    }
}

/// A strip of a block, to each of whose rows an element is added.
#[derive(Clone, Copy)]
pub(super) struct Samples<S> {
    pub top: Cursor<S>,
    pub max: i16,
}

impl<D: Duo, S: Sample> Outputs<D> for Samples<S> {
    const IS_ORDERED: bool = false;

    #[cfg_attr(optimised, inline(always))]
    unsafe fn take(self, duos: [D; 2], [a, b, c, d]: [usize; 4]) {
        let two = |first: usize, second: usize| {
            self.top.down(first).with_stride(self.top.stride * (second as isize - first as isize))
        };
        // SAFETY: the caller's duty.
        unsafe { D::add_to(duos, [two(a, b), two(c, d)], self.max) }
    }
}

/// Flips outputs that are in their order.
///
/// # Safety
/// There must be `length` of them.
#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn reverse<D: Duo>(outputs: *mut D, length: usize) {
    for index in 0..length / 4 {
        // SAFETY: the caller's duty.
        unsafe {
            let (front, back) = (outputs.add(index), outputs.add(length / 2 - 1 - index));
            (*front, *back) = (D::pick((*back, 1), (*back, 0)), D::pick((*front, 1), (*front, 0)));
        }
    }
}
