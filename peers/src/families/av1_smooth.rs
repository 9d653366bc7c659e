//! dav1d's smooth intra prediction.

use pelkit::Sample;
use pelkit::av1::SmoothMode;
use pelkit_catalogue::av1_smooth::{Smooth, SmoothBuffers};
use pelkit_catalogue::{Arena, Random};

use crate::contest::{Contest, Rival};
use crate::dav1d::byte_stride;
use crate::dav1d::intra::{IntraTable, SMOOTH_SLOTS};
use crate::entrant::Entrant;
use crate::walk::{Place, Step};

pub fn contests() -> Vec<Contest> {
    Smooth::all().flat_map(Rival::contests).collect()
}

impl Rival for Smooth {
    const PEER: &str = "dav1d";

    unsafe fn rival<S: Sample>(
        self,
        buffers: SmoothBuffers<S>,
        _: &mut Arena,
        entrant: Entrant,
    ) -> impl Fn() + use<S> {
        let smooth = IntraTable::<S>::new(entrant).modes[SMOOTH_SLOTS[self.mode as usize]];
        let (SmoothBuffers { dst, corner }, stride) = (buffers, byte_stride(buffers.dst));
        let (width, height, max) =
            (self.width as i32, self.height as i32, entrant.depth.max_sample().into());
        // SAFETY: the caller's duty.
        move || unsafe { smooth(dst.pointer, stride, corner.pointer, width, height, 0, 0, 0, max) }
    }
}

pub fn walks() -> Vec<Contest> {
    Smooth::walks().into()
}

impl Step for Smooth {
    const KERNEL: &str = "av1.smooth.walk";
    const SHARES: [i32; 5] = [7, 14, 28, 46, 5];

    fn draw<S: Sample>(
        side: usize,
        place: Place<S>,
        random: &mut Random,
    ) -> (Self, SmoothBuffers<S>) {
        let mode = [SmoothMode::Both, SmoothMode::Vertical, SmoothMode::Horizontal]
            [random.between(0, 2) as usize];
        (
            Self { mode, width: side, height: side },
            SmoothBuffers { dst: place.dst, corner: place.edges },
        )
    }
}
