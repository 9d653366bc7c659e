//! What the function for one width and path is given, and how it finds its taps.
//!
//! Its arguments fit the six registers that x86-64 passes, so any entry can end by jumping to it.

use super::paths::Subpel;
use crate::cursor::Cursor;
use crate::entry::entries;
use crate::sample::is_byte;
use crate::standard::av1_mc::filters::SUBPEL_FILTERS;
use crate::{BitDepth, Sample};

entries!(
    /// `PutFn`, with the rest of its arguments as a [`Request`].
    #[arguments(PutLeaf)]
    pub(crate) type PutLeafFn<S> = unsafe extern "C" fn(
        dst: *mut S,
        dst_stride: isize,
        src: *const S,
        src_stride: isize,
        size: u64,
        position: u64,
    );

    /// `PrepFn`, likewise.
    #[arguments(PrepLeaf)]
    pub(crate) type PrepLeafFn<S> = unsafe extern "C" fn(
        dst: *mut i16,
        src: *const S,
        src_stride: isize,
        size: u64,
        position: u64,
    );
);

/// A block's numbers, packed so that one instruction takes each out.
pub(crate) struct Request {
    /// The height, and from bit 32 the width.
    pub size: u64,
    /// The [`TapRows`] from bits 0 and 32, and from bit 16 the depth of `u16` samples.
    pub position: u64,
}

impl Request {
    #[cfg_attr(optimised, inline(always))]
    pub fn new<S>(width: usize, height: usize, subpel: Subpel, depth: BitDepth) -> Self {
        let TapRows { x, y } = TapRows::new(subpel);
        let depth = if is_byte::<S>() { 0 } else { u64::from(depth.bits()) };
        Self {
            size: height as u64 | (width as u64) << 32,
            position: x as u64 + (depth << 16) + ((y as u64) << 32),
        }
    }

    /// # Safety
    /// The phases that it was made from must be below 16.
    #[cfg_attr(optimised, inline(always))]
    unsafe fn block<S: Sample>(self, src: Cursor<S>) -> Block<S> {
        let Self { size, position } = self;
        let rows = TapRows { x: (position as u16).into(), y: (position >> 32) as usize };
        // Of 10 and 12, only 12 has this bit.
        let depth = if position >> 16 & 4 == 0 { BitDepth::Ten } else { BitDepth::Twelve };
        Block {
            src,
            width: (size >> 32) as usize,
            height: size as u32 as usize,
            // SAFETY: the caller's duty.
            rows: unsafe { rows.in_range() },
            depth: depth.of::<S>(),
        }
    }
}

/// The source of a prediction. Whatever takes one relies on the contract of `PutFn`, on a CPU that
/// runs its backend, and on its `W` dividing the width.
#[derive(Clone, Copy)]
pub(crate) struct Block<S> {
    pub src: Cursor<S>,
    pub width: usize,
    pub height: usize,
    pub rows: TapRows,
    pub depth: BitDepth,
}

impl<S: Sample> Block<S> {
    /// # Safety
    /// The contract of `PutFn`.
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn of_put(PutLeaf { src, size, position, .. }: PutLeaf<S>) -> Self {
        // SAFETY: the contract limits the phases.
        unsafe { Request { size, position }.block(src) }
    }

    /// # Safety
    /// The contract of `PrepFn`.
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn of_prep(PrepLeaf { src, size, position, .. }: PrepLeaf<S>) -> Self {
        // SAFETY: the contract limits the phases.
        unsafe { Request { size, position }.block(src) }
    }
}

impl<S> Block<S> {
    /// Tells the compiler the width where it can know it: a strip narrower than the `widest` is the
    /// whole block.
    #[cfg_attr(optimised, inline(always))]
    pub fn in_strips<const W: usize>(self, widest: usize) -> Self {
        Self { width: if W < widest { W } else { self.width }, ..self }
    }
}

/// For each direction its phase, plus 16 for the smooth or the bilinear filter. The number of taps
/// says the rest, since [`word_taps`] has its sets in such twos.
#[derive(Clone, Copy)]
pub(crate) struct TapRows {
    x: usize,
    y: usize,
}

impl TapRows {
    #[cfg_attr(optimised, inline(always))]
    pub fn new(Subpel { phase_x, phase_y, filters }: Subpel) -> Self {
        Self { x: phase_x + 16 * (filters.x() & 1), y: phase_y + 16 * (filters.y() & 1) }
    }

    /// Spares the look-ups of the taps their bounds checks.
    ///
    /// # Safety
    /// The phases must be below 16.
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn in_range(self) -> Self {
        // SAFETY: the caller's duty.
        unsafe { core::hint::assert_unchecked(self.x < 32 && self.y < 32) };
        self
    }

    /// The row of [`word_taps`] for a path with `TAPS` taps along x.
    #[cfg_attr(optimised, inline(always))]
    pub fn x<const TAPS: usize>(self) -> usize {
        self.x + const { first_row(TAPS) }
    }

    /// The same along y.
    #[cfg_attr(optimised, inline(always))]
    pub fn y<const TAPS: usize>(self) -> usize {
        self.y + const { first_row(TAPS) }
    }

    #[cfg_attr(optimised, inline(always))]
    pub fn phase_x(self) -> usize {
        self.x & 15
    }

    #[cfg_attr(optimised, inline(always))]
    pub fn phase_y(self) -> usize {
        self.y & 15
    }
}

const fn first_row(taps: usize) -> usize {
    match taps {
        6 => 0,
        4 => 64,
        _ => 32,
    }
}

/// The taps halved, which is exact and makes every shift one less. Each row starts with the first
/// tap that its set uses.
pub(crate) const fn word_taps() -> [[i16; 8]; 96] {
    const FIRST_TAP: [usize; 6] = [1, 1, 0, 3, 2, 2];
    let mut table = [[0; 8]; 96];
    let mut slot = 0;
    while slot < 96 * 8 {
        let (row, tap) = (slot / 8, slot % 8);
        table[row][tap] = SUBPEL_FILTERS[row / 16][row % 16][(tap + FIRST_TAP[row / 16]) % 8] / 2;
        slot += 1;
    }
    table
}
