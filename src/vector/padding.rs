//! The copy through which a kernel handles rows that do not fill its vectors.

use crate::cursor::Cursor;

/// Copies the first `columns` of each row, and repeats the last up to `padded`.
///
/// # Safety
/// Both must have those.
#[inline(never)]
pub(crate) unsafe fn copy_padded<S: Copy>(
    from: Cursor<S>,
    to: Cursor<S>,
    [columns, padded]: [usize; 2],
    rows: usize,
) {
    for y in 0..rows {
        // SAFETY: the caller's duty.
        unsafe {
            let last = from.at(columns - 1, y).read();
            (0..padded).for_each(|x| to.at(x, y).write(last));
            to.down(y).pointer.copy_from_nonoverlapping(from.down(y).pointer, columns);
        }
    }
}
