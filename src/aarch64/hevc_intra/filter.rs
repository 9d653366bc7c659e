//! Reference filtering.

use core::arch::aarch64::*;

use super::samples::smooth;
use crate::Sample;
use crate::aarch64::vector::{Neon, with_sample};
use crate::sample::is_byte;
use crate::vector::Memory;

/// Filters each side by itself, from the corner outwards.
#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn three_taps<S: Sample, const N: usize>(dst: *mut S, references: *const S) {
    let step = (16 / size_of::<S>()).min(2 * N);
    let bytes = step * size_of::<S>();
    // SAFETY: the contract of `FilterFn`. The last vector of a side shifts instead of reading on.
    unsafe {
        let load = |at: usize| Neon::load_first(references.add(at).cast(), bytes).u8();
        for first in [1, 1 + 2 * N] {
            let last = first + 2 * N - step;
            for at in (0..2 * N / step).map(|vector| first + vector * step) {
                let (mut before, centre) = (load(at - 1), load(at));
                if at == 1 + 2 * N {
                    before = with_sample(before, 0, *references);
                }
                let after = match is_byte::<S>() {
                    _ if at != last => load(at + 1),
                    true => vextq_u8::<1>(centre, centre),
                    false => vextq_u8::<2>(centre, centre),
                };
                Neon::from(smooth::<S>(before, centre, after))
                    .store_first(dst.add(at).cast(), bytes);
            }
            dst.add(first + 2 * N - 1).write(*references.add(first + 2 * N - 1));
        }
        let p = |at: usize| -> i32 { (*references.add(at)).into() };
        dst.write(S::truncate((p(1) + 2 * p(0) + p(1 + 2 * N) + 2) >> 2));
    }
}
