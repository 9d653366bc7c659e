//! A pass over a block, strip by strip, through networks that all sizes share.

use super::duo::{Duo, store_transposed};
use super::networks::Strip;
use super::outputs::reverse;
use crate::cursor::Cursor;
use crate::entry::{entries, entry};
use crate::scratch::Scratch;
use crate::standard::av1_transform::Network;
use crate::standard::av1_transform::sizes::Size;
use crate::vector::Isa;
use crate::{BitDepth, Sample};

entries!(
    /// One network for one length and number of used inputs, which all sizes and both passes share.
    ///
    /// # Safety
    /// As for [`Strip::new`]. `shift` is at most 4, and not 0 for words.
    #[arguments(NetworkCall)]
    pub(crate) type NetworkFn<D, E> = unsafe extern "C" fn(
        outputs: *mut D,
        inputs: *const E,
        inputs_stride: isize,
        shift: u32,
        range: u32,
    );
);

/// The fewest inputs that a network of this length has a function for. Wide lanes are too rare to be
/// worth many, and words are never shorter than 8 here.
#[cfg_attr(optimised, inline(always))]
const fn least_used<D: Duo>(length: usize) -> usize {
    match (size_of::<D::Element>() == 2, length) {
        (true, _) => 8,
        (false, ..=16) => length,
        (false, _) => length / 2,
    }
}

/// The DCT's, the ADST's and the identity's, by the log2 of a quarter of the length, and of the inputs used.
type Functions<D> = [[[NetworkFn<D, <D as Duo>::Element>; 4]; 5]; 3];

const fn functions<D: Duo>() -> Functions<D> {
    const fn by_used<D: Duo, const N: usize, const NETWORK: usize>() -> [NetworkFn<D, D::Element>; 4]
    {
        if N > D::LONGEST || N > [64, 16, 32][NETWORK] || N < least_used::<D>(N) {
            return by_used::<D, 16, 0>();
        }
        let all = [
            entry!(D::Isa, run::<D, N, 4, NETWORK>),
            entry!(D::Isa, run::<D, N, 8, NETWORK>),
            entry!(D::Isa, run::<D, N, 16, NETWORK>),
            entry!(D::Isa, run::<D, N, 32, NETWORK>),
        ];
        crate::vector::tabulate!(4, |index| {
            let used = if 4 << index > N { N } else { 4 << index };
            all[if used < least_used::<D>(N) { least_used::<D>(N) } else { used }.ilog2() as usize
                - 2]
        })
    }
    macro_rules! by_length {
        ($network:literal: $($length:literal)+) => { [$(by_used::<D, $length, $network>()),+] };
    }
    [by_length!(0: 4 8 16 32 64), by_length!(1: 4 8 16 32 64), by_length!(2: 4 8 16 32 64)]
}

#[cfg_attr(optimised, inline(always))]
unsafe fn run<D: Duo, const N: usize, const USED: usize, const NETWORK: usize>(
    NetworkCall { outputs, inputs, shift, range }: NetworkCall<D, D::Element>,
) {
    if const { N * size_of::<D>() > 512 } {
        D::Isa::align_spills();
    }
    // SAFETY: the contract of `NetworkFn`.
    let strip = unsafe {
        core::hint::assert_unchecked(shift <= 4 && (shift != 0 || size_of::<D::Element>() == 4));
        Strip::<D, _, N, USED>::new(inputs, range, shift, outputs)
    };
    // As a constant, the choice spares the compiler the other two.
    (const { [Strip::dct, Strip::adst, Strip::identity][NETWORK] })(&strip);
}

/// One of a block's passes. Its methods need a CPU that runs their duos.
#[derive(Clone, Copy)]
pub(super) struct Pass {
    network: Network,
    length: usize,
    /// How many inputs it reads: a power of two.
    pub used: usize,
    range: u32,
}

impl Pass {
    /// The pass for inputs that are 0 from `extent` on.
    #[cfg_attr(optimised, inline(always))]
    pub fn new<D: Duo>(network: Network, length: usize, extent: usize, range: u32) -> Self {
        let used = 2 << (extent.max(least_used::<D>(length)) - 1).ilog2();
        Self { network, length, used, range }
    }

    /// # Safety
    /// As for [`Strip::new`].
    #[cfg_attr(optimised, inline(always))]
    unsafe fn run<D: Duo>(self, inputs: Cursor<D::Element>, shift: u32, outputs: *mut D) {
        let Self { network, length, used, range } = self;
        // SAFETY: the caller's duty. The table has each length, and each number of inputs.
        unsafe {
            let by_length = &const { &functions::<D>() }[(network as usize).div_ceil(2)];
            let by_used = by_length.get_unchecked(length.trailing_zeros() as usize - 2);
            let function = *by_used.get_unchecked(used.trailing_zeros() as usize - 2);
            NetworkCall { outputs, inputs, shift, range }.call(function);
            if network == Network::Flipped {
                reverse(outputs, length);
            }
        }
    }

    /// Transforms the rows of coefficients that `next` uses, and stores them for it by rows.
    ///
    /// # Safety
    /// The used columns of `coefficients` must be readable, and `middle` must have room for their rows,
    /// each of at least 8 elements. The duo must have no more lanes than there are rows.
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn rows<D: Duo, Next: Duo>(
        self,
        size: &Size,
        coefficients: *const D::Element,
        middle: Cursor<Next::Element>,
        next: Self,
    ) {
        let mut room = Scratch::<D, 32, 1>::new();
        let (duos, inputs) = (room.cursor().pointer, Cursor::new(coefficients, size.rows as isize));
        let mut top = 0;
        // SAFETY: the caller's duty.
        unsafe {
            while top < next.used {
                self.run::<D>(inputs.right(top), size.row_shift, duos);
                store_transposed(duos, size.width, middle.down(top), next.range, Next::LANES == 16);
                top += D::LANES;
            }
        }
    }

    /// Transforms the columns, and adds them to the block.
    ///
    /// # Safety
    /// The used rows of `middle` must be readable, and the block valid to read and write. The duo must
    /// have no more lanes than there are columns.
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn columns<D: Duo, S: Sample>(
        self,
        size: &Size,
        middle: Cursor<D::Element>,
        dst: Cursor<S>,
        depth: BitDepth,
    ) {
        let mut room = Scratch::<D, 32, 1>::new();
        let (duos, max, mut left) = (room.cursor().pointer, depth.max_sample() as i16, 0);
        // SAFETY: the caller's duty.
        unsafe {
            while left < size.width {
                self.run::<D>(middle.right(left), 4, duos);
                let (mut top, mut index) = (dst.right(left), 0);
                while index < size.height / 2 {
                    D::add_to([*duos.add(index), *duos.add(index + 1)], [top, top.down(2)], max);
                    (top, index) = (top.down(4), index + 2);
                }
                left += D::LANES;
            }
        }
    }
}
