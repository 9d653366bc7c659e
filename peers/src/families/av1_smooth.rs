//! dav1d's smooth intra prediction.

use pelkit::Sample;
use pelkit_catalogue::av1_smooth::{Smooth, SmoothBuffers};
use pelkit_catalogue::{Arena, Target};

use crate::contest::{Contest, Rival};
use crate::dav1d::{IntraTable, byte_stride};

pub fn contests() -> Vec<Contest> {
    Smooth::all().flat_map(Rival::contests).collect()
}

impl Rival for Smooth {
    const PEER: &str = "dav1d";

    unsafe fn rival<S: Sample>(
        self,
        buffers: SmoothBuffers<S>,
        _: &mut Arena,
        target: Target,
    ) -> impl Fn() + 'static {
        let smooth = IntraTable::<S>::new(target.backend).smooth[self.mode as usize];
        let (SmoothBuffers { dst, corner }, stride) = (buffers, byte_stride(buffers.dst));
        let (width, height, max) =
            (self.width as i32, self.height as i32, target.depth.max_sample().into());
        // SAFETY: the caller's duty.
        move || unsafe { smooth(dst.pointer, stride, corner.pointer, width, height, 0, 0, 0, max) }
    }
}
