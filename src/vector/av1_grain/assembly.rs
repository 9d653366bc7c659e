//! Puts a stripe's noise together from blocks of the template, a chunk of its columns at a time.

use super::words::{clip, load_grain, weigh};
use crate::cursor::Cursor;
use crate::sample::is_byte;
use crate::standard::av1_grain::grain_range;
use crate::standard::av1_grain::random::Register;
use crate::vector::{BySample, Isa, Vector};
use crate::{BitDepth, Sample};

/// The blocks of one stripe, from left to right. `X` and `Y` are the subsampling, as 0 or 1.
pub(super) struct Blocks<S, const X: usize, const Y: usize> {
    template: Cursor<S>,
    random: Register,
    overlaps: bool,
    /// The block before the next, if there is one to blend with.
    last: Option<Cursor<S>>,
}

impl<S: Sample, const X: usize, const Y: usize> Blocks<S, X, Y> {
    #[cfg_attr(optimised, inline(always))]
    pub fn new(template: Cursor<S>, random: Register, overlaps: bool) -> Self {
        Self { template, random, overlaps, last: None }
    }

    /// Writes `rows` rows of the next blocks, which fill `columns`, from their row `top` on.
    ///
    /// # Safety
    /// The CPU must run `I`. `rows` is a multiple of `STEP`, which is 2 or 4, and the rows end within 34
    /// of a block's. `noise` must have room.
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn write<I: Isa, const STEP: usize>(
        &mut self,
        noise: Cursor<i16>,
        columns: usize,
        [top, rows]: [usize; 2],
        depth: BitDepth,
    ) {
        for left in (0..columns).step_by(32 >> X) {
            let (x, y) = self.random.next_offset(X == 1, Y == 1);
            let (block, noise) = (self.template.at(x, y + top), noise.right(left));
            // SAFETY: the caller's duty, and no offset takes a block outside the template.
            unsafe {
                for y in (0..rows).step_by(STEP) {
                    for y in y..y + STEP {
                        match X {
                            0 => copy::<I::V512, S>(block.down(y), noise.down(y), 32),
                            _ => copy::<I::V256, S>(block.down(y), noise.down(y), 16),
                        }
                    }
                    if let Some(last) = self.last {
                        blend_columns::<I::V128, S, X, STEP>(
                            [last.at(32 >> X, y), block.down(y)],
                            noise.down(y),
                            depth,
                        );
                    }
                }
            }
            self.last = self.overlaps.then_some(block);
        }
    }
}

/// # Safety
/// The row must have `columns` elements, which fill whole vectors.
#[cfg_attr(optimised, inline(always))]
unsafe fn copy<V: Vector, S: Sample>(from: Cursor<S>, to: Cursor<i16>, columns: usize) {
    for x in (0..columns).step_by(V::WORDS) {
        // SAFETY: the caller's duty.
        unsafe { load_grain::<V, S>(from.right(x)).store(to.right(x).pointer) };
    }
}

/// Blends the first two columns of `ROWS` rows with those that follow the block before.
///
/// # Safety
/// All three must have those.
#[cfg_attr(optimised, inline(always))]
unsafe fn blend_columns<V: Vector, S: Sample, const X: usize, const ROWS: usize>(
    [old, new]: [Cursor<S>; 2],
    noise: Cursor<i16>,
    depth: BitDepth,
) {
    // A weight of 32 leaves a column as it is.
    let [of_old, of_new]: &[[i16; 2]; 2] =
        if X == 0 { &[[27, 17], [17, 27]] } else { &[[23, 0], [22, 32]] };
    // SAFETY: the caller's duty.
    unsafe {
        let weights = [V::repeat::<i16, 2>(of_old.as_ptr()), V::repeat::<i16, 2>(of_new.as_ptr())];
        let blended =
            weigh([load_pairs::<V, S, ROWS>(old), load_pairs::<V, S, ROWS>(new)], weights, 16, 5);
        clip(blended, grain_range(depth)).store_rows::<i16, 2>(noise, ROWS);
    }
}

/// The first two columns of `ROWS` rows of a template, which has at least four there.
#[cfg_attr(optimised, inline(always))]
unsafe fn load_pairs<V: Vector, S: Sample, const ROWS: usize>(from: Cursor<S>) -> V {
    const SIGNED_PAIRS: [u8; 16] =
        [128, 0, 128, 1, 128, 4, 128, 5, 128, 8, 128, 9, 128, 12, 128, 13];
    // SAFETY: the caller's duty.
    unsafe {
        match is_byte::<S>() {
            true => V::load_rows::<S, 4>(from, ROWS).shuffle(&SIGNED_PAIRS).shr_i16(8),
            false => V::load_rows::<S, 2>(from, ROWS),
        }
    }
}

/// Blends the first rows of a stripe's noise with those that the stripe above has there.
///
/// # Safety
/// Both must have `columns`, which fill whole vectors.
#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn blend_rows<V: Vector, const Y: usize>(
    above: Cursor<i16>,
    noise: Cursor<i16>,
    columns: usize,
    depth: BitDepth,
) {
    let weights: &[[i16; 2]] = if Y == 0 { &[[27, 17], [17, 27]] } else { &[[23, 22]] };
    for (y, &[of_old, of_new]) in weights.iter().enumerate() {
        for x in (0..columns).step_by(V::WORDS) {
            // SAFETY: the caller's duty.
            unsafe {
                let both = [V::load(above.at(x, y).pointer), V::load(noise.at(x, y).pointer)];
                let blended = weigh(both, [V::splat_i16(of_old), V::splat_i16(of_new)], 16, 5);
                clip(blended, grain_range(depth)).store(noise.at(x, y).pointer);
            }
        }
    }
}
