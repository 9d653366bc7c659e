//! A whole block: the choice of lanes for its depth, its size and its coefficients.
//!
//! Sizes of up to 8x8 would feel a call, so each has a function with its networks inlined. The next
//! commonest have their own loops round the calls, since a stream's sizes vary too much for shared ones
//! to be predicted. The others share a function for each pair of duos.

use core::ffi::c_void;

use super::coefficients::{clear, halve_power, narrow};
use super::duo::{Duo, TransformKernels};
use super::flat::add_flat;
use super::passes::{Pass, is_inlined};
use crate::cursor::Cursor;
use crate::entry::{entries, entry};
use crate::sample::is_byte;
use crate::scratch::Scratch;
use crate::standard::av1_transform::sizes::Size;
use crate::standard::av1_transform::{Transform, TransformType, column_range, row_range};
use crate::vector::Isa;
use crate::{BitDepth, Sample};

entries!(
    /// `TransformFn` at one depth, for any size that its duos fit.
    #[arguments(Block)]
    pub(crate) type BlockFn<S> = unsafe extern "C" fn(
        dst: *mut S,
        dst_stride: isize,
        coefficients: *mut c_void,
        last: usize,
        kind: TransformType,
        size: &'static Size,
    );
);

#[cfg_attr(optimised, inline(always))]
pub(crate) unsafe fn transform<I: TransformKernels, S: Sample, const W: usize, const H: usize>(
    block @ Transform { dst, coefficients, last, kind, depth }: Transform<S>,
) {
    let sized = Block { dst, coefficients, last, kind, size: Size::of::<W, H>() };
    // SAFETY: the contract of `TransformFn`.
    unsafe {
        if last == 0 && kind == TransformType::DctDct {
            add_flat::<I, S, W, H>(block);
        } else if const { is_byte::<S>() } {
            sized.call(const { word_entry::<I, S, W, H>() });
        } else if depth == BitDepth::Twelve {
            sized.call(const { wide_entry::<I, S>(W, H)[1] });
        } else {
            sized.call(const { word_entry::<I, S, W, H>() });
        }
    }
}

/// The function for 8 or 10 bits. The rows' duo goes by the height, and the columns' by the width.
const fn word_entry<I: TransformKernels, S: Sample, const W: usize, const H: usize>() -> BlockFn<S>
{
    macro_rules! with {
        ($rows:ident, $columns:ident, $width:literal, $height:literal) => {
            words_entry::<I, I::$rows, I::$columns, S, $width, $height>()
        };
    }
    match (W, H) {
        (4, 4) => with!(Words4, Words4, 4, 4),
        (4, 8) => with!(Words8, Words4, 4, 8),
        (8, 4) => with!(Words4, Words8, 8, 4),
        (8, 8) => with!(Words8, Words8, 8, 8),
        (4, 16) => with!(Words16, Words4, 4, 16),
        (16, 4) => with!(Words4, Words16, 16, 4),
        (8, 16) => with!(Words16, Words8, 8, 16),
        (16, 8) => with!(Words8, Words16, 16, 8),
        (16, 16) => with!(Words16, Words16, 16, 16),
        (32, 32) => with!(Words16, Words16, 32, 32),
        (8, _) => with!(Words16, Words8, 0, 0),
        (_, 8) => with!(Words8, Words16, 0, 0),
        _ => with!(Words16, Words16, 0, 0),
    }
}

const fn words_entry<I: TransformKernels, R, C, S: Sample, const W: usize, const H: usize>()
-> BlockFn<S>
where
    R: Duo<Element = i16>,
    C: Duo<Element = i16>,
{
    entry!(I, in_words::<I, R, C, S, W, H>)
}

/// The functions for 10 bits with large coefficients, and for 12 bits.
const fn wide_entry<I: TransformKernels, S: Sample>(
    width: usize,
    height: usize,
) -> [BlockFn<S>; 2] {
    const fn both<R: Duo<Element = i32>, C, Words, S: Sample>() -> [BlockFn<S>; 2]
    where
        C: Duo<Element = i32>,
        Words: Duo<Element = i16>,
    {
        [entry!(Words::Isa, wide_rows::<R, Words, S>), entry!(R::Isa, wide_rows::<R, C, S>)]
    }
    match (width, height) {
        (4, 4) => both::<I::Wide4, I::Wide4, I::Words4, S>(),
        (4, _) => both::<I::Wide8, I::Wide4, I::Words4, S>(),
        (8, 4) => both::<I::Wide4, I::Wide8, I::Words8, S>(),
        (_, 4) => both::<I::Wide4, I::Wide8, I::Words16, S>(),
        (8, _) => both::<I::Wide8, I::Wide8, I::Words8, S>(),
        _ => both::<I::Wide8, I::Wide8, I::Words16, S>(),
    }
}

/// The passes along the rows and down the columns.
#[cfg_attr(optimised, inline(always))]
fn passes<R: Duo, C: Duo>(
    size: &Size,
    kind: TransformType,
    extent: (usize, usize),
    depth: BitDepth,
) -> [Pass; 2] {
    let [down, along] = kind.networks();
    [
        Pass::new::<R>(along, size.width, extent.0, row_range(depth)),
        Pass::new::<C>(down, size.height, extent.1, column_range(depth)),
    ]
}

/// Room for the block between its passes. One stride for all sizes makes its offsets constants.
type Middle<T> = Scratch<T, 64, 32>;

/// `W` and `H` are the size, or 0 for any.
#[cfg_attr(optimised, inline(always))]
unsafe fn in_words<I: TransformKernels, R, C, S: Sample, const W: usize, const H: usize>(
    block @ Block { dst, coefficients, last, kind, size }: Block<S>,
) where
    R: Duo<Element = i16>,
    C: Duo<Element = i16>,
{
    let size = if const { W != 0 } { Size::of::<W, H>() } else { size };
    let extent = if const { is_inlined(W, H) } { (W, H) } else { size.extent(kind, last) };
    let depth = BitDepth::Ten.of::<S>();
    let [along, down] = passes::<R, C>(size, kind, extent, depth);
    let (mut room, mut words) = (Middle::new(), Scratch::<i16, 32, 32>::new());
    let (middle, count) = (room.cursor(), along.used * size.rows);
    // SAFETY: the contract of `BlockFn`. Four columns of coefficients fill the vector.
    unsafe {
        if const { is_byte::<S>() } {
            if size.is_two_to_one {
                halve_power::<I::V256, i16>(coefficients.cast(), count);
            }
            word_rows::<I, R, W, H>([along, down], size, coefficients.cast(), middle);
            clear::<I::V256, i16>(coefficients.cast(), count);
        } else if narrow::<I::V256>(coefficients.cast(), count, size, words.cursor().pointer) {
            clear::<I::V256, i32>(coefficients.cast(), count);
            word_rows::<I, R, W, H>([along, down], size, words.cursor().pointer, middle);
        } else {
            let by_size = const {
                &crate::vector::tabulate!(6, |i| wide_entry::<I, S>(4 << (i / 2), 4 << (i % 2))[0])
            };
            let width = usize::from(size.width > 4) + usize::from(size.width > 8);
            return block.call(by_size[2 * width + usize::from(size.height > 4)]);
        }
        down.columns::<C, S, H, W>(size, middle, dst, depth);
    }
}

/// [`Pass::rows`], in no more lanes than there are rows in use.
#[cfg_attr(optimised, inline(always))]
unsafe fn word_rows<I: TransformKernels, R: Duo<Element = i16>, const W: usize, const H: usize>(
    [along, down]: [Pass; 2],
    size: &Size,
    coefficients: *const i16,
    middle: Cursor<i16>,
) {
    // SAFETY: the caller's duty.
    unsafe {
        if const { R::LANES > 8 } && down.used <= 8 {
            return along.rows::<I::Words8, i16, W, H>(size, coefficients, middle, down);
        }
        along.rows::<R, i16, W, H>(size, coefficients, middle, down);
    }
}

/// The columns are in words at 10 bits, and as wide as the rows at 12.
#[cfg_attr(optimised, inline(always))]
unsafe fn wide_rows<R: Duo<Element = i32>, C: Duo, S: Sample>(
    Block { dst, coefficients, last, kind, size }: Block<S>,
) {
    type Run<D> = <<D as Duo>::Isa as Isa>::V256;
    let depth = if size_of::<C::Element>() == 2 { BitDepth::Ten } else { BitDepth::Twelve };
    let ([along, down], mut room) =
        (passes::<R, C>(size, kind, size.extent(kind, last), depth), Middle::new());
    let (middle, count) = (room.cursor(), along.used * size.rows);
    // SAFETY: the contract of `BlockFn`. Four columns of coefficients fill the vector.
    unsafe {
        if size.is_two_to_one {
            halve_power::<Run<R>, i32>(coefficients.cast(), count);
        }
        along.rows::<R, C::Element, 0, 0>(size, coefficients.cast(), middle, down);
        clear::<Run<R>, i32>(coefficients.cast(), count);
        down.columns::<C, S, 0, 0>(size, middle, dst, depth);
    }
}
