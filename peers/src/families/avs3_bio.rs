//! The baseline for BIO. No AVS3 codec is in a registry, so six of dav1d's sharp 2-D puts stand in:
//! BIO makes ten 8-tap passes where one put makes two, and then refines.

use pelkit::Sample;
use pelkit::av1::Filter::Sharp;
use pelkit_catalogue::avs3_bio::{Bio, BioBuffers};
use pelkit_catalogue::{Arena, Target};

use crate::contest::{Contest, Rival};
use crate::dav1d::{McTable, byte_stride, filter_index};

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
        target: Target,
    ) -> impl Fn() + 'static {
        let put = McTable::<S>::new(target.backend).put[filter_index(Some((Sharp, Sharp)))];
        let (width, height, max) =
            (self.width as i32, self.height as i32, target.depth.max_sample().into());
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
