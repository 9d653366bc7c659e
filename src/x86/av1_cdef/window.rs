//! The filter with AVX-512, for blocks whose rows are at most 8 bytes.
//!
//! It needs no tile. The block and its border go into registers, a row to each slot of 8 or 16 bytes.
//! Two neighbouring registers are a *window* onto half a register's worth of the block, and one byte
//! permutation of it gives a tap in the low half and the opposite tap in the high half. A mask
//! zeroes the differences from missing samples.

use core::arch::x86_64::*;
use core::marker::PhantomData;

use super::lanes::{Constraint, constrain};
use super::width::Extras;
use crate::av1::cdef::DIRECTIONS;
use crate::av1::cdef::vector::strengths::{Strengths, Taps};
use crate::av1::cdef::vector::{Lanes, Neighbourhood, flip, unroll};
use crate::av1::{CdefEdges, CdefFilter};
use crate::cursor::Cursor;
use crate::sample::is_byte;
use crate::x86::level::{Avx512, enable, with_features};
use crate::x86::vector::{ByteIndices, Layout, Vector, Xmm, Ymm, Zmm, byte_indices};
use crate::{BitDepth, Sample};

/// Any `left` stands in for the columns before the block.
///
/// # Safety
/// The blocks at `dst` must be writable, those of `src` and their neighbours in `edges` readable, and
/// the filter in range. The CPU must run AVX-512.
#[inline(always)]
pub(super) unsafe fn filter<S: Sample, const W: usize, const H: usize, const P: usize>(
    dst: [Cursor<S>; P],
    src: [Neighbourhood<S>; P],
    left: Option<*const [S; 2]>,
    filter: CdefFilter,
    edges: CdefEdges,
    depth: BitDepth,
) {
    // SAFETY: the caller's duty.
    unsafe {
        if edges == CdefEdges::ALL {
            Job::<S, W, H, P> { dst, src, left, filter, depth }.run(None);
        } else {
            at_edge(&Job::<S, W, H, P> { dst, src, left, filter, depth }, edges);
        }
    }
}

with_features! {
    Avx512, enable,
    #[inline(never)]
    unsafe fn at_edge<S: Sample, const W: usize, const H: usize, const P: usize>(
        job: &Job<S, W, H, P>,
        edges: CdefEdges,
    ) {
        // SAFETY: the caller's duty, and the function has the level's features.
        unsafe { job.run(Some(edges)) }
    }
}

/// The arguments of [`filter`], whose contract every method relies on. Edges of `None` are those of
/// a block in the interior, which needs no masks.
struct Job<S, const W: usize, const H: usize, const P: usize> {
    dst: [Cursor<S>; P],
    src: [Neighbourhood<S>; P],
    left: Option<*const [S; 2]>,
    filter: CdefFilter,
    depth: BitDepth,
}

impl<S: Sample, const W: usize, const H: usize, const P: usize> Job<S, W, H, P> {
    #[inline(always)]
    unsafe fn run(&self, edges: Option<CdefEdges>) {
        // SAFETY: the caller's duty.
        unsafe {
            if const { W * H * P * size_of::<S>() == 16 } {
                self.choose::<Ymm<Avx512>>(edges);
            } else {
                self.choose::<Zmm>(edges);
            }
        }
    }

    #[inline(always)]
    unsafe fn choose<V: Wide<Half: Extras>>(&self, edges: Option<CdefEdges>) {
        // SAFETY: the caller's duty.
        unsafe {
            let windows = Windows::<V, S, W, P>::load::<H>(self.src, self.left, edges);
            match (self.filter.primary, self.filter.secondary, edges) {
                (_, 0, None) => windows.filter::<H, true, false>(self, edges),
                (0, _, None) => windows.filter::<H, false, true>(self, edges),
                _ => windows.filter::<H, true, true>(self, edges),
            }
        }
    }
}

/// The rows of `P` planes from -2 on, with the top bit of bytes flipped.
struct Windows<V, S, const W: usize, const P: usize> {
    registers: [V; 3],
    sample: PhantomData<S>,
}

impl<V: Wide<Half: Extras>, S: Sample, const W: usize, const P: usize> Windows<V, S, W, P> {
    /// The bytes for a row of one plane with its border.
    const SLOT: usize = ((W + 4) * size_of::<S>()).next_power_of_two();
    /// The rows of the block that a window serves.
    const ROWS: usize = V::BYTES / 2 / (W * P * size_of::<S>());

    /// The column and the row, from the window's corner, and the plane, of a byte of a permutation.
    const fn source(byte: usize, (down, right): (i8, i8)) -> (usize, usize, usize) {
        let sign = if byte % V::BYTES < V::BYTES / 2 { 1 } else { -1 };
        let sample = byte % (V::BYTES / 2) / size_of::<S>();
        let (x, y) = ((2 + sign * right) as usize, (2 + sign * down) as usize);
        (sample % W + x, sample / W / P + y, sample / W % P)
    }

    const fn permutation(offset: (i8, i8)) -> ByteIndices {
        byte_indices!(|byte| {
            let (x, y, plane) = Self::source(byte, offset);
            (y * P + plane) * Self::SLOT + x * size_of::<S>() + byte % size_of::<S>()
        })
    }

    /// For each direction, the permutations of its near and far taps.
    const PERMUTATIONS: &[[ByteIndices; 2]; 8] = &{
        let mut table = [[ByteIndices([0; 64]); 2]; 8];
        let mut tap = 0;
        while tap < 16 {
            table[tap / 2][tap % 2] = Self::permutation(DIRECTIONS[tap / 2][tap % 2]);
            tap += 1;
        }
        table
    };

    /// For each set of a window's edges, a bit for each available sample of those permutations.
    const AVAILABLE: &[[[u64; 2]; 8]; 16] = &{
        let mut table = [[[0; 2]; 8]; 16];
        let mut entry = 0;
        while entry < 16 * 64 {
            let (direction, tap, sample) = (entry / 128, entry / 64 % 2, entry % 64);
            let (x, y, _) = Self::source(sample * size_of::<S>(), DIRECTIONS[direction][tap]);
            let needed = CdefEdges::needed_at(x, y, W, Self::ROWS).index();
            let mut edges = needed;
            while edges < 16 {
                table[edges][direction][tap] |= 1 << sample;
                edges = (edges + 1) | needed;
            }
            entry += 1;
        }
        table
    };

    /// # Safety
    /// As for [`filter`].
    #[inline(always)]
    unsafe fn load<const H: usize>(
        src: [Neighbourhood<S>; P],
        left: Option<*const [S; 2]>,
        edges: Option<CdefEdges>,
    ) -> Self {
        let slots = V::BYTES / Self::SLOT;
        // SAFETY: the caller's duty, for the slots of the block and its border.
        unsafe {
            let mut registers = [V::zero(); 3];
            unroll!(register in [0, 1, 2] {
                let mut lanes = [Xmm::zero(); 4];
                unroll!(lane in [0, 1, 2, 3] {
                    let first = register * slots + lane * 16 / Self::SLOT;
                    if lane < V::BYTES / 16 && first < (H + 4) * P {
                        lanes[lane] = Self::slot::<H>(src, first, left.is_some(), edges);
                        if Self::SLOT == 8 {
                            let second = Self::slot::<H>(src, first + 1, left.is_some(), edges);
                            lanes[lane] = Xmm::join(lanes[lane], second);
                        }
                    }
                });
                registers[register] = V::from_lanes(lanes);
            });
            if let Some(left) = left {
                let has_left = edges.is_none_or(|edges| edges.contains(CdefEdges::LEFT));
                let pairs = if has_left { V::repeat::<[S; 2], H>(left) } else { V::zero() };
                unroll!(register in [0, 1, 2] {
                    let indices = V::indices(&const { Self::insertions(H) }[register]);
                    registers[register] = V::pick([registers[register], pairs], indices);
                });
            }
            unroll!(register in [0, 1, 2] {
                registers[register] = flip::<S, V>(registers[register]);
            });
            Self { registers, sample: PhantomData }
        }
    }

    /// Loads a row of one plane. If the left columns are saved apart, the block's rows lack them.
    ///
    /// # Safety
    /// As for [`filter`].
    #[inline(always)]
    unsafe fn slot<const H: usize>(
        src: [Neighbourhood<S>; P],
        slot: usize,
        is_left_saved: bool,
        edges: Option<CdefEdges>,
    ) -> Xmm<Avx512> {
        let (row, size) = (src[slot % P].row::<H>(slot / P), size_of::<S>());
        let bytes = |samples: usize| (1_u16 << (samples * size)) - 1;
        let side = |side| if edges.is_none_or(|edges| edges.contains(side)) { bytes(2) } else { 0 };
        let onward = bytes(W) | side(CdefEdges::RIGHT) << (W * size);
        // SAFETY: the caller's duty. A masked load does not touch the bytes outside its mask.
        unsafe {
            Xmm::new(if is_left_saved && (2..H + 2).contains(&slot) {
                // Even a masked load waits for a store in its span, such as the last block's.
                _mm_maskz_loadu_epi8(onward, row.pointer.cast())
            } else if edges.is_none() && Self::SLOT == 8 {
                _mm_loadu_si64(row.left(2).pointer.cast())
            } else {
                let bordered = onward << (2 * size) | side(CdefEdges::LEFT);
                _mm_maskz_loadu_epi8(bordered, row.left(2).pointer.cast())
            })
        }
    }

    /// For each register and the left pairs, the permutation that puts a pair before each block row.
    const fn insertions(height: usize) -> [ByteIndices; 3] {
        let mut table = [ByteIndices([0; 64]); 3];
        let (pair, mut byte) = (2 * size_of::<S>(), 0);
        while byte < 3 * V::BYTES {
            let (row, column, own) = (byte / Self::SLOT, byte % Self::SLOT, byte % V::BYTES);
            table[byte / V::BYTES].0[own] = match row >= 2 && row < height + 2 {
                true if column < pair => V::BYTES + (row - 2) * pair + column,
                true => own - pair,
                false => own,
            } as u8;
            byte += 1;
        }
        table
    }

    /// # Safety
    /// As for [`filter`].
    #[inline(always)]
    unsafe fn filter<const H: usize, const PRIMARY: bool, const SECONDARY: bool>(
        self,
        &Job { dst, filter, depth, .. }: &Job<S, W, H, P>,
        edges: Option<CdefEdges>,
    ) {
        let count = H / Self::ROWS;
        // SAFETY: the caller's duty. The windows share out the block's rows.
        unsafe {
            let strengths = Strengths::<S, V, PRIMARY, SECONDARY>::new(filter, depth);
            for index in 0..count {
                let inner = CdefEdges::new([false; 2], [index > 0, index + 1 < count]);
                let window = [self.registers[index], self.registers[index + 1]];
                let mut taps = WindowTaps::<V, S, W, P> {
                    window,
                    direction: filter.direction.into(),
                    available: edges.map(|edges| &Self::AVAILABLE[(edges | inner).index()]),
                    centre: V::pick(window, V::indices(&const { Self::permutation((0, 0)) })),
                    least: V::zero(),
                    largest: V::zero(),
                    sample: PhantomData,
                };
                let [weighted, rest] = strengths.sums(&mut taps);
                let weighted = weighted.low().add::<S>(weighted.high());
                let mut change =
                    weighted.weigh::<S>(strengths.weight, rest.low().add::<S>(rest.high()));
                if Strengths::<S, V, PRIMARY, SECONDARY>::NEEDS_CLAMP {
                    change = change.max::<S>(taps.least.low().min::<S>(taps.least.high()));
                    change = change.min::<S>(taps.largest.low().max::<S>(taps.largest.high()));
                }
                let top = index * Self::ROWS;
                let result = flip::<S, _>(taps.centre.low()).add::<S>(change);
                result.scatter::<S, W>(|segment| dst[segment % P].down(top + segment / P).pointer);
            }
        }
    }
}

/// A window, and the range of its differences so far.
struct WindowTaps<V, S, const W: usize, const P: usize> {
    window: [V; 2],
    direction: usize,
    available: Option<&'static [[u64; 2]; 8]>,
    centre: V,
    least: V,
    largest: V,
    sample: PhantomData<S>,
}

impl<V: Wide<Half: Extras>, S: Sample, const W: usize, const P: usize> Taps<V>
    for WindowTaps<V, S, W, P>
{
    #[inline(always)]
    fn pair(&mut self, turn: usize, tap: usize, constraint: Constraint<V>) -> V {
        let direction = (self.direction + turn) % 8;
        // SAFETY: `self` proves the level.
        let indices = unsafe { V::indices(&Windows::<V, S, W, P>::PERMUTATIONS[direction][tap]) };
        let available = self.available.map_or(u64::MAX, |masks| masks[direction][tap]);
        let difference = V::pick(self.window, indices).sub_where::<S>(self.centre, available);
        self.least = self.least.min::<S>(difference);
        self.largest = self.largest.max::<S>(difference);
        constrain::<S, V>(difference, constraint)
    }
}

/// The vectors that windows are made of.
trait Wide: Extras {
    /// As many of the lanes as fit.
    fn from_lanes(lanes: [Xmm<Avx512>; 4]) -> Self;
    /// A permutation of the bytes of two vectors.
    fn pick(window: [Self; 2], indices: Self) -> Self;
    /// The differences at the given `elements`, and zero elsewhere. Bytes saturate.
    fn sub_where<S>(self, other: Self, elements: u64) -> Self;
}

macro_rules! wide {
    ($vector:ty, $join:expr, $pick:ident, $sub_8:ident, $sub_16:ident) => {
        impl Wide for $vector {
            #[inline(always)]
            fn from_lanes([a, b, c, d]: [Xmm<Avx512>; 4]) -> Self {
                $join(Ymm::join(a, b), Ymm::join(c, d))
            }

            #[inline(always)]
            fn pick([first, second]: [Self; 2], indices: Self) -> Self {
                // SAFETY: the arguments prove the level.
                unsafe { Self::new($pick(first.0, indices.0, second.0)) }
            }

            #[inline(always)]
            fn sub_where<S>(self, other: Self, elements: u64) -> Self {
                // SAFETY: `self` proves the level.
                unsafe {
                    Self::new(match is_byte::<S>() {
                        true => $sub_8(elements as _, self.0, other.0),
                        false => $sub_16(elements as _, self.0, other.0),
                    })
                }
            }
        }
    };
}

wide! {
    Ymm<Avx512>, |low, _| low, _mm256_permutex2var_epi8,
    _mm256_maskz_subs_epi8, _mm256_maskz_sub_epi16
}
wide! {
    Zmm, Zmm::join, _mm512_permutex2var_epi8,
    _mm512_maskz_subs_epi8, _mm512_maskz_sub_epi16
}
