//! dav1d's scaled prediction and super-resolution.

use pelkit::Sample;
use pelkit_catalogue::Arena;
use pelkit_catalogue::av1_mc::McBuffers;
use pelkit_catalogue::av1_scaled::{Prediction, Prep, Put, Upscale};

use crate::contest::{Contest, Rival};
use crate::dav1d::byte_stride;
use crate::dav1d::motion::{McTable, filter_index};
use crate::entrant::Entrant;

pub fn contests() -> Vec<Contest> {
    let predictions =
        Prediction::timed().flat_map(|block| [Put(block).contests(), Prep(block).contests()]);
    predictions.chain(Upscale::timed().map(Rival::contests)).flatten().collect()
}

pub fn comparisons() -> Vec<Contest> {
    let mut all = Vec::new();
    for (block, contents) in Prediction::checked() {
        all.extend(Put(block).comparisons(contents));
        // No compound block is smaller.
        if block.width >= 4 && block.height % 4 == 0 {
            all.extend(Prep(block).comparisons(contents));
        }
    }
    all.extend(Upscale::of_frames().flat_map(|rows| rows.comparisons(Upscale::CONTENTS)));
    all
}

/// The size, the phases and the steps.
fn integers(Prediction { width, height, phases, steps, .. }: Prediction) -> [i32; 6] {
    [width as u32, height as u32, phases[0], phases[1], steps[0], steps[1]]
        .map(|value| value as i32)
}

impl Rival for Put {
    const PEER: &str = "dav1d";

    unsafe fn rival<S: Sample>(
        self,
        McBuffers { dst, src }: McBuffers<S, S>,
        _: &mut Arena,
        entrant: Entrant,
    ) -> impl Fn() + use<S> {
        let put = McTable::<S>::new(entrant).scaled_put[filter_index(self.0.filter_pair)];
        let ([w, h, x, y, dx, dy], max) = (integers(self.0), entrant.depth.max_sample().into());
        let (dst_stride, src_stride) = (byte_stride(dst), byte_stride(src));
        // SAFETY: the caller's duty.
        move || unsafe {
            put(dst.pointer, dst_stride, src.pointer, src_stride, w, h, x, y, dx, dy, max)
        }
    }
}

impl Rival for Prep {
    const PEER: &str = "dav1d";

    unsafe fn rival<S: Sample>(
        self,
        McBuffers { dst, src }: McBuffers<S, i16>,
        _: &mut Arena,
        entrant: Entrant,
    ) -> impl Fn() + use<S> {
        let prep = McTable::<S>::new(entrant).scaled_prep[filter_index(self.0.filter_pair)];
        let ([w, h, x, y, dx, dy], max) = (integers(self.0), entrant.depth.max_sample().into());
        let src_stride = byte_stride(src);
        // SAFETY: the caller's duty.
        move || unsafe { prep(dst.pointer, src.pointer, src_stride, w, h, x, y, dx, dy, max) }
    }
}

impl Rival for Upscale {
    const PEER: &str = "dav1d";

    unsafe fn rival<S: Sample>(
        self,
        McBuffers { dst, src }: McBuffers<S, S>,
        _: &mut Arena,
        entrant: Entrant,
    ) -> impl Fn() + use<S> {
        let (resize, max) = (McTable::<S>::new(entrant).resize, entrant.depth.max_sample().into());
        let [w, h, src_w] = [self.width, self.height, self.src_width].map(|side| side as i32);
        let (step, phase) = (self.step as i32, self.phase as i32);
        let (dst_stride, src_stride) = (byte_stride(dst), byte_stride(src));
        // SAFETY: the caller's duty.
        move || unsafe {
            resize(dst.pointer, dst_stride, src.pointer, src_stride, w, h, src_w, step, phase, max)
        }
    }
}
