//! The look-up of a scaling for each sample, by shuffles or by loads.

use crate::sample::is_byte;
use crate::scratch::Scratch;
use crate::vector::{Arithmetic, BySample, Isa, Layout, Memory, tabulate};
use crate::{BitDepth, Sample};

pub(crate) trait GrainKernels: Isa {
    type Table: ByteTable<Self::V512>;

    /// Whether a look-up in the table takes longer than loading each sample's scaling by itself.
    const GATHERS: bool;
}

/// 256 bytes, in the form that an instruction set looks up fastest.
pub(crate) trait ByteTable<V> {
    /// # Safety
    /// The CPU must run the vector.
    unsafe fn new(table: &[u8; 256]) -> Self;

    fn look_up(&self, indices: V) -> V;
}

/// Room for the scaling of every sample.
pub(super) type Room = Scratch<i16, 4096, 1>;

/// A plane's scalings, each times the factor that makes a rounding high multiply take off `ScalingShift`.
pub(super) struct Scalings<I: GrainKernels> {
    table: I::Table,
    factor: I::V512,
    /// That of each sample, if they are gathered.
    every: *const i16,
    depth: BitDepth,
}

impl<I: GrainKernels> Scalings<I> {
    /// # Safety
    /// The CPU must run `I`, and the room must outlive the result.
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn new<S: Sample>(
        table: &[u8; 256],
        shift: u8,
        depth: BitDepth,
        room: &mut Room,
    ) -> Self {
        const COUNTING: &[u16; 32] = &tabulate!(32, |index| index as u16);
        let every = room.cursor().pointer;
        // SAFETY: the caller's duty, and the room holds a word for each sample.
        unsafe {
            let factor = I::V512::splat_i16(1 << (15 - shift));
            let scalings = Self { table: I::Table::new(table), factor, every, depth };
            if const { I::GATHERS } {
                let step = I::V512::splat_i16(I::V512::WORDS as i16);
                let mut samples = I::V512::load(COUNTING);
                for first in (0..1 << depth.bits()).step_by(2 * I::V512::WORDS) {
                    let [low, high] = scalings.look_up::<S>([samples, samples.add_i16(step)]);
                    low.store(every.add(first));
                    high.store(every.add(first + I::V512::WORDS));
                    samples = samples.add_i16(step).add_i16(step);
                }
            }
            scalings
        }
    }

    /// Those of two vectors of words. At 8 bits these are clipped first.
    #[cfg_attr(optimised, inline(always))]
    pub fn look_up<S: Sample>(&self, [a, b]: [I::V512; 2]) -> [I::V512; 2] {
        let [a, b] = if const { is_byte::<S>() } {
            // SAFETY: the arguments prove that the CPU runs the vector.
            self.table.look_up(a.pack_i16_to_u8(b)).zip::<u8, 1>(unsafe { I::V512::zero() })
        } else {
            self.interpolate([a, b])
        };
        [a.mul_low_i16(self.factor), b.mul_low_i16(self.factor)]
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

    /// Those of a vector of samples in memory.
    ///
    /// # Safety
    /// The scalings must be gathered, and the samples readable and within the depth.
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn gather<T: Sample>(&self, samples: *const T) -> I::V512 {
        // SAFETY: the caller's duty. Each sample is loaded by itself, which beats taking a vector apart.
        unsafe {
            I::V512::gather::<i16, 1>(
                #[cfg_attr(optimised, inline(always))]
                |lane| {
                    let sample: u16 = samples.add(lane).read_volatile().into();
                    self.every.add(sample.into()).cast_mut()
                },
            )
        }
    }
}
