//! dav1d's loop restoration.

use pelkit::Sample;
use pelkit_catalogue::av1_restoration::{Stripe, StripeBuffers};
use pelkit_catalogue::{Arena, Content, Shape};

use crate::contest::{Contest, Rival};
use crate::dav1d::byte_stride;
use crate::dav1d::restoration::{Parameters, RestorationTable};
use crate::entrant::Entrant;

pub fn contests() -> Vec<Contest> {
    Stripe::timed().flat_map(Rival::contests).collect()
}

pub fn comparisons() -> Vec<Contest> {
    Stripe::checked().flat_map(|stripe| stripe.comparisons(Content::LEGAL)).collect()
}

impl Rival for Stripe {
    const PEER: &str = "dav1d";

    unsafe fn rival<S: Sample>(
        self,
        buffers: StripeBuffers<S>,
        spare: &mut Arena,
        entrant: Entrant,
    ) -> impl Fn() + use<S> {
        let StripeBuffers { block, left, above, below } = buffers;
        // dav1d has the saved lines in one buffer with the block's stride, from rows 0 and 6.
        let ([before, after], stride) =
            (self.margins().map(|margin| margin as isize), block.stride);
        let shape = Shape::packed(8 * stride as usize, 1).with_margins([64, 64], [0; 2]);
        let saved = spare.input(shape, |_, place, _| {
            let (x, y) = ((place + 4).rem_euclid(stride) - 4, (place + 4).div_euclid(stride));
            let (rows, y) = if y < 6 { (above, y) } else { (below, y - 6) };
            let is_saved =
                (0..2).contains(&y) && (-before..self.width as isize + after).contains(&x);
            if is_saved && !rows.pointer.is_null() {
                // SAFETY: the caller's duty, and the sample is inside the buffer.
                unsafe { *rows.at(x, y) }
            } else {
                S::default()
            }
        });
        let restore = RestorationTable::<S>::new(entrant).0[self.filter.entry()];
        let (parameters, max) =
            (Parameters::new(self.filter, entrant.depth), entrant.depth.max_sample().into());
        let (width, height, stride) = (self.width as i32, self.height as i32, byte_stride(block));
        // SAFETY: the caller's duty.
        move || unsafe {
            restore(
                block.pointer,
                stride,
                left.pointer,
                saved.pointer,
                width,
                height,
                &parameters,
                self.edges,
                max,
            )
        }
    }
}
