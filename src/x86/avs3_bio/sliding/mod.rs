//! BIO with AVX-512, in strips of 8 or 16 columns. A vector has a column in each 32-bit element.
//!
//! A strip goes through every step before the next one starts, and its rows stay in the pairs that
//! the filters make and the sums want. Each step is a loop of its own, so that none waits for the
//! long chain of the one before.

mod columns;
mod filter;
mod fit;
mod planes;
mod strip;

use core::mem::MaybeUninit;

pub(super) use self::planes::gradients;
use self::strip::{Room, Strip, TALLEST};
use crate::Sample;
use crate::cpu::{enable, with_features};
use crate::cursor::Cursor;
use crate::standard::avs3_bio::bands::Block;
use crate::standard::avs3_bio::{CLUSTER, Source, Window};
use crate::x86::vector::X86Vector;

with_features! {
    Avx512, enable,
    /// # Safety
    /// The contract of `BioFn`, with a width that `W` divides. `V` has `W` 32-bit elements, 8 or 16.
    #[inline(never)]
    pub(super) unsafe fn bio<V: X86Vector, S: Sample, const W: usize>(
        block: Block<S>,
        sources: &[Source<S>; 2],
    ) {
        let mut rooms = MaybeUninit::<[Room<V>; 2]>::uninit();
        for top in (0..block.height).step_by(TALLEST) {
            // SAFETY: the caller's duty, and the function has the level's features.
            unsafe { row_of_strips::<V, S, W>(&block, sources, top, rooms.as_mut_ptr().cast()) }
        }
    }
}

/// Fills the block's rows from `top` on, as far down as a strip goes.
#[cfg_attr(optimised, inline(always))]
unsafe fn row_of_strips<V: X86Vector, S: Sample, const W: usize>(
    &Block { dst, width, height, window, flow }: &Block<S>,
    sources: &[Source<S>; 2],
    top: usize,
    rooms: *mut Room<V>,
) {
    // The 6x6 window needs a column of the next strip, so strips finish one late, in two rooms.
    let (count, overlaps) = (width / W, window == Window::Six);
    let lag = usize::from(overlaps);
    let strip = |index: usize| Strip::<V, W> {
        room: rooms.wrapping_add(index % 2 * lag),
        height: TALLEST.min(height - top),
        has_above: overlaps && top > 0,
        has_below: overlaps && top + TALLEST < height,
    };
    let field = (!flow.is_null()).then(|| Cursor::new(flow, (width / CLUSTER) as isize));
    // SAFETY: as for `bio`. Each strip takes its steps in order, and has its room until the last.
    unsafe {
        for index in 0..count + lag {
            let started = (index < count).then(|| strip(index));
            if let Some(started) = started {
                for (list, source) in sources.iter().enumerate() {
                    started.predict(list, source.offset(index * W, top as isize));
                }
                match window {
                    Window::Four => started.sum_4x4(),
                    Window::Six => started.sum_6x6(index.checked_sub(1).map(strip)),
                }
            }
            if let Some(index) = index.checked_sub(lag) {
                let (ready, x) = (strip(index), index * W);
                ready.solve(window, started);
                ready.refine(
                    dst.at(x, top),
                    field.map(|field| field.at(x / CLUSTER, top / CLUSTER)),
                );
            }
        }
    }
}
