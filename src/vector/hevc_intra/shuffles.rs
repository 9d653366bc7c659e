//! The angular modes as byte shuffles and weights, for the vector backends.
//!
//! Tables count bytes, and `size` is the bytes in a sample. A weight is a fraction in 32nds for
//! bytes, and in Q15 for words.
//!
//! A block is *small* if the 2n samples of line that a mode uses fit a 16-byte lane. One shuffle
//! then reaches any of them. A *large* block loads lane-sized windows from a line in memory.

use crate::sample::is_byte;
use crate::standard::hevc_intra::angles::Angle;
use crate::vector::tabulate;

/// The index that gives 0 in every backend's shuffle.
pub(crate) const NOTHING: u8 = 0x80;

#[cfg_attr(optimised, inline(always))]
pub(crate) const fn is_small<S>(side: usize) -> bool {
    2 * side * size_of::<S>() <= 16
}

/// Whether AVX-512 is the faster for a mode, by keeping the line in registers.
pub(crate) const fn is_permuted<S>(side: usize, mode: u32) -> bool {
    !is_small::<S>(side)
        && (matches!(mode, 11..=18) || matches!(mode, 19..=25) && (is_byte::<S>() || side == 8))
}

/// One byte of the shuffle that picks a sample.
const fn pick(sample: usize, size: usize, byte: usize) -> u8 {
    (sample * size + byte % size) as u8
}

/// One byte of a weight.
const fn weight(fraction: usize, size: usize, byte: usize) -> u8 {
    if size == 1 { fraction as u8 } else { ((fraction << 10) >> (byte % 2 * 8)) as u8 }
}

/// Whether a lane has room for n samples of each side and the corner, as at 4x4 with 8 bits.
#[cfg_attr(optimised, inline(always))]
pub(crate) const fn is_tiny(side: usize, size: usize) -> bool {
    (2 * side + 1) * size <= 16
}

/// The two places in a small block's lane that a sample blends, and the weight of the second.
///
/// The lane is the main side. For a negative angle it is the line from 0 down to 1 - n and then from
/// 1 up to n, or in a tiny block n of the main side, n of the other, and the corner.
pub(crate) const fn small_tap(
    side: usize,
    size: usize,
    mode: usize,
    sample: usize,
) -> ([usize; 2], usize) {
    let (angle, x, y) = (Angle::of(mode as u32), sample % side, sample / side);
    let (along, step) = if mode < 18 { (y, x) } else { (x, y) };
    let (near, fraction) = (angle.start(step) + along as isize, angle.fraction(step));
    let places = tabulate!(2, |tap| match near + (tap == 1 && fraction != 0) as isize {
        index if !angle.is_negative() => index as usize - 1,
        0 if is_tiny(side, size) => 2 * side,
        index @ ..0 if is_tiny(side, size) => side + angle.projection(index.unsigned_abs()),
        index if is_tiny(side, size) => index as usize - 1,
        index @ ..=0 => index.unsigned_abs(),
        index => side - 1 + index as usize,
    });
    (places, fraction)
}

/// One mode of a small block of `BYTES` bytes, in raster order.
#[derive(Clone, Copy)]
#[repr(C, align(16))]
pub(crate) struct Taps<const BYTES: usize> {
    pub near: [u8; BYTES],
    pub far: [u8; BYTES],
    pub weights: [u8; BYTES],
}

impl<const BYTES: usize> Taps<BYTES> {
    /// For modes 2 to 34.
    pub const fn all(side: usize) -> [Self; 33] {
        let size = BYTES / (side * side);
        tabulate!(33, |index| {
            let taps = tabulate!(BYTES, |byte| small_tap(side, size, index + 2, byte / size));
            Self {
                near: tabulate!(BYTES, |byte| pick(taps[byte].0[0], size, byte)),
                far: tabulate!(BYTES, |byte| pick(taps[byte].0[1], size, byte)),
                weights: tabulate!(BYTES, |byte| weight(taps[byte].1, size, byte)),
            }
        })
    }
}

#[derive(Clone, Copy)]
#[repr(C, align(16))]
pub(crate) struct Lane(pub [u8; 16]);

/// For each negative angle, the shuffle that makes a small block's lane, all but its corner, from
/// n samples of the main side followed by n of the other.
#[cfg_attr(optimised, inline(always))]
pub(crate) fn small_projections<S, const N: usize>() -> &'static [Lane; 8] {
    &const {
        let size = size_of::<S>();
        tabulate!(8, |angle| Lane(tabulate!(16, |byte| match byte / size {
            0 => NOTHING,
            place if place < N => pick(N + Angle(angle).projection(place), size, byte),
            place => pick(place - N, size, byte),
        })))
    }
}

/// A negative angle's line in a large block: the 64 bytes that end with the corner.
#[derive(Clone, Copy)]
#[repr(C, align(64))]
pub(crate) struct Projection {
    /// What each lane of the other side gives to them.
    pub from_lane: [[u8; 64]; 4],
}

impl Projection {
    /// For each negative angle.
    #[cfg_attr(optimised, inline(always))]
    pub fn all<S>() -> &'static [Self; 8] {
        static BYTES: [Projection; 8] = tabulate!(8, |angle| Projection::new(Angle(angle), 1));
        static WORDS: [Projection; 8] = tabulate!(8, |angle| Projection::new(Angle(angle), 2));
        if const { is_byte::<S>() } { &BYTES } else { &WORDS }
    }

    const fn new(angle: Angle, size: usize) -> Self {
        let sources = tabulate!(64, |byte| match (63 - byte) / size {
            0 => usize::MAX,
            distance => angle.projection(distance) * size + byte % size,
        });
        let from_lane = tabulate!(4, |lane| tabulate!(64, |byte| {
            if sources[byte] / 16 == lane { (sources[byte] % 16) as u8 } else { NOTHING }
        }));
        Self { from_lane }
    }
}

/// Where a window starts in the line, to serve the steps from `first` on.
///
/// A negative angle's later steps lie lower in the line, so its window starts `slack` earlier. With
/// the most slack that fits, no window leaves the line.
pub(crate) const fn window_start(angle: Angle, first: usize, slack: usize) -> isize {
    angle.start(first) - if angle.is_negative() { slack as isize } else { 0 }
}

/// One angle of a large block. Diagonals, which only copy, do not use theirs.
#[derive(Clone, Copy)]
#[repr(C, align(64))]
pub(crate) struct Steps {
    /// For a horizontal mode, each column's nearer sample within its lane's window.
    pub columns: [u8; 64],
    pub column_weights: [u8; 64],
    /// Where each lane's window starts for row 0. It moves on by one sample for each row.
    pub windows: [i8; 4],
    /// For a vertical mode, where each row starts in the line.
    pub rows: [i8; 32],
    /// Repeated to fill four bytes, which broadcast with no shuffle.
    pub row_weights: [[u8; 4]; 32],
}

impl Steps {
    /// For each angle.
    #[cfg_attr(optimised, inline(always))]
    pub fn all<S>() -> &'static [Self; 17] {
        static BYTES: [Steps; 17] = tabulate!(17, |angle| Steps::new(Angle(angle), 1));
        static WORDS: [Steps; 17] = tabulate!(17, |angle| Steps::new(Angle(angle), 2));
        if const { is_byte::<S>() } { &BYTES } else { &WORDS }
    }

    const fn new(angle: Angle, size: usize) -> Self {
        let in_lane = 16 / size;
        let windows = tabulate!(4, |lane| window_start(angle, lane * in_lane, in_lane - 1) as i8);
        Self {
            columns: tabulate!(64, |byte| {
                pick((angle.start(byte / size) - windows[byte / 16] as isize) as usize, size, byte)
            }),
            column_weights: tabulate!(64, |byte| weight(angle.fraction(byte / size), size, byte)),
            windows,
            rows: tabulate!(32, |y| angle.start(y) as i8),
            row_weights: tabulate!(32, |y| tabulate!(4, |byte| weight(
                angle.fraction(y),
                size,
                byte
            ))),
        }
    }
}
