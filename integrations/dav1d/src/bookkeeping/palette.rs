//! A palette block's indices, packed two to a byte.

use super::bytes::bytes;
use super::words::Words;

/// Packs the `visible` part of a block, and repeats its last column and row over the rest.
///
/// # Safety
/// The CPU must run a vector backend. Sizes are multiples of 4. `src` has the whole block, and `dst`
/// has room for half of that, apart from it or at the same address.
#[inline(always)]
pub(super) unsafe fn pack(dst: *mut u8, src: *const u8, size: [usize; 2], visible: [usize; 2]) {
    let ([width, height], [columns, rows]) = (size, visible);
    let stride = width / 2;
    // SAFETY: the caller's duty.
    unsafe {
        let low_bytes = Words::of(bytes!(|byte| 2 * byte % 16));
        for start in (0..width * rows / 16).map(|step| 16 * step) {
            let pairs = Words::of(src.add(start).cast::<[u8; 16]>().read());
            let [a, b, c, d, ..] = *pairs.or(pairs.shr_4()).shuffle(low_bytes).as_array();
            dst.add(start / 2).cast::<[u16; 4]>().write_unaligned([a, b, c, d]);
        }
        if columns < width {
            for end in (0..rows).map(|y| dst.add(y * stride + columns / 2)) {
                end.write_bytes((*end.sub(1) >> 4) * 0x11, stride - columns / 2);
            }
        }
        for y in rows..height {
            dst.add(y * stride).copy_from_nonoverlapping(dst.add((rows - 1) * stride), stride);
        }
    }
}
