//! What a directional mode's angle and size make of its edges.

/// The row above, as one of the sides that a mode uses.
pub(crate) const ABOVE: usize = 1;
/// The left column.
pub(crate) const LEFT: usize = 2;
pub(crate) const BOTH: usize = ABOVE | LEFT;

/// The [treatment](Direction::treatment) of an edge that is upsampled. Such an edge is never filtered.
pub(crate) const UPSAMPLE: u8 = 4;

/// `Intra_Edge_Kernel`, for strengths 1 to 3.
pub(crate) const EDGE_KERNELS: [[u8; 5]; 3] = [[0, 4, 8, 4, 0], [0, 5, 6, 5, 0], [2, 4, 4, 4, 2]];

/// The `mode` of a directional entry.
#[derive(Clone, Copy)]
pub(crate) struct Direction(pub u32);

impl Direction {
    #[inline]
    pub fn new(
        angle: u16,
        is_smooth: bool,
        is_filtered: bool,
        [columns, rows]: [usize; 2],
    ) -> Self {
        let flags = u32::from(is_smooth) << 9 | u32::from(is_filtered) << 10;
        Self(u32::from(angle) | flags | (columns.min(64) << 16 | rows.min(64) << 24) as u32)
    }

    /// `pAngle`.
    #[cfg_attr(optimised, inline(always))]
    pub fn angle(self) -> usize {
        self.0 as usize & 511
    }

    /// The columns and the rows that are inside the picture.
    #[cfg_attr(optimised, inline(always))]
    pub fn inside(self) -> [usize; 2] {
        [self.0 as usize >> 16 & 255, self.0 as usize >> 24]
    }

    /// The filter's strength, or [`UPSAMPLE`], for an edge whose own direction is `delta` degrees away.
    ///
    /// # Safety
    /// `delta` is below 90.
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn treatment(self, width: usize, height: usize, delta: usize) -> u8 {
        let class = ((width + height - 1) / 8).min(4);
        // SAFETY: the caller's duty.
        unsafe { TREATMENTS.get_unchecked(delta)[class][self.0 as usize >> 9 & 3] }
    }
}

/// By the angle's difference, the sum of the sides in eights, and the direction's two flags.
static TREATMENTS: [[[u8; 4]; 5]; 90] = {
    let (mut table, mut index) = ([[[0; 4]; 5]; 90], 0);
    while index < 90 * 5 * 2 {
        let (delta, class, is_smooth) = (index / 10, index / 2 % 5, index % 2 == 1);
        let sides = 8 * class + 8;
        table[delta][class][2 + is_smooth as usize] = match is_upsampled(sides, is_smooth, delta) {
            true => UPSAMPLE,
            false => strength(sides, is_smooth, delta),
        };
        index += 1;
    }
    table
};

/// 7.11.2.9: the intra edge filter strength selection process.
const fn strength(sides: usize, is_smooth: bool, delta: usize) -> u8 {
    match (is_smooth, sides, delta) {
        (false, ..=8, 56..) | (false, 9..=16, 40..) => 1,
        (false, 17..=32, 32..) | (false, 33.., _) => 3,
        (false, 17..=24, 16..) | (false, 25..=32, 4..) => 2,
        (false, 17..=24, 8..) | (false, 25..=32, _) => 1,
        (true, ..=8, 64..) | (true, 9..=16, 48..) => 2,
        (true, ..=8, 40..) | (true, 9..=16, 20..) => 1,
        (true, 17..=24, 4..) | (true, 25.., _) => 3,
        _ => 0,
    }
}

/// 7.11.2.10: the intra edge upsample selection process.
const fn is_upsampled(sides: usize, is_smooth: bool, delta: usize) -> bool {
    0 < delta && delta < 40 && sides <= if is_smooth { 8 } else { 16 }
}

/// `Dr_Intra_Derivative`: the 64ths of a sample that a direction moves by in each row or column.
///
/// # Safety
/// `angle` is below 90.
#[cfg_attr(optimised, inline(always))]
pub(crate) unsafe fn derivative(angle: usize) -> usize {
    #[rustfmt::skip]
    static DERIVATIVES: [u16; 90] = [
        0, 0, 0, 1023, 0, 0, 547, 0, 0, 372, 0, 0, 0, 0, 273, 0, 0, 215, 0, 0, 178, 0, 0,
        151, 0, 0, 132, 0, 0, 116, 0, 0, 102, 0, 0, 0, 90, 0, 0, 80, 0, 0, 71, 0, 0,
        64, 0, 0, 57, 0, 0, 51, 0, 0, 45, 0, 0, 0, 40, 0, 0, 35, 0, 0, 31, 0, 0,
        27, 0, 0, 23, 0, 0, 19, 0, 0, 15, 0, 0, 0, 0, 11, 0, 0, 7, 0, 0, 3, 0, 0,
    ];
    // SAFETY: the caller's duty.
    unsafe { usize::from(*DERIVATIVES.get_unchecked(angle)) }
}
