//! dav1d's deblocking filters.

use pelkit::Sample;
use pelkit_catalogue::Arena;
use pelkit_catalogue::av1_deblock::{Edges, EdgesBuffers};

use crate::contest::{Contest, Rival};
use crate::dav1d::byte_stride;
use crate::dav1d::deblock::{DeblockTable, Limits};
use crate::entrant::Entrant;

pub fn contests() -> Vec<Contest> {
    Edges::timed().flat_map(Rival::contests).collect()
}

pub fn comparisons() -> Vec<Contest> {
    Edges::checked().flat_map(|edges| edges.comparisons(edges.contents())).collect()
}

impl Rival for Edges {
    const PEER: &str = "dav1d";

    unsafe fn rival<S: Sample>(
        self,
        buffers: EdgesBuffers<S>,
        _: &mut Arena,
        entrant: Entrant,
    ) -> impl Fn() + use<S> {
        let filter = DeblockTable::<S>::new(entrant).0[usize::from(!self.is_luma)]
            [usize::from(!self.is_vertical)];
        let (stride, levels_stride) = (byte_stride(buffers.dst), buffers.levels.stride / 4);
        let (limits, max) = (Limits::new(self.sharpness), entrant.depth.max_sample().into());
        // SAFETY: the caller's duty.
        move || unsafe {
            self.for_each_line(buffers, |dst, masks, levels| {
                filter(dst, stride, masks, levels, levels_stride, &limits, self.cells as i32, max)
            })
        }
    }
}
