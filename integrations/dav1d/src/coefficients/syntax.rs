//! The coefficients' syntax (5.11.39) and their dequantisation (7.12.3).

use core::hint::select_unpredictable;
use core::mem::MaybeUninit;

use pelkit::av1::symbols::Decoder;

use super::scan::{BASE_CONTEXTS, CELLS, Place, Position, neighbours};
use super::{Block, Cdfs, Coefficient, Summary};

/// Each cell has a level's part up to 3, plus 16 times the rest. So a sum of five has `mag` of
/// `coeff_base` in its low four bits.
pub(super) type Levels = [u8; CELLS];

/// For the cell of each level that is not 0, the next such in the scan's order.
///
/// A list would put each store's address behind the last symbol, and later loads behind that.
type Links = [MaybeUninit<Place>; CELLS];

/// Ends the links.
const END: Place = Place::new(0xffff, 0xffff);

/// A legal block.
pub(super) struct Checked<'a> {
    pub block: &'a Block<'a>,
    pub scan: &'static [Position],
    pub size_context: usize,
}

/// # Safety
/// The coefficients and any matrix must be as long as the scan has positions.
#[inline(always)]
pub(super) unsafe fn read<C: Coefficient>(
    shared: &mut Decoder<'_>,
    cdfs: &mut Cdfs,
    levels: &mut Levels,
    checked: &Checked<'_>,
    coefficients: *mut C,
) -> Summary {
    let &Checked { block, scan, size_context } = checked;
    // SAFETY: no size has a larger context, and the block was checked.
    unsafe { core::hint::assert_unchecked(size_context < 5 && block.dc_sign_context < 3) };
    let (decoder, plane) = (&mut shared.clone(), usize::from(block.is_chroma));

    let last = read_last(decoder, cdfs, checked);
    // SAFETY: the symbols of a size cannot name a position beyond its scan.
    let (final_position, earlier) =
        unsafe { (scan.get_unchecked(last + 1), scan.get_unchecked(..=last)) };
    let context = [0, scan.len() / 8, scan.len() / 4].map(|limit| usize::from(last > limit));
    let context = context[0] + context[1] + context[2];
    let ranges = &mut cdfs.ranges[size_context.min(3)][plane];
    let mut level = 1 + decoder.symbol(&mut cdfs.last_bases[size_context][plane][context], 3);
    if level == 3 {
        // SAFETY: a position has contexts of the array.
        let cdf = unsafe { ranges.get_unchecked_mut(usize::from(final_position.first_range)) };
        level += 16 * decoder.high_token(cdf);
    }
    let mut links: Links = [MaybeUninit::uninit(); CELLS];
    let mut next = final_position.place;
    // SAFETY: a position's cell is in the grid.
    unsafe {
        *levels.get_unchecked_mut(next.cell()) = level as u8;
        links.get_unchecked_mut(next.cell()).write(END);
    }

    let tokens = (&mut cdfs.bases[size_context][plane], ranges);
    next = match block.class {
        0 => read_levels::<true>(decoder, tokens, levels, &mut links, earlier, next),
        _ => read_levels::<false>(decoder, tokens, levels, &mut links, earlier, next),
    };

    let (shift, max) = (size_context.saturating_sub(2), (128 << block.bits) - 1);
    let least_to_clamp = if block.matrix.is_some() { 0 } else { MAX_CELL };
    let mut output =
        Output { coefficients, matrix: block.matrix, shift, max, least_to_clamp, total: 0 };
    let mut sign_context = 64;
    // SAFETY: the caller's duty, and each place that is linked to has a link.
    unsafe {
        if next.cell() == 0 {
            let cdf = &mut cdfs.dc_signs[plane][usize::from(block.dc_sign_context)];
            let is_negative = decoder.adaptive_bool(cdf);
            output.finish(decoder, levels, next, is_negative, block.quantisers[0]);
            (next, sign_context) = (links[0].assume_init(), if is_negative { 0 } else { 128 });
        }
        let quantiser = block.quantisers[1];
        while next != END {
            let is_negative = decoder.bit();
            output.finish(decoder, levels, next, is_negative, quantiser);
            next = links.get_unchecked(next.cell()).assume_init();
        }
    }
    shared.clone_from(decoder);
    Summary { last: last as u16, context: output.total.min(63) as u8 | sign_context }
}

/// Where coefficients go, and how they are scaled.
struct Output<'a, C> {
    coefficients: *mut C,
    matrix: Option<&'a [u8]>,
    shift: usize,
    max: i32,
    /// A lower cell times any of AV1's quantisers is in range.
    least_to_clamp: u8,
    /// The sum of the levels so far.
    total: u32,
}

impl<C: Coefficient> Output<'_, C> {
    /// Reads what follows a coefficient's sign, stores the coefficient, and clears its level.
    ///
    /// # Safety
    /// The coefficients and any matrix must be as long as the position's scan.
    #[inline(always)]
    unsafe fn finish(
        &mut self,
        decoder: &mut Decoder<'_>,
        levels: &mut Levels,
        place: Place,
        is_negative: bool,
        quantiser: u16,
    ) {
        // SAFETY: a position's cell is in the grid.
        let cell = core::mem::take(unsafe { levels.get_unchecked_mut(place.cell()) });
        let (mut level, sign) = (unpacked(cell.into()), -i32::from(is_negative));
        let mut magnitude = (level * u32::from(quantiser)) >> self.shift;
        if cell >= self.least_to_clamp {
            if cell == MAX_CELL {
                level = read_golomb(decoder).wrapping_add(level - 1) & 0xf_ffff;
            }
            // SAFETY: the caller's duty.
            let weight =
                self.matrix.map_or(32, |matrix| unsafe { *matrix.get_unchecked(place.index()) });
            let step = (u32::from(quantiser) * u32::from(weight) + 16) >> 5;
            magnitude = ((level.wrapping_mul(step) & 0xff_ffff) >> self.shift)
                .min((self.max - sign) as u32);
        }
        self.total += level;
        // SAFETY: the caller's duty.
        unsafe {
            self.coefficients
                .add(place.index())
                .write(C::truncate((magnitude as i32 ^ sign) - sign))
        };
    }
}

/// The cell of a level that a Golomb code adds to.
const MAX_CELL: u8 = 3 + 16 * 12;

/// The level of a cell, or the sum of those of up to five.
#[inline(always)]
fn unpacked(cells: u32) -> u32 {
    cells % 16 + cells / 16
}

/// `eob - 1`.
#[inline(always)]
fn read_last(decoder: &mut Decoder<'_>, cdfs: &mut Cdfs, checked: &Checked<'_>) -> usize {
    let (plane, is_1d) =
        (usize::from(checked.block.is_chroma), usize::from(checked.block.class != 0));
    let bits = (checked.scan.len() - 1).trailing_zeros() as usize;
    let class = if bits < 8 {
        decoder.symbol(&mut cdfs.short_ends[bits % 4][plane][is_1d], bits + 1)
    } else {
        let index = if bits == 8 { 2 * plane + is_1d } else { 2 * bits - 14 + plane };
        decoder.symbol(&mut cdfs.long_ends[index % 8], bits + 1)
    };
    if class < 2 {
        return class;
    }
    let cdf = &mut cdfs.end_extras[checked.size_context][plane][class.min(10)];
    let mut last = 2 + usize::from(decoder.adaptive_bool(cdf));
    for _ in 2..class {
        last = 2 * last + usize::from(decoder.bit());
    }
    last
}

/// Reads the levels before the last, which is at `next`. Returns the first that is not 0. `positions`
/// is the start of a scan.
#[inline(always)]
fn read_levels<const IS_2D: bool>(
    decoder: &mut Decoder<'_>,
    (bases, ranges): (&mut [[u16; 4]; 41], &mut [[u16; 4]; 21]),
    levels: &mut Levels,
    links: &mut Links,
    positions: &[Position],
    mut next: Place,
) -> Place {
    let neighbours = const { neighbours(IS_2D) };
    let levels = levels.as_mut_ptr();
    // SAFETY: a position's neighbours are in the grid, and its contexts in their arrays. The first of
    // `positions` is only there to be looked ahead at.
    unsafe {
        let contexts_of = |position: &Position| {
            let [a, b, c, d, e] =
                neighbours.map(|offset| *levels.add(position.place.cell() + offset));
            let sum = a.wrapping_add(b).wrapping_add(c).wrapping_add(d).wrapping_add(e);
            BASE_CONTEXTS.as_ptr().add(usize::from(position.base_row | sum & 15))
        };
        let mut position = positions.as_ptr_range().end.sub(1);
        let mut context = *contexts_of(&*position);
        while position != positions.as_ptr() {
            // Loads that sometimes meet the last store would always wait for it. So the following
            // context is summed without this level, which is then added in a register.
            let following = &*position.sub(1);
            let contexts = computed_here(contexts_of(following));
            let base = decoder.symbol(bases.get_unchecked_mut(usize::from(context)), 4);
            context = *contexts.add(base & usize::from(following.sees_next));

            let place = (*position).place;
            let cell = levels.add(place.cell());
            cell.write(base as u8);
            links.get_unchecked_mut(place.cell()).write(next);
            next = select_unpredictable(base != 0, place, next);
            if base == 3 {
                rarely();
                let sum: u32 =
                    neighbours[..3].iter().map(|&offset| u32::from(*cell.add(offset))).sum();
                let context = u32::from((*position).first_range) + unpacked(sum + 1).min(13) / 2;
                cell.write(
                    3 + 16 * decoder.high_token(ranges.get_unchecked_mut(context as usize)) as u8,
                );
            }
            position = position.sub(1);
        }
    }
    next
}

/// The same pointer, whose loads the compiler cannot put off.
#[inline(always)]
fn computed_here(pointer: *const u8) -> *const u8 {
    #[cfg(all(target_arch = "x86_64", target_pointer_width = "64"))]
    // SAFETY: there is no instruction.
    unsafe {
        core::arch::asm!("/* {} */", in(reg) pointer.addr(), options(nomem, nostack, preserves_flags));
    }
    pointer
}

/// Moves its caller's code out of the usual path, which then gets the registers.
#[cold]
#[inline]
fn rarely() {}

/// `read_golomb`. A damaged stream's code is cut short.
#[inline(always)]
fn read_golomb(decoder: &mut Decoder<'_>) -> u32 {
    let mut length = 0;
    while !decoder.bit() && length < 32 {
        length += 1;
    }
    let mut value: u32 = 1;
    for _ in 0..length {
        value = value << 1 | u32::from(decoder.bit());
    }
    value
}
