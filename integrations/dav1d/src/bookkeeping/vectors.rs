//! The motion of a frame's blocks, and what is saved of it for later frames (7.19).

use core::hint::select_unpredictable;
use core::ops::Range;

use super::bytes::bytes;
use super::words::Words;

/// `refmvs_block`, of which each 4x4 cell has one.
#[derive(Clone, Copy)]
#[repr(C, align(4))]
pub(super) struct Motion {
    vectors: [u32; 2],
    references: [i8; 2],
    size: u8,
    flags: u8,
}

/// `refmvs_temporal_block`, of which each 8x8 cell has one.
#[derive(Clone, Copy)]
#[repr(C, packed)]
pub(super) struct Saved {
    /// The row in the low half, and the column in the high one.
    pub vector: u32,
    pub reference: u8,
}

/// Where the three vectors that cover eight [`Saved`] cells start. The last two overlap.
pub(super) const THIRDS: [usize; 3] = [0, 16, 24];

impl Saved {
    /// Writes eight copies.
    ///
    /// # Safety
    /// The CPU must run a vector backend, and there must be room.
    #[inline(always)]
    pub unsafe fn write_eight(self, cells: *mut Self) {
        let patterns = [
            bytes!(|byte| (THIRDS[0] + byte) % 5),
            bytes!(|byte| (THIRDS[1] + byte) % 5),
            bytes!(|byte| (THIRDS[2] + byte) % 5),
        ];
        // SAFETY: the caller's duty.
        unsafe {
            let cell = Words::of([u64::from(self.vector) | u64::from(self.reference) << 32, 0]);
            for (start, pattern) in THIRDS.into_iter().zip(patterns) {
                cells
                    .byte_add(start)
                    .cast::<Words>()
                    .write_unaligned(cell.shuffle(Words::of(pattern)));
            }
        }
    }
}

/// Copies a block's motion to its cells.
///
/// # Safety
/// The CPU must run a vector backend. `width` is a power of two, and each row has those cells.
#[inline(always)]
pub(super) unsafe fn fill(rows: &[*mut Motion], motion: &Motion, left: usize, width: usize) {
    // SAFETY: the caller's duty.
    unsafe {
        // The caller has just written the fields, so one wide load would have to wait for them.
        let Motion { vectors, references, size, flags } = *motion;
        let rest = u32::from_le_bytes([references[0] as u8, references[1] as u8, size, flags]);
        let first = Words::of([vectors[0], vectors[1], rest, vectors[0]]);
        let second = first.shuffle(Words::of(bytes!(|byte| (16 + byte) % 12)));
        let third = first.shuffle(Words::of(bytes!(|byte| (32 + byte) % 12)));
        let four = [first, second, third];
        match width.trailing_zeros() {
            0 => repeat::<_, 1>(rows, left, Motion { vectors, references, size, flags }),
            1 => repeat::<_, 1>(rows, left, Two(first, [vectors[1], rest])),
            2 => repeat::<_, 1>(rows, left, four),
            3 => repeat::<_, 2>(rows, left, four),
            4 => repeat::<_, 4>(rows, left, four),
            _ => repeat::<_, 8>(rows, left, four),
        }
    }
}

/// The motion of two cells.
#[derive(Clone, Copy)]
#[repr(C, packed(4))]
struct Two(Words, [u32; 2]);

/// # Safety
/// Each row must have room for the copies from `left` on.
#[inline(always)]
unsafe fn repeat<T: Copy, const COPIES: usize>(rows: &[*mut Motion], left: usize, cells: T) {
    for &row in rows {
        for copy in 0..COPIES {
            // SAFETY: the caller's duty.
            unsafe { row.add(left).cast::<T>().add(copy).write_unaligned(cells) };
        }
        // Unrolling this loop would only add branches to guess.
        core::hint::black_box(());
    }
}

/// For each of dav1d's block sizes, its width in 8x8 cells, up to 8.
const STEPS: [u8; 32] = [
    8, 8, 8, 8, 8, 8, 4, 4, 4, 4, 2, 2, 2, 2, 2, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1,
];

/// The motion vector storage process (7.19), for some rows and columns of 8x8 cells.
///
/// # Safety
/// The CPU must run a vector backend. `saved` is the first of those rows, and `rows` has the rows of
/// 4x4 cells of their superblock, from its second on.
#[inline(always)]
pub(super) unsafe fn save(
    mut saved: *mut Saved,
    stride: isize,
    rows: *const *const Motion,
    is_past: &[u8; 7],
    columns: Range<usize>,
    lines: Range<usize>,
) {
    let usable =
        is_past.iter().rev().fold(0, |bits, &is_past| (bits | u32::from(is_past != 0)) << 1);
    let choose = |motion: &Motion| {
        (0..2).fold(Saved { vector: 0, reference: 0 }, |chosen, list| {
            let (vector, reference) = (motion.vectors[list], motion.references[list] as u8);
            let is_short = |half: u32| (half as u16).wrapping_add(4095) <= 2 * 4095;
            let is_kept = is_short(vector)
                & is_short(vector >> 16)
                & (usable.wrapping_shr(reference.into()) & 1 != 0);
            Saved {
                vector: select_unpredictable(is_kept, vector, chosen.vector),
                reference: select_unpredictable(is_kept, reference, chosen.reference),
            }
        })
    };
    // SAFETY: the caller's duty.
    unsafe {
        for y in lines {
            let (row, mut x) = (*rows.add(y % 16 * 2), columns.start);
            // The next block overwrites what is too much, so no branch depends on a block's size.
            while x + 8 <= columns.end {
                let motion = &*row.add(2 * x + 1);
                choose(motion).write_eight(saved.add(x));
                x += usize::from(STEPS[usize::from(motion.size % 32)]);
            }
            for x in x..columns.end {
                saved.add(x).write(choose(&*row.add(2 * x + 1)));
            }
            saved = saved.wrapping_offset(stride);
        }
    }
}
