//! Grain templates, a row at a time.
//!
//! The random register and the taps to the left of a sample are serial by nature. The taps in the rows
//! above and luma's share are summed in vectors first.

use super::words::{add_neighbours, clip, load_grain};
use crate::Sample;
use crate::cursor::Cursor;
use crate::sample::is_byte;
use crate::standard::av1_grain::gaussian::GAUSSIAN_SEQUENCE;
use crate::standard::av1_grain::random::Register;
use crate::standard::av1_grain::{MakeTemplate, TEMPLATE_COLUMNS, grain_range, template_size};
use crate::vector::{Isa, Vector};

/// A row, with room for the vectors that reach past its end.
type Row = [i16; 112];

#[cfg_attr(optimised, inline(always))]
pub(crate) unsafe fn template<I: Isa, S: Sample>(arguments: MakeTemplate<S>) {
    // SAFETY: the contract of `TemplateFn`.
    unsafe { make::<I::V256, S>(arguments) }
}

#[cfg_attr(optimised, inline(always))]
unsafe fn make<V: Vector, S: Sample>(
    MakeTemplate { dst, luma, parameters, plane, subsampled_x, subsampled_y, depth }: MakeTemplate<
        S,
    >,
) {
    let [dst, luma] = [dst.cast_const(), luma].map(|at| Cursor::new(at, TEMPLATE_COLUMNS as isize));
    let ((columns, rows), depth) = (template_size(subsampled_x, subsampled_y), depth.of::<S>());
    // SAFETY: the contract of `TemplateFn`. A `Row` and the sums hold every vector that starts in a row.
    unsafe {
        let parameters = &*parameters;
        let (lag, shift) = (usize::from(parameters.ar_lag), u32::from(parameters.ar_shift));
        let (weights, range) = (&parameters.planes[plane].ar_coefficients, grain_range(depth));
        let luma_weight = parameters.luma_weight(plane);
        let own = V::splat_i16(1 << shift).pair(V::splat_i16(luma_weight.unwrap_or(0).into()));
        // Each row of taps has an odd number, so its last pair ends with a 0.
        let mut pairs = [[own; 4]; 3];
        for (dy, dx) in (0..lag).flat_map(|dy| (0..=lag).map(move |dx| (dy, dx))) {
            let weight =
                |x: usize| if x <= 2 * lag { weights[dy * (2 * lag + 1) + x].into() } else { 0 };
            pairs[dy][dx] = V::splat_i16(weight(2 * dx)).pair(V::splat_i16(weight(2 * dx + 1)));
        }
        let left = [1, 2, 3]
            .map(|dx| if dx <= lag { weights[2 * lag * (lag + 1) - dx].into() } else { 0 });

        let mut random = Register::of_template(parameters.seed, plane);
        let (mut ring, mut lumas, mut sums) = ([[0; 112]; 4], [0; 112], [0_i32; 96]);
        white_noise::<V>(&mut ring[0], columns, &mut random, parameters.noise_shift(depth));
        for y in 0..rows {
            if y >= 3 {
                if luma_weight.is_some() {
                    let top = luma.at(3, 3 + ((y - 3) << u8::from(subsampled_y)));
                    mean_luma::<V, S>(&mut lumas, top, subsampled_x, subsampled_y);
                }
                for x in (0..columns - 6).step_by(V::WORDS) {
                    let inputs = V::load(ring[y % 4].as_ptr().add(3 + x))
                        .pair(V::load(lumas.as_ptr().add(x)));
                    let mut sum = V::add_products([V::splat_i32(1 << (shift - 1)); 2], inputs, own);
                    for (dy, pairs) in pairs.iter().enumerate().take(lag) {
                        let above = ring[(y + dy - lag) % 4].as_ptr().add(3 + x - lag);
                        for (dx, &pair) in pairs.iter().enumerate().take(lag + 1) {
                            sum = V::add_products(
                                sum,
                                V::load(above.add(2 * dx)).pair(V::load(above.add(2 * dx + 1))),
                                pair,
                            );
                        }
                    }
                    if lag == 0 {
                        let words = sum[0].shr_i32(shift).pack_i32_to_i16(sum[1].shr_i32(shift));
                        clip(words, range).store(sums.as_mut_ptr().cast::<i16>().add(x));
                    } else {
                        let [first, second] = V::order_interleaved(sum[0], sum[1]);
                        first.store(sums.as_mut_ptr().add(x));
                        second.store(sums.as_mut_ptr().add(x + V::WORDS / 2));
                    }
                }
                let row = &mut ring[y % 4];
                match lag {
                    0 => row
                        .as_mut_ptr()
                        .add(3)
                        .copy_from_nonoverlapping(sums.as_ptr().cast(), columns - 6),
                    _ => add_left_taps(row, &sums[..columns - 6], left, shift, range),
                }
            }
            // The next row's noise comes between, so that this one's stores are done before it is read.
            white_noise::<V>(
                &mut ring[(y + 1) % 4],
                columns,
                &mut random,
                parameters.noise_shift(depth),
            );
            for x in (0..columns).step_by(V::WORDS).map(|x| x.min(columns - V::WORDS)) {
                let words = V::load(ring[y % 4].as_ptr().add(x));
                let bytes = words.pack_i16_to_i8(words).order_packed();
                match (is_byte::<S>(), V::WORDS) {
                    (true, 8) => bytes.store_rows::<S, 8>(dst.at(x, y), 1),
                    (true, _) => bytes.store_rows::<S, 16>(dst.at(x, y), 1),
                    (false, _) => words.store(dst.at(x, y).pointer),
                }
            }
        }
    }
}

#[cfg_attr(optimised, inline(always))]
unsafe fn white_noise<V: Vector>(row: &mut Row, columns: usize, random: &mut Register, shift: u32) {
    let mut fours = row[..columns].chunks_exact_mut(4);
    for four in &mut fours {
        four.iter_mut()
            .zip(random.next::<4>(11))
            .for_each(|(word, index)| *word = GAUSSIAN_SEQUENCE[index]);
    }
    if let [first, second] = fours.into_remainder() {
        [*first, *second] = random.next::<2>(11).map(|index| GAUSSIAN_SEQUENCE[index]);
    }
    for x in (0..columns).step_by(V::WORDS).filter(|_| shift > 0) {
        // SAFETY: the caller vouches for the CPU, and the row has room.
        unsafe { V::load(row.as_ptr().add(x)).round_i16(shift).store(row.as_mut_ptr().add(x)) };
    }
}

/// The mean of luma's grain at each filtered column of a chroma row.
///
/// # Safety
/// 76 columns must be readable at `top`, in as many rows as the subsampling takes.
#[cfg_attr(optimised, inline(always))]
unsafe fn mean_luma<V: Vector, S: Sample>(
    row: &mut Row,
    top: Cursor<S>,
    subsampled_x: bool,
    subsampled_y: bool,
) {
    const COLUMNS: usize = TEMPLATE_COLUMNS - 6;
    // SAFETY: the caller's duty, and the row has room.
    unsafe {
        for x in (0..COLUMNS).step_by(V::WORDS).map(|x| x.min(COLUMNS - V::WORDS)) {
            let upper = load_grain::<V, S>(top.right(x));
            let sum = if subsampled_y { upper.add_i16(load_grain(top.at(x, 1))) } else { upper };
            sum.store(row.as_mut_ptr().add(x));
        }
        for x in (0..COLUMNS / 2).step_by(V::WORDS).filter(|_| subsampled_x) {
            let both = row.as_ptr().add(2 * x);
            let sums = add_neighbours(V::load(both), V::load(both.add(V::WORDS)));
            sums.round_i16(1 + u32::from(subsampled_y)).store(row.as_mut_ptr().add(x));
        }
    }
}

/// Finishes a row from the sums of all its other taps.
#[cfg_attr(optimised, inline(always))]
fn add_left_taps(
    row: &mut Row,
    sums: &[i32],
    weights: [i32; 3],
    shift: u32,
    (least, largest): (i16, i16),
) {
    let mut recent = [row[2], row[1], row[0]].map(i32::from);
    for (word, sum) in row[3..].iter_mut().zip(sums) {
        let mut value =
            (sum + recent[2] * weights[2] + recent[1] * weights[1] + recent[0] * weights[0])
                >> shift;
        // Clipping is rare, and as a branch it is no part of the chain.
        if !(least.into()..=largest.into()).contains(&value) {
            value = clipped(value, least, largest);
        }
        (*word, recent) = (value as i16, [value, recent[0], recent[1]]);
    }
}

#[cold]
#[inline]
fn clipped(value: i32, least: i16, largest: i16) -> i32 {
    core::hint::black_box(if value < 0 { least } else { largest }).into()
}
