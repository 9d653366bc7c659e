//! Blocks that share their networks: those with a side of 32 or 64, and those in wide lanes.

use core::ffi::c_void;

use super::coefficients::{clear, halve_power, narrow};
use super::duo::{Duo, TransformKernels};
use super::passes::Pass;
use crate::entry::{entries, entry};
use crate::sample::is_byte;
use crate::scratch::Scratch;
use crate::standard::av1_transform::sizes::Size;
use crate::standard::av1_transform::{TransformType, column_range, row_range};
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

/// The function for 8 or 10 bits. The rows' duo goes by the height, and the columns' by the width.
pub(super) const fn word_entry<I: TransformKernels, S: Sample>(
    width: usize,
    height: usize,
) -> BlockFn<S> {
    match (width, height) {
        (32, 32) => entry!(I, in_words::<I, I::Words16, I::Words16, S, 32>),
        (8, _) => entry!(I, in_words::<I, I::Words16, I::Words8, S, 0>),
        (_, 8) => entry!(I, in_words::<I, I::Words8, I::Words16, S, 0>),
        _ => entry!(I, in_words::<I, I::Words16, I::Words16, S, 0>),
    }
}

/// Those for 10 bits that are too large for words, and for 12 bits. Bytes have neither.
pub(super) const fn wide_entries<I: TransformKernels, S: Sample>(
    width: usize,
    height: usize,
) -> [Option<BlockFn<S>>; 2] {
    const fn both<R: Duo<Element = i32>, Ten: Duo, Twelve: Duo, S: Sample>()
    -> [Option<BlockFn<S>>; 2] {
        [
            Some(entry!(Ten::Isa, wide_rows::<R, Ten, S, false>)),
            Some(entry!(R::Isa, wide_rows::<R, Twelve, S, true>)),
        ]
    }
    match (width, height) {
        _ if is_byte::<S>() => [None; 2],
        (4, 4) => both::<I::Wide4, I::Wide4, I::Wide4, S>(),
        (4, _) => both::<I::Wide8, I::Wide4, I::Wide4, S>(),
        (_, 4) => both::<I::Wide4, I::Wide8, I::Wide8, S>(),
        (8, _) => both::<I::Wide8, I::Wide8, I::Wide8, S>(),
        _ => both::<I::Wide8, I::Words16, I::Wide8, S>(),
    }
}

/// Room for the block between its passes. One stride for all sizes makes its offsets constants.
type Middle<T> = Scratch<T, 64, 32>;

/// The passes along the rows and down the columns.
#[cfg_attr(optimised, inline(always))]
fn passes<R: Duo, C: Duo>(
    size: &Size,
    kind: TransformType,
    last: usize,
    depth: BitDepth,
) -> [Pass; 2] {
    let ([down, along], (columns, rows)) = (kind.networks(), size.extent(kind, last));
    [
        Pass::new::<R>(along, size.width, columns, row_range(depth)),
        Pass::new::<C>(down, size.height, rows, column_range(depth)),
    ]
}

/// A block of 8 or 10 bits. `SIDE` is that of a square, or 0 for any size.
#[cfg_attr(optimised, inline(always))]
unsafe fn in_words<I: TransformKernels, R, C, S: Sample, const SIDE: usize>(
    block @ Block { dst, coefficients, last, kind, size }: Block<S>,
) where
    R: Duo<Element = i16>,
    C: Duo<Element = i16>,
{
    let size = if const { SIDE != 0 } { Size::of::<SIDE, SIDE>() } else { size };
    let depth = BitDepth::Ten.of::<S>();
    let [along, down] = passes::<R, C>(size, kind, last, depth);
    let (mut middle, mut words) = (Middle::new(), Scratch::<i16, 32, 32>::new());
    let (middle, count) = (middle.cursor(), along.used * size.rows);
    let inputs = if is_byte::<S>() { coefficients.cast() } else { words.cursor().pointer };
    // SAFETY: the contract of `BlockFn`. Eight columns of coefficients fill the widest vector twice.
    unsafe {
        if is_byte::<S>() && size.is_two_to_one {
            halve_power::<I::V512, i16>(inputs, count);
        } else if !is_byte::<S>() && !narrow::<I::V512>(coefficients.cast(), count, size, inputs) {
            let loud = const { [wide_entries::<I, S>(8, 32)[0], wide_entries::<I, S>(32, 32)[0]] };
            return block.call(loud[usize::from(size.width > 8)].unwrap_unchecked());
        }
        if const { R::LANES > 8 } && down.used <= 8 {
            along.rows::<I::Words8, C>(size, inputs, middle, down);
        } else {
            along.rows::<R, C>(size, inputs, middle, down);
        }
        clear::<I::V512>(coefficients, count * 2 * size_of::<S>());
        down.columns::<C, S>(size, middle, dst, depth);
    }
}

/// A block of 10 or 12 bits, with its rows in 32 bits.
#[cfg_attr(optimised, inline(always))]
unsafe fn wide_rows<R: Duo<Element = i32>, C: Duo, S: Sample, const IS_TWELVE: bool>(
    Block { dst, coefficients, last, kind, size }: Block<S>,
) {
    type Run<D> = <<D as Duo>::Isa as Isa>::V256;
    let depth = if IS_TWELVE { BitDepth::Twelve } else { BitDepth::Ten };
    let ([along, down], mut middle) = (passes::<R, C>(size, kind, last, depth), Middle::new());
    let (middle, count) = (middle.cursor(), along.used * size.rows);
    // SAFETY: the contract of `BlockFn`. Four columns of coefficients fill the vector.
    unsafe {
        if size.is_two_to_one {
            halve_power::<Run<R>, i32>(coefficients.cast(), count);
        }
        along.rows::<R, C>(size, coefficients.cast(), middle, down);
        clear::<Run<R>>(coefficients, 4 * count);
        down.columns::<C, S>(size, middle, dst, depth);
    }
}
