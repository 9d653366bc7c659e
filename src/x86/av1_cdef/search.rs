//! The direction search, with a block in each lane.

use core::ops::Range;

use crate::cursor::Cursor;
use crate::sample::is_byte;
use crate::standard::av1_cdef::CdefDirection;
use crate::vector::av1_cdef::search::{RANKS, costs, turn, unpack};
use crate::vector::{Layout, unroll_for};
use crate::x86::vector::{Level, X86Vector, Xmm, Ymm};
use crate::{BitDepth, Sample};

/// Searches one block. With AVX2, the block and its quarter turn take a lane each.
///
/// # Safety
/// The block must be readable, and the CPU must run `L`.
#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn one<L: Level, S: Sample>(src: Cursor<S>, depth: BitDepth) -> CdefDirection {
    // SAFETY: the caller's duty.
    let rows = unsafe { load::<Xmm<L>, S>(src, depth) };
    let turned = turn(rows);
    if const { size_of::<L::V256>() == 16 } {
        return best(costs(turned), costs(rows))[0];
    }
    let mut both = [Ymm::join(turned[0], rows[0]); 8];
    unroll_for!(y in [1, 2, 3, 4, 5, 6, 7] { both[y] = Ymm::join(turned[y], rows[y]) });
    let costs = costs(both);
    best(costs.low(), costs.high())[0]
}

/// Searches as many of `blocks` as fill whole vectors, and returns the first that is left.
///
/// # Safety
/// The blocks must be readable and their results writable, and the CPU must run `V`.
#[cfg_attr(optimised, inline(always))]
pub(super) unsafe fn several<V: X86Vector, S: Sample>(
    results: *mut CdefDirection,
    src: Cursor<S>,
    blocks: Range<usize>,
    depth: BitDepth,
) -> usize {
    let (mut block, lanes) = (blocks.start, V::BYTES / 16);
    while block + lanes <= blocks.end {
        // SAFETY: the caller's duty, for the `lanes` blocks from `block` on.
        unsafe {
            let rows = load::<V, S>(src.right(8 * block), depth);
            let upright = costs(rows);
            let found = best(costs(turn(rows)), upright);
            results.add(block).copy_from_nonoverlapping(found.as_ptr(), lanes);
        }
        block += lanes;
    }
    block
}

/// The top 8 bits of each sample, for a block in each lane.
#[cfg_attr(optimised, inline(always))]
unsafe fn load<V: X86Vector, S: Sample>(src: Cursor<S>, depth: BitDepth) -> [V; 8] {
    // SAFETY: the caller vouches for the level, and for 8 rows of a block for each lane.
    unsafe {
        let mut rows = [V::zero(); 8];
        unroll_for!(y in [0, 1, 2, 3, 4, 5, 6, 7] {
            let words = V::load_widened(src.down(y).pointer);
            rows[y] = if const { is_byte::<S>() } { words } else { words.shr_u16(depth.bits() - 8) };
        });
        rows
    }
}

/// The result of each lane, from its costs of directions 0 to 3 and of 4 to 7.
#[cfg_attr(optimised, inline(always))]
fn best<V: X86Vector>(first: V, second: V) -> [CdefDirection; 4] {
    // Opposite directions are at the same place in the two vectors.
    let larger = first.max_u32(second);
    let variance = larger.sub_i32(first.min_u32(second)).shr_u32(10);
    let best = largest(larger);
    // SAFETY: the arguments prove the level, and `keys` is as long as the widest vector.
    let keys = unsafe {
        let first = variance.or(V::repeat::<u32, 4>(RANKS.as_ptr())).where_equal(first, best);
        let second =
            variance.or(V::repeat::<u32, 4>(RANKS[4..].as_ptr())).where_equal(second, best);
        let mut keys = [[0_u32; 4]; 4];
        largest(first.max_u32(second)).store(keys.as_mut_ptr());
        keys
    };
    keys.map(|[key, ..]| unpack(key))
}

/// Fills each lane with the largest of its 32-bit numbers.
#[cfg_attr(optimised, inline(always))]
fn largest<V: X86Vector>(values: V) -> V {
    let values = values.max_u32(values.align_bytes::<8>(values));
    values.max_u32(values.align_bytes::<4>(values))
}
