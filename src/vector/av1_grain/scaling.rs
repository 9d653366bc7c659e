//! The look-up of a scaling for each sample.

use crate::sample::is_byte;
use crate::scratch::Scratch;
use crate::vector::{Arithmetic, BySample, Isa, Layout, Memory, tabulate};
use crate::{BitDepth, Sample};

pub(crate) trait GrainKernels: Isa {
    type Table: ByteTable<Self::V512>;

    /// Whether two look-ups take longer than loading each sample's scaling by itself. Only 128-bit
    /// vectors may set it.
    const GATHERS: bool;
}

/// 256 bytes, in the form that an instruction set looks up fastest.
pub(crate) trait ByteTable<V> {
    /// # Safety
    /// The CPU must run the vector.
    unsafe fn new(table: &[u8; 256]) -> Self;

    fn look_up(&self, indices: V) -> V;
}

/// Room for the scaling of every sample, with some before and after it.
pub(super) type Room = Scratch<u8, 64, 66>;

/// A plane's scalings.
pub(super) struct Scalings<I: GrainKernels> {
    table: I::Table,
    /// That of each sample up to 4095, if they are gathered.
    every: *const u8,
    depth: BitDepth,
}

impl<I: GrainKernels> Scalings<I> {
    /// # Safety
    /// The CPU must run `I`, and the room must outlive the result.
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn new<S: Sample>(table: &[u8; 256], depth: BitDepth, room: &mut Room) -> Self {
        const COUNTING: &[u16; 32] = &tabulate!(32, |index| index as u16);
        let every = room.cursor().down(1).pointer;
        // SAFETY: the caller's duty, and the room holds 4096 bytes between two more rows.
        unsafe {
            let scalings = Self { table: I::Table::new(table), every, depth };
            if const { I::GATHERS && !is_byte::<S>() } {
                let (count, step) = (1 << depth.bits(), I::V512::splat_i16(I::V512::WORDS as i16));
                let mut samples = I::V512::load(COUNTING);
                for first in (0..count).step_by(I::V512::BYTES) {
                    let [low, high] = scalings.interpolate([samples, samples.add_i16(step)]);
                    low.pack_i16_to_u8(high).order_packed().store(every.add(first));
                    samples = samples.add_i16(step).add_i16(step);
                }
                every.sub(2).write_bytes(0, 2);
                every.add(count).write_bytes(0, 4);
            }
            scalings
        }
    }

    /// `scale_lut` of two vectors of words.
    #[cfg_attr(optimised, inline(always))]
    pub fn of<S: Sample>(&self, [a, b]: [I::V512; 2]) -> [I::V512; 2] {
        if const { is_byte::<S>() } {
            // SAFETY: the arguments prove that the CPU runs the vector.
            self.table.look_up(a.pack_i16_to_u8(b)).zip::<u8, 1>(unsafe { I::V512::zero() })
        } else if const { I::GATHERS } {
            [self.gather(a), self.gather(b)]
        } else {
            self.interpolate([a, b])
        }
    }

    #[cfg_attr(optimised, inline(always))]
    fn interpolate(&self, [a, b]: [I::V512; 2]) -> [I::V512; 2] {
        // SAFETY: the arguments prove that the CPU runs the vector.
        let (zero, one, fraction) =
            unsafe { (I::V512::zero(), I::V512::splat_i8(1), I::V512::splat_i16(i16::MAX)) };
        let shift = self.depth.bits() - 8;
        let indices = a.shr_u16(shift).pack_i16_to_u8(b.shr_u16(shift));
        let starts = self.table.look_up(indices).zip::<u8, 1>(zero);
        let ends = self.table.look_up(indices.add_saturating_u8(one)).zip::<u8, 1>(zero);
        let (first, second) =
            (a.shl_i16(15 - shift).and(fraction), b.shl_i16(15 - shift).and(fraction));
        [
            starts[0].add_i16(ends[0].sub_i16(starts[0]).mul_round_i16(first)),
            starts[1].add_i16(ends[1].sub_i16(starts[1]).mul_round_i16(second)),
        ]
    }

    #[cfg_attr(optimised, inline(always))]
    fn gather(&self, samples: I::V512) -> I::V512 {
        let mut room = Scratch::<u16, 32, 1>::new();
        let indices = room.cursor().pointer;
        // SAFETY: the argument proves that the CPU runs the vector. The indices are limited to the table,
        // and 4 bytes can be read from 2 before any of its entries on.
        unsafe {
            samples.min_u16(I::V512::splat_i16(self.depth.max_sample() as i16)).store(indices);
            // Loads are what limits this, so the indices come four at a time.
            let four = |first: usize| indices.add(first).cast::<u64>().read_volatile();
            let fours = [four(0), four(4)];
            let entry = |index: usize| {
                self.every
                    .add(usize::from((fours[index / 4] >> (index % 4 * 16)) as u16))
                    .cast_mut()
            };
            let even = I::V512::gather::<u8, 4>(
                #[cfg_attr(optimised, inline(always))]
                |pair| entry(2 * pair),
            );
            let odd = I::V512::gather::<u8, 4>(
                #[cfg_attr(optimised, inline(always))]
                |pair| entry(2 * pair + 1).sub(2),
            );
            even.and(I::V512::splat_i32(0xff)).or(odd.and(I::V512::splat_i32(0xff_0000)))
        }
    }
}
