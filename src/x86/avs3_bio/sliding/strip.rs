//! A strip's working memory, and the first and last steps of BIO: predicting and refining.
//!
//! A 32-bit element holds a column's words in two rows, so a lane of two vectors is a cluster.

use super::filter::filter_strip;
use crate::Sample;
use crate::cpu::{enable, with_features};
use crate::cursor::Cursor;
use crate::sample::is_byte;
use crate::standard::avs3_bio::{CLUSTER, Flow, Source};
use crate::vector::avs3_bio::BioVector;
use crate::vector::byte_indices;
use crate::x86::avs3_bio::operations::{cluster_flow, correction};
use crate::x86::vector::X86Vector;

/// The most rows in a strip.
pub(super) const TALLEST: usize = 64;

/// Two rows of one list's samples, and of its gradients along x and y.
type Prediction<V> = [V; 3];

/// Two rows of clusters. A lane has the upper cluster in its low half, and the lower in its high.
pub(super) struct Clusters<V> {
    /// The sums of aa, ab, bb, ad and bd, in the even elements.
    pub totals: [V; 5],
    /// The same sums down each cluster's first and last column.
    pub sides: [V; 5],
    /// In the even elements.
    pub flow: V,
}

/// The working memory of a strip.
pub(super) struct Room<V> {
    clusters: [Clusters<V>; TALLEST / (2 * CLUSTER)],
    /// The strip's rows, between two more above it and two below.
    predictions: [[Prediction<V>; 2]; 1 + TALLEST / 2 + 1],
}

/// `W` columns of a block, where `V` has `W` 32-bit elements.
///
/// Every `unsafe` method needs a CPU with the AVX-512 level, and a live room in which the earlier
/// steps have run: [`predict`](Self::predict), a sum, `solve`, and then [`refine`](Self::refine).
#[derive(Clone, Copy)]
pub(super) struct Strip<V, const W: usize> {
    pub room: *mut Room<V>,
    /// Whole clusters, and at most [`TALLEST`] rows.
    pub height: usize,
    /// Whether the window reaches a row of the block above the strip.
    pub has_above: bool,
    pub has_below: bool,
}

impl<V: X86Vector, const W: usize> Strip<V, W> {
    /// Both lists' predictions of row `y`, which is even, and of the next.
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn predictions(self, y: isize) -> *mut [Prediction<V>; 2] {
        // SAFETY: the caller vouches for the room and the row.
        unsafe {
            (&raw mut (*self.room).predictions).cast::<[Prediction<V>; 2]>().offset(1 + (y >> 1))
        }
    }

    /// The two rows of clusters that row `y` is in.
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn clusters(self, y: usize) -> *mut Clusters<V> {
        // SAFETY: the caller vouches for the room and the row.
        unsafe { (&raw mut (*self.room).clusters).cast::<Clusters<V>>().add(y / (2 * CLUSTER)) }
    }

    /// The first row of each `rows` rows.
    #[cfg_attr(optimised, inline(always))]
    pub fn every(self, rows: usize) -> impl Iterator<Item = usize> {
        (0..self.height.div_ceil(rows)).map(move |index| index * rows)
    }

    /// Predicts the rows that the window needs from one list. `source` is at the strip's first row.
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn predict<S: Sample>(self, list: usize, source: Source<S>) {
        let (above, below) = (2 * usize::from(self.has_above), 2 * usize::from(self.has_below));
        // SAFETY: the caller vouches for those rows with their margins, and the room holds them.
        unsafe {
            let to = Cursor::new(&raw mut (*self.predictions(-(above as isize)))[list], 2);
            predict_pairs(to, &source.offset(0, -(above as isize)), above + self.height + below);
        }
    }

    /// Writes the strip's samples, and its flow if there is a field for it.
    #[cfg_attr(optimised, inline(always))]
    pub unsafe fn refine<S: Sample>(self, mut dst: Cursor<S>, field: Option<Cursor<Flow>>) {
        // SAFETY: the caller vouches for the steps, and for the strip's part of `dst` and `field`.
        unsafe {
            for y in self.every(CLUSTER) {
                let flow = cluster_flow((*self.clusters(y)).flow, y / CLUSTER % 2);
                Self::store([self.refined::<S>(y, flow), self.refined::<S>(y + 2, flow)], dst);
                dst = dst.down(CLUSTER);
                if let Some(field) = field {
                    let one_per_lane = const { &byte_indices!(|byte| byte / 4 * 16 + byte % 4) };
                    flow.permute_bytes(V::pinned_indices(one_per_lane))
                        .store_rows::<u8, W>(field.down(y / CLUSTER).as_bytes(), 1);
                }
            }
        }
    }

    /// Row `y` and the next, before they are clipped.
    #[cfg_attr(optimised, inline(always))]
    unsafe fn refined<S: Sample>(self, y: usize, flow: V) -> V {
        // SAFETY: the caller vouches for the rows.
        let [[p0, gx0, gy0], [p1, gx1, gy1]] = unsafe { self.predictions(y as isize).read() };
        let correction = correction::<V, S>([flow; 2], gx0.sub_i16(gx1), gy0.sub_i16(gy1));
        p0.add_i16(p1).add_i16(correction).round_i16(1)
    }

    /// Clips two pairs of rows, and stores them as four rows.
    #[cfg_attr(optimised, inline(always))]
    unsafe fn store<S: Sample>([upper, lower]: [V; 2], to: Cursor<S>) {
        // SAFETY: the caller vouches for the level and for the rows.
        unsafe {
            if const { is_byte::<S>() } {
                // The pack leaves a cluster in each lane.
                let rows = V::pinned_indices(
                    const {
                        &byte_indices!(|byte| {
                            let (x, y) = (byte % W, byte / W);
                            x / 4 * 16 + y / 2 * 8 + x % 4 * 2 + y % 2
                        })
                    },
                );
                upper.pack_i16_to_u8(lower).permute_bytes(rows).store_rows::<S, W>(to, 4);
            } else {
                let rows = V::pinned_indices(
                    const {
                        &byte_indices!(|byte| {
                            let (x, y) = (byte / 2 % W, byte / 2 / W);
                            x * 4 + y * 2 + byte % 2
                        })
                    },
                );
                upper.clip::<S>().permute_bytes(rows).store_rows::<S, W>(to, 2);
                lower.clip::<S>().permute_bytes(rows).store_rows::<S, W>(to.down(2), 2);
            }
        }
    }
}

with_features! {
    Avx512, enable,
    /// It is a call of its own so that its loop has all the registers.
    #[inline(never)]
    unsafe fn predict_pairs<V: X86Vector, S: Sample>(
        mut to: Cursor<Prediction<V>>,
        source: &Source<S>,
        height: usize,
    ) {
        // SAFETY: the caller's duty, and the function has the level's features.
        unsafe {
            filter_strip::<V, S>(
                source,
                height,
                #[cfg_attr(optimised, inline(always))]
                |[samples, gx, gy]| {
                    to.write([
                        V::high_words(samples[0], samples[1]).clip::<S>(),
                        V::high_words(gx[0], gx[1]),
                        V::high_words(gy[0], gy[1]),
                    ]);
                    to = to.down(1);
                },
            );
        }
    }
}
