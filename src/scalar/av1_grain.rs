//! Film grain synthesis (7.18.3).

use core::array::from_fn;

use super::round2;
use crate::cursor::Cursor;
use crate::sample::is_byte;
use crate::standard::av1_grain::gaussian::GAUSSIAN_SEQUENCE;
use crate::standard::av1_grain::random::Register;
use crate::standard::av1_grain::{
    AddNoise, MakeTemplate, TEMPLATE_COLUMNS, grain_range, template_size,
};
use crate::{BitDepth, Sample};

/// A template's element, which is signed.
///
/// # Safety
/// It must be readable.
#[inline]
unsafe fn grain<S: Sample>(at: Cursor<S>) -> i32 {
    // SAFETY: the caller's duty.
    let bits: u16 = unsafe { at.read() }.into();
    if is_byte::<S>() { (bits as i8).into() } else { (bits as i16).into() }
}

#[inline]
fn clip(value: i32, (least, largest): (i16, i16)) -> i32 {
    value.max(least.into()).min(largest.into())
}

/// The generate grain process (7.18.3.3).
#[inline]
pub(crate) unsafe fn template<S: Sample>(
    MakeTemplate { dst, luma, parameters, plane, subsampled_x, subsampled_y, depth }: MakeTemplate<
        S,
    >,
) {
    let [dst, luma] = [dst.cast_const(), luma].map(|at| Cursor::new(at, TEMPLATE_COLUMNS as isize));
    let ((columns, rows), depth) = (template_size(subsampled_x, subsampled_y), depth.of::<S>());
    let (sub_x, sub_y) = (usize::from(subsampled_x), usize::from(subsampled_y));
    // SAFETY: the contract of `TemplateFn`.
    unsafe {
        let parameters = &*parameters;
        let mut random = Register::of_template(parameters.seed, plane);
        for y in 0..rows {
            for x in 0..columns {
                let white = GAUSSIAN_SEQUENCE[random.next::<1>(11)[0]];
                dst.at(x, y)
                    .write(S::truncate(round2(white.into(), parameters.noise_shift(depth))));
            }
        }

        let (lag, weights) = (parameters.ar_lag.into(), &parameters.planes[plane].ar_coefficients);
        for y in 3..rows {
            // What does not wait for the sample to the left is summed for the whole row first.
            let mut sums = [0; TEMPLATE_COLUMNS];
            let sums = &mut sums[..columns - 3];
            for (position, &weight) in weights[..lag * (2 * lag + 1)].iter().enumerate() {
                let above = dst
                    .at(position % (2 * lag + 1), y + position / (2 * lag + 1))
                    .left(lag)
                    .up(lag);
                (3..columns - 3).for_each(|x| sums[x] += grain(above.right(x)) * i32::from(weight));
            }
            if let Some(weight) = parameters.luma_weight(plane) {
                for (x, sum) in sums.iter_mut().enumerate().skip(3) {
                    let first = luma.at(((x - 3) << sub_x) + 3, ((y - 3) << sub_y) + 3);
                    let row = |y: usize| grain(first.down(y)) + grain(first.at(sub_x, y));
                    *sum += round2(row(0) + row(sub_y), 2) * i32::from(weight);
                }
            }
            let left: [i32; 3] =
                from_fn(|i| if i < lag { weights[2 * lag * (lag + 1) - 1 - i].into() } else { 0 });
            let mut recent: [i32; 3] = from_fn(|i| grain(dst.at(2 - i, y)));
            for (x, sum) in sums.iter().enumerate().skip(3) {
                let sum = sum + recent[2] * left[2] + recent[1] * left[1] + recent[0] * left[0];
                let value = grain(dst.at(x, y)) + round2(sum, parameters.ar_shift.into());
                recent = [clip(value, grain_range(depth)), recent[0], recent[1]];
                dst.at(x, y).write(S::truncate(recent[0]));
            }
        }
    }
}

/// The add noise synthesis process (7.18.3.5). `X` and `Y` are the subsampling, as 0 or 1.
#[inline]
pub(crate) unsafe fn noise<S: Sample, const IS_CHROMA: bool, const X: usize, const Y: usize>(
    AddNoise { dst, src, width, height, noise, depth }: AddNoise<S>,
) {
    // SAFETY: the contract of `NoiseFn`.
    let (source, parameters, lut) = unsafe { (*noise, &*(*noise).parameters, &*(*noise).scaling) };
    let (depth, plane) = (depth.of::<S>(), &parameters.planes[source.plane]);
    let (range, max) = (parameters.sample_range(source.plane, depth), depth.max_sample() as i16);
    let (template, scaling) =
        (Cursor::<S>::new(source.grain.cast(), TEMPLATE_COLUMNS as isize), scale_lut(lut, depth));
    let luma = Cursor::<S>::new(source.luma.cast(), source.luma_stride);

    let mut registers = [source.stripe, source.stripe.wrapping_sub(1)]
        .map(|stripe| Register::of_stripe(parameters.seed, stripe));
    let mut blocks = [template; 2];
    for left in (0..width).step_by(32 >> X) {
        let before = blocks;
        blocks = from_fn(|stripe| {
            let (x, y) = registers[stripe].next_offset(X == 1, Y == 1);
            template.at(x, y)
        });
        // A row of the block in `noiseStripe`, of this stripe or of the one above.
        let stripe_row = |stripe: usize, i: usize| {
            // SAFETY: no offset takes a block outside the template.
            let at = |block: Cursor<S>, j: usize| unsafe { grain(block.at(j, i)) };
            let mut row: [i32; 32] =
                from_fn(|j| if j < 32 >> X { at(blocks[stripe], j) } else { 0 });
            for j in (0..2 >> X).filter(|_| parameters.overlap && left > 0) {
                row[j] = overlap::<X>(at(before[stripe], (32 >> X) + j), row[j], j, depth);
            }
            row
        };
        for y in 0..height {
            let mut row = stripe_row(0, y);
            if y < 2 >> Y && source.stripe > 0 && parameters.overlap {
                let above = stripe_row(1, (32 >> Y) + y);
                row = from_fn(|j| overlap::<Y>(above[j], row[j], y, depth));
            }
            for (x, noise) in (left..width.min(left + (32 >> X))).zip(row) {
                // SAFETY: the contract of `NoiseFn`.
                let sample = |at: Cursor<S>| Into::<i32>::into(unsafe { at.read() });
                let original = sample(src.at(x, y));
                let mut merged = original;
                if IS_CHROMA {
                    let next = ((x << X) + X).min(source.luma_width - 1);
                    merged =
                        round2(sample(luma.at(x << X, y << Y)) + sample(luma.at(next, y << Y)), 1);
                    if !parameters.chroma_scaling_from_luma {
                        let combined =
                            merged * i32::from(plane.luma_mult) + original * i32::from(plane.mult);
                        merged = clip(
                            (combined >> 6) + (i32::from(plane.offset) << (depth.bits() - 8)),
                            (0, max),
                        );
                    }
                }
                let noise = round2(
                    i32::from(scaling[merged as usize % 4096]) * noise,
                    parameters.scaling_shift.into(),
                );
                // SAFETY: the contract of `NoiseFn`.
                unsafe { dst.at(x, y).write(S::truncate(clip(original + noise, range))) };
            }
        }
    }
}

/// The blend of two blocks' grain, at a distance into the later one.
#[inline]
fn overlap<const SUBSAMPLING: usize>(old: i32, new: i32, distance: usize, depth: BitDepth) -> i32 {
    let [of_old, of_new] = if SUBSAMPLING == 1 { [23, 22] } else { [[27, 17], [17, 27]][distance] };
    clip(round2(old * of_old + new * of_new, 5), grain_range(depth))
}

/// `scale_lut` of every sample.
#[inline]
fn scale_lut(lut: &[u8; 256], depth: BitDepth) -> [u8; 4096] {
    let (shift, mut scaling) = (depth.bits() - 8, [0; 4096]);
    for (x, run) in scaling.chunks_exact_mut(1 << shift).take(256).enumerate() {
        let (start, end) = (i32::from(lut[x]), i32::from(lut[255.min(x + 1)]));
        for (rem, scale) in run.iter_mut().enumerate() {
            *scale = (start + round2((end - start) * rem as i32, shift)) as u8;
        }
    }
    scaling
}
