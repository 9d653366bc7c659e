//! dav1d's inverse transforms.

use pelkit::Sample;
use pelkit_catalogue::Arena;
use pelkit_catalogue::av1_transform::{Transform, TransformBuffers};

use crate::contest::{Contest, Rival};
use crate::dav1d::byte_stride;
use crate::dav1d::transform::TransformTable;
use crate::entrant::Entrant;

pub fn contests() -> Vec<Contest> {
    Transform::timed().flat_map(Rival::contests).collect()
}

pub fn comparisons() -> Vec<Contest> {
    Transform::checked().flat_map(|block| block.comparisons(block.contents())).collect()
}

impl Rival for Transform {
    const PEER: &str = "dav1d";

    unsafe fn rival<S: Sample>(
        self,
        buffers: TransformBuffers<S>,
        _: &mut Arena,
        entrant: Entrant,
    ) -> impl Fn() + use<S> {
        let kind = self.kind.map_or(16, |kind| kind as usize);
        let add =
            TransformTable::<S>::new(entrant).0[self.size][kind].expect("the size has the type");
        let (dst, stride) = (buffers.dst.pointer, byte_stride(buffers.dst));
        let (last, max) = (self.last as i32, entrant.depth.max_sample().into());
        // SAFETY: the caller's duty.
        move || unsafe {
            buffers.refill();
            add(dst, stride, buffers.coefficients, last, max)
        }
    }
}
