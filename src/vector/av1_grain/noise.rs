//! Scales a stripe's noise and adds it to the samples.

use super::assembly::{Blocks, blend_rows};
use super::scaling::{GrainKernels, Room, Scalings};
use super::words::{add_neighbours, clip, weigh};
use crate::cursor::Cursor;
use crate::sample::is_byte;
use crate::scratch::Scratch;
use crate::standard::av1_grain::random::Register;
use crate::standard::av1_grain::{AddNoise, GrainParameters, TEMPLATE_COLUMNS};
use crate::vector::padding::copy_padded;
use crate::vector::{Arithmetic, Layout, Memory, Vector, inlined};
use crate::{BitDepth, Sample};

/// The columns whose noise is put together at once. It stays in the nearest cache.
const CHUNK: usize = 128;

/// `X` and `Y` are the subsampling, as 0 or 1.
#[cfg_attr(optimised, inline(always))]
pub(crate) unsafe fn noise<
    I: GrainKernels,
    S: Sample,
    const IS_CHROMA: bool,
    const X: usize,
    const Y: usize,
>(
    AddNoise { dst, src, width, height, noise, depth }: AddNoise<S>,
) {
    let step = I::V512::BYTES;
    let (mut own_room, mut above_room) =
        (Scratch::<i16, CHUNK, 32>::new(), Scratch::<i16, CHUNK, 2>::new());
    let (mut end_room, mut luma_room) = (Scratch::<S, 64, 32>::new(), Scratch::<S, 128, 32>::new());
    let (own, above, end, end_luma) =
        (own_room.cursor(), above_room.cursor(), end_room.cursor(), luma_room.cursor());
    // SAFETY: the contract of `NoiseFn`. The scratch holds a chunk, and a step of samples.
    unsafe {
        let (source, parameters, depth) = (*noise, &*(*noise).parameters, depth.of::<S>());
        let mut room = Room::new();
        let scalings =
            Scalings::<I>::new::<S>(&*source.scaling, parameters.scaling_shift, depth, &mut room);
        let template = Cursor::<S>::new(source.grain.cast(), TEMPLATE_COLUMNS as isize);
        let [mut blocks, mut blocks_above] =
            [source.stripe, source.stripe.wrapping_sub(1)].map(|stripe| {
                Blocks::<S, X, Y>::new(
                    template,
                    Register::of_stripe(parameters.seed, stripe),
                    parameters.overlap,
                )
            });
        let luma = Cursor::<S>::new(source.luma.cast(), source.luma_stride.wrapping_shl(Y as u32));
        let whole = if IS_CHROMA { width.min(source.luma_width >> X) } else { width } / step * step;

        let mut left = 0;
        while left < width {
            // What is left after the whole steps goes through a copy.
            let is_end = left == whole;
            let columns = if is_end { step } else { CHUNK.min(whole - left) };
            if left % CHUNK == 0 {
                let needed = (width - left).next_multiple_of(64).min(CHUNK);
                blocks.write::<I, 4>(own, needed, [0, height.next_multiple_of(4)], depth);
                if parameters.overlap && source.stripe > 0 {
                    blocks_above.write::<I, 2>(above, needed, [32 >> Y, 2], depth);
                    blend_rows::<I::V512, Y>(above, own, needed, depth);
                }
            }
            let mut planes = [dst.right(left), src.right(left), luma.right(left << X)];
            if is_end {
                copy_padded(planes[1], end, [width - left, step], height);
                if IS_CHROMA {
                    copy_padded(
                        planes[2],
                        end_luma,
                        [(source.luma_width - (left << X)).min(step << X), step << X],
                        height,
                    );
                }
                planes = [end, end, end_luma];
            }
            let chunk = Chunk { planes, noise: own.right(left % CHUNK), columns, height, depth };
            chunk.add::<I, IS_CHROMA, X>(&scalings, parameters, source.plane);
            for y in (0..height).filter(|_| is_end) {
                dst.at(left, y).pointer.copy_from_nonoverlapping(end.down(y).pointer, width - left);
            }
            left += columns;
        }
    }
}

struct Chunk<S> {
    /// The destination, the source, and for chroma the rows of luma that go with it.
    planes: [Cursor<S>; 3],
    noise: Cursor<i16>,
    /// As many as a vector has bytes, or a multiple of that.
    columns: usize,
    height: usize,
    depth: BitDepth,
}

impl<S: Sample> Chunk<S> {
    /// # Safety
    /// The CPU must run the vector, and the cursors must have the chunk.
    #[cfg_attr(optimised, inline(always))]
    unsafe fn add<I: GrainKernels, const IS_CHROMA: bool, const X: usize>(
        self,
        scalings: &Scalings<I>,
        parameters: &GrainParameters,
        plane: usize,
    ) {
        let Self { planes: [dst, src, luma], noise, columns, height, depth } = self;
        let (own, range) = (&parameters.planes[plane], parameters.sample_range(plane, depth));
        let (is_mixed, max) = (!parameters.chroma_scaling_from_luma, depth.max_sample() as i16);
        let (words, mut room) = (I::V512::WORDS, Scratch::<u16, CHUNK, 1>::new());
        let indices = room.cursor().pointer;
        // SAFETY: the caller's duty. What is gathered by has been limited to the depth, or is bytes.
        unsafe {
            let weights =
                [I::V512::splat_i16(own.luma_mult.into()), I::V512::splat_i16(own.mult.into())];
            let offset = I::V512::splat_i16(own.offset << (depth.bits() - 8));
            // What a vector of samples is scaled by.
            let merged = inlined(
                #[cfg_attr(optimised, inline(always))]
                |(x, y): (usize, usize)| {
                    let samples = I::V512::load_widened(src.at(x, y).pointer);
                    if !IS_CHROMA {
                        return samples;
                    }
                    let luma = mean_luma::<I::V512, S, X>(luma.at(x << X, y));
                    if !is_mixed {
                        return luma;
                    }
                    let mixed = weigh([luma, samples], weights, 0, 6).add_saturating_i16(offset);
                    if is_byte::<S>() && !I::GATHERS { mixed } else { clip(mixed, (0, max)) }
                },
            );
            let is_direct = is_byte::<S>() && !IS_CHROMA;
            for y in 0..height {
                // A stripe has too many rows for the CPU to follow them into the next chunk.
                for ahead in (CHUNK..2 * CHUNK).step_by(64 / size_of::<S>()) {
                    I::prefetch(src.at(ahead, y).pointer);
                    I::prefetch(dst.at(ahead, y).pointer);
                }
                if I::GATHERS && !is_direct {
                    for x in (0..columns).step_by(2 * words) {
                        merged((x, y)).min_u16(I::V512::splat_i16(max)).store(indices.add(x));
                        merged((x + words, y))
                            .min_u16(I::V512::splat_i16(max))
                            .store(indices.add(x + words));
                    }
                }
                for x in (0..columns).step_by(2 * words) {
                    let scales = if const { !I::GATHERS } {
                        scalings.look_up::<S>([merged((x, y)), merged((x + words, y))])
                    } else if is_direct {
                        [
                            scalings.gather(src.at(x, y).pointer),
                            scalings.gather(src.at(x + words, y).pointer),
                        ]
                    } else {
                        [scalings.gather(indices.add(x)), scalings.gather(indices.add(x + words))]
                    };
                    let mut samples = scales;
                    for half in 0..2 {
                        let grain = I::V512::load(noise.at(x + half * words, y).pointer);
                        samples[half] = I::V512::load_widened(src.at(x + half * words, y).pointer)
                            .add_i16(grain.mul_round_i16(scales[half]));
                    }
                    if const { is_byte::<S>() } {
                        let bytes = samples[0].pack_i16_to_u8(samples[1]).order_packed();
                        let (least, largest) =
                            (I::V512::splat_i8(range.0 as i8), I::V512::splat_i8(range.1 as i8));
                        bytes.max_u8(least).min_u8(largest).store(dst.at(x, y).pointer);
                    } else {
                        clip(samples[0], range).store(dst.at(x, y).pointer);
                        clip(samples[1], range).store(dst.at(x + words, y).pointer);
                    }
                }
            }
        }
    }
}

/// # Safety
/// The row must have the luma of a vector of words.
#[cfg_attr(optimised, inline(always))]
unsafe fn mean_luma<V: Vector, S: Sample, const X: usize>(from: Cursor<S>) -> V {
    // SAFETY: the caller's duty.
    unsafe {
        if const { X == 0 } {
            V::load_widened(from.pointer)
        } else if const { is_byte::<S>() } {
            let bytes = V::load(from.pointer);
            bytes.and(V::splat_i16(255)).average_u16(bytes.shr_u16(8))
        } else {
            add_neighbours(V::load(from.pointer), V::load(from.right(V::WORDS).pointer))
                .average_u16(V::zero())
        }
    }
}
