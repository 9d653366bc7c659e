//! Blocks of up to 16x16, which are most of a stream's. Each size has its networks inlined, so that
//! little goes through memory. A function for each pass, which needs no branch, measured slower.

use core::ffi::c_void;

use super::corner::Corner;
use super::duo::{Duo, store_transposed};
use super::large::{Block, BlockFn};
use super::networks::Strip;
use super::outputs::{Samples, reverse};
use crate::entry::{entries, entry};
use crate::scratch::Scratch;
use crate::standard::av1_transform::sizes::Size;
use crate::standard::av1_transform::{ALONG, DOWN, Network, TransformType};
use crate::vector::Isa;
use crate::{BitDepth, Sample};

entries!(
    /// `TransformFn` at 8 or 10 bits. It leaves coefficients that are too large for words to `loud`.
    #[arguments(Small)]
    pub(crate) type SmallFn<S> = unsafe extern "C" fn(
        dst: *mut S,
        dst_stride: isize,
        coefficients: *mut c_void,
        last: usize,
        kind: TransformType,
        loud: *const Option<BlockFn<S>>,
    );
);

/// The function for coefficients within `COLUMNS` and `ROWS`. An identity needs those to be the whole block.
pub(super) const fn small_entry<
    I: Isa,
    R: Duo<Element = i16>,
    C: Duo<Element = i16>,
    S: Sample,
    const W: usize,
    const H: usize,
    const COLUMNS: usize,
    const ROWS: usize,
>() -> SmallFn<S> {
    entry!(I, small::<R, C, S, W, H, COLUMNS, ROWS>)
}

#[cfg_attr(optimised, inline(always))]
unsafe fn small<
    R: Duo<Element = i16>,
    C: Duo<Element = i16>,
    S: Sample,
    const W: usize,
    const H: usize,
    const COLUMNS: usize,
    const ROWS: usize,
>(
    Small { dst, coefficients, last, kind, loud }: Small<S>,
) {
    if const { H * size_of::<C>() >= 1024 && ROWS > 4 } {
        C::Isa::align_spills();
    }
    let size = Size::of::<W, H>();
    let (mut words, mut middle) =
        (Scratch::<i16, 16, COLUMNS>::new(), Scratch::<i16, 16, ROWS>::new());
    let (mut duos, max) = (Scratch::<R, 8, 1>::new(), BitDepth::Ten.of::<S>().max_sample() as i16);
    let (middle, duos) = (middle.cursor(), duos.cursor().pointer);
    // SAFETY: the contract of `SmallFn`. Each scratch has room for what is written, and then read.
    unsafe {
        let corner = Corner::<R::Isa, S, H, COLUMNS, ROWS>::new(coefficients);
        let Some(inputs) = corner.as_words(size.is_two_to_one, words.cursor().pointer) else {
            return Block { dst, coefficients, last, kind, size }.call((*loud).unwrap_unchecked());
        };
        for top in (0..ROWS / R::LANES).map(|strip| strip * R::LANES) {
            let strip = Strip::<R, _, W, COLUMNS>::new(inputs.right(top), 16, size.row_shift, duos);
            if kind.has::<ALONG>(Network::Dct) {
                strip.dct();
            } else if const { COLUMNS * ROWS == W * H } && kind.has::<ALONG>(Network::Identity) {
                strip.identity();
            } else {
                strip.adst();
                if kind.has::<ALONG>(Network::Flipped) {
                    reverse(duos, W);
                }
            }
            store_transposed(duos, W, middle.down(top), 16, C::LANES == 16);
        }
        corner.clear();
        for left in (0..W / C::LANES).map(|strip| strip * C::LANES) {
            let strip =
                |top| Strip::<C, _, H, ROWS>::new(middle.right(left), 16, 4, Samples { top, max });
            let top = dst.right(left);
            if kind.has::<DOWN>(Network::Dct) {
                strip(top).dct();
            } else if const { COLUMNS * ROWS == W * H } && kind.has::<DOWN>(Network::Identity) {
                strip(top).identity();
            } else {
                let upwards = top.down(H - 1).with_stride(-top.stride);
                strip(if kind.has::<DOWN>(Network::Flipped) { upwards } else { top }).adst();
            }
        }
    }
}
