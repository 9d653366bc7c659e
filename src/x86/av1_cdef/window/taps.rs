//! The filter of one window.
//!
//! One permutation gives each sample a pair: its near and far taps on one side. A mask zeroes the
//! differences from missing samples.

use core::marker::PhantomData;

use super::rows::Rows;
use super::wide::Wide;
use crate::Sample;
use crate::sample::is_byte;
use crate::standard::av1_cdef::{CdefEdges, DIRECTIONS};
use crate::vector::av1_cdef::flip;
use crate::vector::{BySample, ByteIndices, byte_indices};
use crate::x86::av1_cdef::constraint::Constraint;
use crate::x86::av1_cdef::pairs::{Change, Sides};

/// A window, and a filter's direction.
pub(super) struct Taps<V, S, const W: usize, const P: usize> {
    window: [V; 2],
    direction: usize,
    available: Option<&'static [[u64; 2]; 8]>,
    centre: V,
    sample: PhantomData<S>,
}

impl<V: Wide, S: Sample, const W: usize, const P: usize> Taps<V, S, W, P> {
    /// The column and the row, from the window's corner, and the plane, of an element of a pair.
    const fn source(element: usize, taps: [(i8, i8); 2], side: usize) -> (usize, usize, usize) {
        let (sample, (down, right), sign) = (element / 2, taps[element % 2], [1, -1][side]);
        let (x, y) = ((2 + sign * right) as usize, (2 + sign * down) as usize);
        (sample % W + x, sample / W / P + y, sample / W % P)
    }

    const fn permutation(taps: [(i8, i8); 2], side: usize) -> ByteIndices {
        byte_indices!(|byte| {
            let (x, y, plane) = Self::source(byte / size_of::<S>(), taps, side);
            (y * P + plane) * Rows::<V, S, W, P>::SLOT + x * size_of::<S>() + byte % size_of::<S>()
        })
    }

    /// For each direction, the permutations of its two sides.
    const PERMUTATIONS: &[[ByteIndices; 2]; 8] = &{
        let mut table = [[ByteIndices([0; 64]); 2]; 8];
        let mut entry = 0;
        while entry < 16 {
            table[entry / 2][entry % 2] = Self::permutation(DIRECTIONS[entry / 2], entry % 2);
            entry += 1;
        }
        table
    };

    /// For each set of a window's edges, a bit for each available element of those permutations.
    const AVAILABLE: &[[[u64; 2]; 8]; 16] = &{
        let (mut table, mut entry) = ([[[0; 2]; 8]; 16], 0);
        let elements = V::BYTES / size_of::<S>();
        while entry < 16 * elements {
            let (direction, side) = (entry / elements / 2, entry / elements % 2);
            let (x, y, _) = Self::source(entry % elements, DIRECTIONS[direction], side);
            let needed = CdefEdges::needed_at(x, y, W, Rows::<V, S, W, P>::IN_WINDOW).index();
            let (mut edges, bit) = (needed, 1 << (entry % elements));
            while edges < 16 {
                table[edges][direction][side] |= bit;
                edges = (edges + 1) | needed;
            }
            entry += 1;
        }
        table
    };

    #[cfg_attr(optimised, inline(always))]
    pub fn new(window: [V; 2], direction: u8, edges: Option<CdefEdges>) -> Self {
        // SAFETY: the window proves the level.
        let centre = unsafe { V::indices(&const { Self::permutation([(0, 0); 2], 0) }) };
        Self {
            window,
            direction: usize::from(direction % 8),
            available: edges.map(|edges| &Self::AVAILABLE[edges.index()]),
            centre: V::pick(window, centre),
            sample: PhantomData,
        }
    }

    /// The window's samples after a change.
    #[cfg_attr(optimised, inline(always))]
    pub fn result(&self, Change { unclamped: mut change, range }: Change<V>) -> V::Half {
        if let Some([least, largest]) = range {
            change = change.max::<S>(least.min::<S>(partner::<S, V>(least)));
            change = change.min::<S>(largest.max::<S>(partner::<S, V>(largest)));
        }
        // SAFETY: `self` proves the level.
        unsafe {
            let results = V::indices(&const { results::<S>() });
            flip::<S, _>(self.centre.add::<S>(change).permute_bytes(results).low())
        }
    }
}

impl<V: Wide, S: Sample, const W: usize, const P: usize> Sides<V, S> for Taps<V, S, W, P> {
    #[cfg_attr(optimised, inline(always))]
    fn differences(&self, turn: usize, side: usize, constraint: Constraint<V>) -> [V; 2] {
        // The two secondary directions may swap, which puts their tables a constant distance apart.
        let direction =
            if turn == 0 { self.direction } else { (self.direction + 2) % 4 + turn - 2 };
        // SAFETY: `self` proves the level.
        let indices = unsafe { V::indices(&Self::PERMUTATIONS[direction][side]) };
        let available = self.available.map_or(u64::MAX, |masks| masks[direction][side]);
        let differences = V::pick(self.window, indices).sub_where::<S>(self.centre, available);
        [differences, constraint.apply::<S>(differences)]
    }

    #[cfg_attr(optimised, inline(always))]
    fn pair_up(sums: V) -> V {
        sums
    }
}

/// A result is the first byte of a pair, or the second word. This moves the other element there.
#[cfg_attr(optimised, inline(always))]
fn partner<S, V: Wide>(pairs: V) -> V {
    if is_byte::<S>() { pairs.shr_u16(8) } else { pairs.shl_i32(16) }
}

/// The permutation that takes the result from each pair.
const fn results<S>() -> ByteIndices {
    byte_indices!(|byte| if is_byte::<S>() { 2 * byte } else { byte / 2 * 4 + 2 + byte % 2 })
}
