//! Scales a stripe's noise and adds it to the samples.

use super::assembly::{Blocks, blend_rows};
use super::scaling::{GrainKernels, Room, Scalings};
use super::words::{add_neighbours, clip, load_widened, weigh};
use crate::cursor::Cursor;
use crate::sample::is_byte;
use crate::scratch::Scratch;
use crate::standard::av1_grain::random::Register;
use crate::standard::av1_grain::{AddNoise, GrainParameters, TEMPLATE_COLUMNS};
use crate::vector::{Isa, Layout, Vector};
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
        let scalings = Scalings::<I>::new::<S>(&*source.scaling, depth, &mut room);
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
                pad(planes[1], end, [width - left, step], height);
                if IS_CHROMA {
                    pad(
                        planes[2],
                        end_luma,
                        [(source.luma_width - (left << X)).min(step << X), step << X],
                        height,
                    );
                }
                planes = [end, end, end_luma];
            }
            let chunk = Chunk { planes, noise: own.right(left % CHUNK), columns, height, depth };
            chunk.add::<I::V512, IS_CHROMA, X>(
                #[cfg_attr(optimised, inline(always))]
                |samples| scalings.of::<S>(samples),
                parameters,
                source.plane,
            );
            for y in (0..height).filter(|_| is_end) {
                dst.at(left, y).pointer.copy_from_nonoverlapping(end.down(y).pointer, width - left);
            }
            left += columns;
        }
    }
}

/// Copies the first `columns` of each row, and repeats the last up to `padded`.
///
/// # Safety
/// Both must have those.
#[inline(never)]
unsafe fn pad<S: Copy>(from: Cursor<S>, to: Cursor<S>, [columns, padded]: [usize; 2], rows: usize) {
    for y in 0..rows {
        // SAFETY: the caller's duty.
        unsafe {
            let last = from.at(columns - 1, y).read();
            (0..padded).for_each(|x| to.at(x, y).write(last));
            to.down(y).pointer.copy_from_nonoverlapping(from.down(y).pointer, columns);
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
    unsafe fn add<V: Vector, const IS_CHROMA: bool, const X: usize>(
        self,
        scale_lut: impl Fn([V; 2]) -> [V; 2],
        parameters: &GrainParameters,
        plane: usize,
    ) {
        let Self { planes: [dst, src, luma], noise, columns, height, depth } = self;
        let (own, range) = (&parameters.planes[plane], parameters.sample_range(plane, depth));
        let (is_mixed, shift) =
            (!parameters.chroma_scaling_from_luma, 15 - u32::from(parameters.scaling_shift));
        // SAFETY: the caller's duty.
        unsafe {
            let weights = [V::splat_i16(own.luma_mult.into()), V::splat_i16(own.mult.into())];
            let (offset, factor) =
                (V::splat_i16(own.offset << (depth.bits() - 8)), V::splat_i16(1 << shift));
            for y in 0..height {
                // A stripe has too many rows for the CPU to follow them into the next chunk.
                for ahead in (CHUNK..2 * CHUNK).step_by(64 / size_of::<S>()) {
                    V::Isa::prefetch(src.at(ahead, y).pointer);
                    V::Isa::prefetch(dst.at(ahead, y).pointer);
                }
                for x in (0..columns).step_by(V::BYTES) {
                    let mut samples =
                        [load_widened::<V, S>(src.at(x, y)), load_widened(src.at(x + V::WORDS, y))];
                    let mut merged = samples;
                    for half in (0..2).filter(|_| IS_CHROMA) {
                        merged[half] = mean_luma::<V, S, X>(luma.at((x + half * V::WORDS) << X, y));
                        if is_mixed {
                            let mixed = weigh([merged[half], samples[half]], weights, 0, 6)
                                .add_saturating_i16(offset);
                            // Bytes are clipped as they are packed.
                            merged[half] = if is_byte::<S>() {
                                mixed
                            } else {
                                clip(mixed, (0, depth.max_sample() as i16))
                            };
                        }
                    }
                    let scales = scale_lut(merged);
                    for half in 0..2 {
                        let grain = V::load(noise.at(x + half * V::WORDS, y).pointer);
                        samples[half] = samples[half]
                            .add_i16(grain.mul_round_i16(scales[half].mul_low_i16(factor)));
                    }
                    if const { is_byte::<S>() } {
                        let bytes = samples[0].pack_i16_to_u8(samples[1]).order_packed();
                        let (least, largest) =
                            (V::splat_i8(range.0 as i8), V::splat_i8(range.1 as i8));
                        bytes.max_u8(least).min_u8(largest).store(dst.at(x, y).pointer);
                    } else {
                        clip(samples[0], range).store(dst.at(x, y).pointer);
                        clip(samples[1], range).store(dst.at(x + V::WORDS, y).pointer);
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
            load_widened(from)
        } else if const { is_byte::<S>() } {
            let bytes = V::load(from.pointer);
            bytes.and(V::splat_i16(255)).average_u16(bytes.shr_u16(8))
        } else {
            add_neighbours(V::load(from.pointer), V::load(from.right(V::WORDS).pointer))
                .average_u16(V::zero())
        }
    }
}
