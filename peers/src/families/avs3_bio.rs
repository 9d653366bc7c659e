//! The baseline for BIO. No AVS3 codec is in a registry, so six of dav1d's sharp 2-D puts stand in:
//! BIO makes ten 8-tap passes where one put makes two, and then refines.

use pelkit::Sample;
use pelkit::av1::Filter::Sharp;
use pelkit::avs3::Window;
use pelkit::avs3::raw::Source;
use pelkit_catalogue::avs3_bio::{Bio, BioBuffers};
use pelkit_catalogue::{Arena, Buffer, Random};

use crate::contest::{Contest, Rival};
use crate::dav1d::byte_stride;
use crate::dav1d::motion::{McTable, filter_index};
use crate::entrant::Entrant;
use crate::walk::{Place, Step};

pub fn contests() -> Vec<Contest> {
    Bio::timed().flat_map(Rival::contests).collect()
}

impl Rival for Bio {
    const PEER: &str = "6 dav1d puts";
    const IS_SAME_JOB: bool = false;

    unsafe fn rival<S: Sample>(
        self,
        BioBuffers { dst, sources, .. }: BioBuffers<S>,
        _: &mut Arena,
        entrant: Entrant,
    ) -> impl Fn() + use<S> {
        let put = McTable::<S>::new(entrant).put[filter_index(Some((Sharp, Sharp)))];
        let (width, height, max) =
            (self.width as i32, self.height as i32, entrant.depth.max_sample().into());
        move || {
            for source in sources.iter().cycle().take(6) {
                let stride = source.stride * size_of::<S>() as isize;
                // SAFETY: the caller's duty. A source has the margins of an AV1 put.
                unsafe {
                    put(
                        dst.pointer,
                        byte_stride(dst),
                        source.pointer,
                        stride,
                        width,
                        height,
                        5,
                        11,
                        max,
                    )
                };
            }
        }
    }
}

pub fn walks() -> Vec<Contest> {
    Bio::walks().into()
}

impl Step for Bio {
    const KERNEL: &str = "avs3.bio.walk";
    const SHARES: [i32; 5] = [40, 30, 20, 10, 0];

    fn draw<S: Sample>(side: usize, place: Place<S>, random: &mut Random) -> (Self, BioBuffers<S>) {
        let sources = place.sources(random).map(|Buffer { pointer, stride }| {
            let [phase_x, phase_y] = [(); 2].map(|()| random.between(0, 3) as usize);
            Source { pointer, stride, phase_x, phase_y }
        });
        let phases = sources.map(|source| (source.phase_x, source.phase_y));
        let buffers = BioBuffers { dst: place.dst, sources, flow: std::ptr::null_mut() };
        (Self::square(side, Window::Four, phases), buffers)
    }
}
