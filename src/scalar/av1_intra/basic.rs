//! The modes that use their edges as they are, and the palette.

use core::{array, slice};

use crate::Sample;
use crate::cursor::Cursor;
use crate::sample::to_word;
use crate::scalar::{clip1, round2};
use crate::standard::av1_intra::{ABOVE, Edged, FILTER_TAPS, Fill, LEFT, Moded, Palette};

/// # Safety
/// The block must be writable.
#[inline]
unsafe fn write_rows<S: Sample, const W: usize>(
    dst: Cursor<S>,
    height: usize,
    mut row: impl FnMut(usize) -> [S; W],
) {
    for top in (0..height / 4).map(|group| 4 * group) {
        for y in top..top + 4 {
            // SAFETY: the caller's duty.
            unsafe { dst.down(y).pointer.cast::<[S; W]>().write(row(y)) };
        }
    }
}

/// 7.11.2.5: the mean of the `SIDES` that there are.
///
/// # Safety
/// They must be readable.
#[inline(never)]
pub(super) unsafe fn mean<S: Sample, const SIDES: usize>(
    corner: *const S,
    width: usize,
    height: usize,
) -> i32 {
    let (mut sum, mut count) = (0, 0);
    for (side, first, length) in [(ABOVE, 1, width), (LEFT, -(height as isize), height)] {
        if SIDES & side != 0 {
            // SAFETY: the caller's duty.
            let edge = unsafe { slice::from_raw_parts(corner.offset(first), length) };
            sum += edge.iter().map(|&sample| u32::from(Into::<u16>::into(sample))).sum::<u32>();
            count += length as u32;
        }
    }
    ((sum + count / 2) / count) as i32
}

#[inline]
pub(crate) unsafe fn dc<S: Sample, const W: usize, const SIDES: usize>(
    Edged { dst, corner, height }: Edged<S>,
) {
    // SAFETY: the contract of `EdgeFn`.
    unsafe {
        fill::<S, W>(Fill { dst, sample: mean::<S, SIDES>(corner, W, height) as u32, height })
    }
}

#[inline(never)]
pub(crate) unsafe fn fill<S: Sample, const W: usize>(Fill { dst, sample, height }: Fill<S>) {
    // SAFETY: the contract of `FillFn`.
    unsafe { write_rows(dst, height, |_| [S::truncate(sample as i32); W]) }
}

#[inline]
pub(crate) unsafe fn vertical<S: Sample, const W: usize>(Edged { dst, corner, height }: Edged<S>) {
    // SAFETY: the contract of `EdgeFn`.
    unsafe {
        let above = corner.add(1).cast::<[S; W]>().read();
        write_rows(dst, height, |_| above);
    }
}

#[inline]
pub(crate) unsafe fn horizontal<S: Sample, const W: usize>(
    Edged { dst, corner, height }: Edged<S>,
) {
    // SAFETY: the contract of `EdgeFn`.
    unsafe { write_rows(dst, height, |y| [*corner.sub(1 + y); W]) }
}

/// 7.11.2.2: the basic intra prediction process.
#[inline]
pub(crate) unsafe fn paeth<S: Sample, const W: usize>(Edged { dst, corner, height }: Edged<S>) {
    let nearest = |left: S, top: S, top_left: S| {
        let base = to_word(top).wrapping_add(to_word(left)).wrapping_sub(to_word(top_left));
        let distance = |sample: S| base.wrapping_sub(to_word(sample)).wrapping_abs();
        let other = if distance(top) <= distance(top_left) { top } else { top_left };
        if distance(left) <= distance(top).min(distance(top_left)) { left } else { other }
    };
    // SAFETY: the contract of `EdgeFn`.
    unsafe {
        let (above, top_left) = (corner.add(1).cast::<[S; W]>().read(), *corner);
        for y in 0..height {
            let left = *corner.sub(1 + y);
            (0..W).for_each(|x| dst.at(x, y).write(nearest(left, above[x], top_left)));
        }
    }
}

#[inline]
pub(crate) unsafe fn recursive<S: Sample, const W: usize>(block: Moded<S>) {
    // SAFETY: the contract of `ModeFn`.
    unsafe { filter_units(block, W) }
}

/// 7.11.2.3: the recursive intra prediction process.
#[inline(never)]
unsafe fn filter_units<S: Sample>(
    Moded { dst, corner, height, mode, depth }: Moded<S>,
    width: usize,
) {
    let (taps, depth) = (&FILTER_TAPS[mode as usize], depth.of::<S>());
    let taps: [[i16; 8]; 7] = array::from_fn(|i| array::from_fn(|place| taps[place][i].into()));
    // SAFETY: the contract of `ModeFn`. A unit reads the edges, and the units before it.
    unsafe {
        for y in (0..height).step_by(2) {
            let above = if y == 0 { corner.add(1) } else { dst.down(y - 1).pointer };
            let (mut top_left, mut left) =
                (*corner.sub(y), [*corner.sub(y + 1), *corner.sub(y + 2)]);
            for x in (0..width).step_by(4) {
                let [a, b, c, d] = above.add(x).cast::<[S; 4]>().read();
                let mut sums = [0; 8];
                for (taps, p) in taps.iter().zip([top_left, a, b, c, d, left[0], left[1]]) {
                    let p = i32::from(to_word(p));
                    sums.iter_mut().zip(taps).for_each(|(sum, &tap)| *sum += i32::from(tap) * p);
                }
                // A negative sum is clipped to 0 however it is rounded.
                let unit: [S; 8] = array::from_fn(|place| clip1(round2(sums[place], 4), depth));
                (0..8).for_each(|place| dst.at(x + place % 4, y + place / 4).write(unit[place]));
                (top_left, left) = (d, [unit[3], unit[7]]);
            }
        }
    }
}

/// 7.11.4: the palette prediction process.
#[inline]
pub(crate) unsafe fn palette<S: Sample, const W: usize>(
    Palette { dst, colours, indices, height }: Palette<S>,
) {
    // SAFETY: the contract of `PaletteFn`.
    unsafe {
        for y in 0..height {
            for pair in 0..W / 2 {
                let both = usize::from(*indices.add(y * W / 2 + pair));
                dst.at(2 * pair, y).write(*colours.add(both & 7));
                dst.at(2 * pair + 1, y).write(*colours.add(both >> 4 & 7));
            }
        }
    }
}
