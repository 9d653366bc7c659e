//! The two passes over a block, strip by strip.

use super::duo::Duo;
use super::networks::Strip;
use crate::cursor::Cursor;
use crate::entry::{entries, entry};
use crate::scratch::Scratch;
use crate::standard::av1_transform::Network;
use crate::standard::av1_transform::sizes::Size;
use crate::vector::inlined;
use crate::{BitDepth, Sample};

entries!(
    /// One network for one number of used inputs, which all sizes and both passes share.
    ///
    /// # Safety
    /// As for [`Strip::new`]. `shift` is not 0.
    #[arguments(Pass)]
    pub(crate) type PassFn<D, E> = unsafe extern "C" fn(
        outputs: *mut D,
        inputs: *const E,
        inputs_stride: isize,
        shift: u32,
        range: u32,
    );
);

/// How many of `N` inputs a network reads, if only the first `extent` are not 0: a power of two.
#[cfg_attr(optimised, inline(always))]
pub(super) fn used<const N: usize>(extent: usize) -> usize {
    match extent {
        _ if N == 4 => 4,
        ..=4 if N <= 16 => 4,
        _ if N == 8 => 8,
        ..=8 => 8,
        _ if N == 16 => 16,
        ..=16 => 16,
        _ => 32,
    }
}

/// The functions of one length, by network and by the log2 of a quarter of the inputs used.
const fn functions<D: Duo, const N: usize>() -> [[PassFn<D, D::Element>; 4]; 3] {
    const fn by_used<D: Duo, const N: usize, const NETWORK: usize>() -> [PassFn<D, D::Element>; 4] {
        let [four, eight, sixteen, all] = [
            entry!(D::Isa, run::<D, N, NETWORK, 4>),
            entry!(D::Isa, run::<D, N, NETWORK, 8>),
            entry!(D::Isa, run::<D, N, NETWORK, 16>),
            entry!(D::Isa, run::<D, N, NETWORK, 32>),
        ];
        match N {
            4 => [four; 4],
            8 => [four, eight, eight, eight],
            // The ADST's first step saves too little on four inputs.
            16 if NETWORK != 0 => [eight, eight, sixteen, sixteen],
            16 => [four, eight, sixteen, sixteen],
            _ => [eight, eight, sixteen, all],
        }
    }
    match N {
        ..=16 => [by_used::<D, N, 0>(), by_used::<D, N, 1>(), by_used::<D, N, 2>()],
        _ => [by_used::<D, N, 0>(); 3],
    }
}

#[cfg_attr(optimised, inline(always))]
unsafe fn run<D: Duo, const N: usize, const NETWORK: usize, const USED: usize>(
    Pass { outputs, inputs, shift, range }: Pass<D, D::Element>,
) {
    // SAFETY: the contract of `PassFn`.
    let strip = unsafe {
        core::hint::assert_unchecked(shift != 0 && shift <= 4);
        Strip::<D, N>::new(inputs, USED, range, shift, outputs)
    };
    if const { NETWORK == 0 } {
        strip.dct();
    } else if const { NETWORK == 1 } {
        strip.adst::<false>();
    } else {
        strip.adst::<true>();
    }
}

/// One of a block's passes. Its methods need a CPU that runs their duo.
#[derive(Clone, Copy)]
pub(super) struct Direction<const W: usize, const H: usize> {
    pub network: Network,
    /// The result of [`used`].
    pub used: usize,
    pub range: u32,
}

impl<const W: usize, const H: usize> Direction<W, H> {
    /// The smallest blocks would feel a call, so they have their networks inlined.
    pub const IS_INLINED: bool = W <= 8 && H <= 8;

    /// # Safety
    /// As for [`Strip::new`].
    #[cfg_attr(optimised, inline(always))]
    unsafe fn run<D: Duo, const N: usize>(
        self,
        inputs: Cursor<D::Element>,
        shift: u32,
        outputs: *mut D,
    ) {
        let Self { network, used, range } = self;
        // SAFETY: the caller's duty. Only inlined sizes have no shift.
        unsafe {
            let strip = Strip::<D, N>::new(inputs, used, range, shift, outputs);
            if N <= 32 && network == Network::Identity {
                strip.identity();
            } else if const { Self::IS_INLINED } {
                match network {
                    Network::Adst => strip.adst::<false>(),
                    Network::Flipped => strip.adst::<true>(),
                    _ => strip.dct(),
                }
            } else {
                let by_used = &const { &functions::<D, N>() }[network as usize % 3];
                let function = by_used[(used.trailing_zeros() as usize - 2) % 4];
                Pass { outputs, inputs, shift, range }.call(function);
            }
        }
    }

    /// Transforms at least `rows` rows of coefficients, and stores them by rows as `T`, clipped to
    /// `range` bits.
    ///
    /// # Safety
    /// The used columns of `coefficients` must be readable, and `middle` must have room for their rows,
    /// each of at least 8 elements.
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn rows<D: Duo, T: Copy>(
        self,
        coefficients: *const D::Element,
        rows: usize,
        middle: Cursor<T>,
        range: u32,
    ) {
        let mut room = Scratch::<D, 32, 1>::new();
        let (duos, mut top) = (room.cursor().pointer, 0);
        let inputs = Cursor::new(coefficients, Size::<W, H>::ROWS as isize);
        // SAFETY: the caller's duty, and a duo has no more lanes than there are rows.
        unsafe {
            loop {
                self.run::<D, W>(inputs.right(top), Size::<W, H>::ROW_SHIFT, duos);
                for x in (0..W).step_by(8) {
                    let duo = inlined(
                        #[cfg_attr(optimised, inline(always))]
                        |index: usize| duos.add((x / 2 + index) % (W / 2)).read(),
                    );
                    let eight = [duo(0), duo(1), duo(2), duo(3)];
                    D::store_transposed(eight, middle.at(x, top), D::range(range));
                }
                top += D::LANES;
                if D::LANES >= Size::<W, H>::ROWS || top >= rows {
                    return;
                }
            }
        }
    }

    /// Transforms the columns, and adds them to the block.
    ///
    /// # Safety
    /// The used rows of `middle` must be readable, and the block valid to read and write.
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn columns<D: Duo, S: Sample>(
        self,
        middle: Cursor<D::Element>,
        dst: Cursor<S>,
        depth: BitDepth,
    ) {
        let mut room = Scratch::<D, 32, 1>::new();
        let (duos, max) = (room.cursor().pointer, depth.max_sample() as i16);
        for left in (0..W).step_by(D::LANES) {
            // SAFETY: the caller's duty, and a duo has no more lanes than there are columns.
            unsafe {
                self.run::<D, H>(middle.right(left), 4, duos);
                for y in (0..H).step_by(4) {
                    D::add_to(
                        [duos.add(y / 2).read(), duos.add(y / 2 + 1).read()],
                        dst.at(left, y),
                        max,
                    );
                }
            }
        }
    }
}
