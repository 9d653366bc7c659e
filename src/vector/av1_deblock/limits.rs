//! From the levels and the masks of a group's cells to values in its lanes.

use super::operations::DeblockVector;
use crate::cursor::Cursor;
use crate::sample::is_byte;
use crate::standard::av1_deblock::{CELL, Sharpness};
use crate::vector::{BySample, Isa, byte_indices, inlined};
use crate::{BitDepth, Sample};

/// The cells in a group.
pub(super) const fn cells_in<V: DeblockVector, S>() -> usize {
    V::BYTES / (CELL * size_of::<S>())
}

/// The lanes of the cells whose bits are set.
///
/// # Safety
/// The CPU must run the vector.
#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn lanes_of<V: DeblockVector, S>(cells: u32) -> V::Mask {
    // SAFETY: the caller's duty.
    unsafe {
        let bits =
            V::indices(const { &byte_indices!(|byte| 1 << (byte / (CELL * size_of::<S>()) % 8)) });
        let copies = if const { cells_in::<V, S>() > 8 } {
            V::splat_i16(cells as i16)
                .shuffle_bytes(V::indices(const { &byte_indices!(|byte| byte / 32) }))
        } else {
            V::splat_i8(cells as i8)
        };
        copies.and(bits).equals::<S>(bits)
    }
}

/// Indices that fill each cell's lanes with one byte of those that the lanes take up.
const fn spread<S>(source: usize) -> [u8; 16] {
    let (mut indices, mut byte, cell) = ([0x80; 16], 0, CELL * size_of::<S>());
    while byte < 16 {
        indices[byte] = (byte / cell * cell + source) as u8;
        byte += size_of::<S>();
    }
    indices
}

/// The level of each lane's edge.
///
/// # Safety
/// The CPU must run the vector, and the levels on both sides of the group must be readable.
#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn load_levels<V: DeblockVector, S: Sample, const IS_VERTICAL: bool>(
    levels: Cursor<u8>,
) -> V {
    let first = const { &spread::<S>(0) };
    // SAFETY: the caller's duty.
    let (own, previous) = unsafe {
        if IS_VERTICAL {
            // Multiples of a stride that the compiler knew would be worked out early, and spilled.
            let pairs =
                levels.left(CELL).with_stride(V::Isa::hidden(levels.stride as usize) as isize);
            if const { is_byte::<S>() } {
                let two_of_four = inlined(
                    #[cfg_attr(optimised, inline(always))]
                    |first: usize| {
                        V::gather::<u8, 8>(
                            #[cfg_attr(optimised, inline(always))]
                            |index| pairs.down(index / 2 * 4 + index % 2 + first).pointer,
                        )
                    },
                );
                let (a, b) = (two_of_four(0), two_of_four(2));
                (a.shr_u64(32).even_32(b.shr_u64(32)), a.even_32(b))
            } else {
                let pairs = V::gather::<u8, 8>(
                    #[cfg_attr(optimised, inline(always))]
                    |index| pairs.down(index).pointer,
                );
                (pairs.shr_u64(32), pairs)
            }
        } else {
            let row = inlined(
                #[cfg_attr(optimised, inline(always))]
                |row: Cursor<u8>| match is_byte::<S>() {
                    true => V::load(row.pointer),
                    false => V::load_widened(row.pointer),
                },
            );
            (row(levels), row(levels.up(1)))
        }
    };
    own.replaced::<u8>(previous, own.equals::<u8>(own.bytes(0))).shuffle(first)
}

/// The outputs of the adaptive filter strength process (7.14.4), scaled to the depth.
#[derive(Clone, Copy)]
pub(super) struct Limits<V> {
    pub limit: V,
    pub blimit: V,
    pub thresh: V,
    /// How far a flat side strays from the sample at the edge.
    pub flatness: V,
}

impl<V: DeblockVector> Limits<V> {
    #[cfg_attr(optimised, inline(always))]
    pub fn new<S: Sample>(
        level: V,
        Sharpness { shift, ceiling }: Sharpness,
        depth: BitDepth,
    ) -> Self {
        if const { is_byte::<S>() } {
            // Both bytes of a word have the same level, so it is enough to mask the top bits.
            let shifted = level.shr_u16(shift.into()).and(level.bytes(63));
            let limit = shifted.min_u8(level.bytes(ceiling)).max_u8(level.bytes(1));
            let blimit = level.add_i8(level).add_i8(level.bytes(4)).add_i8(limit);
            Self { limit, blimit, thresh: level.shr_u8(4), flatness: level.bytes(1) }
        } else {
            let one = level.words(1 << (depth.bits() - 8));
            let shifted = level.shr_u16(shift.into());
            let limit = shifted.min_i16(level.words(ceiling.into())).max_i16(level.words(1));
            let blimit = level.add_i16(level).add_i16(level.words(4)).add_i16(limit);
            Self {
                limit: limit.mul_low_i16(one),
                blimit: blimit.mul_low_i16(one),
                thresh: level.shr_u16(4).mul_low_i16(one),
                flatness: one,
            }
        }
    }
}
