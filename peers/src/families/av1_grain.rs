//! dav1d's film grain.

use pelkit::Sample;
use pelkit_catalogue::av1_grain::{Stripe, StripeBuffers, Template, TemplateBuffers};
use pelkit_catalogue::{Arena, Content};

use crate::contest::{Contest, Rival};
use crate::dav1d::byte_stride;
use crate::dav1d::grain::{GrainTable, every_scaling, film_grain_data};
use crate::entrant::Entrant;

pub fn contests() -> Vec<Contest> {
    Template::timed()
        .flat_map(Rival::contests)
        .chain(Stripe::timed().flat_map(Rival::contests))
        .collect()
}

/// dav1d's entries leave an odd width of luma to their caller.
pub fn comparisons() -> Vec<Contest> {
    let templates = Template::checked().flat_map(|one| one.comparisons(Content::LEGAL));
    let even =
        Stripe::checked().filter(|one| one.size.0 % 2 == 0 || !one.component.subsampling().0);
    templates.chain(even.flat_map(|one| one.comparisons(Content::LEGAL))).collect()
}

impl Rival for Template {
    const PEER: &str = "dav1d";

    unsafe fn rival<S: Sample>(
        self,
        TemplateBuffers { dst, luma, parameters }: TemplateBuffers<S>,
        _: &mut Arena,
        entrant: Entrant,
    ) -> impl Fn() + use<S> {
        let (table, data) = (GrainTable::<S>::new(entrant), film_grain_data(&parameters));
        let max = entrant.depth.max_sample().into();
        // SAFETY: the caller's duty.
        move || unsafe {
            match self.component as usize {
                0 => (table.luma_template)(dst, &data.0, max),
                layout => table.chroma_template[layout - 1](
                    dst,
                    luma,
                    &data.0,
                    self.component.plane() - 1,
                    max,
                ),
            }
        }
    }
}

impl Rival for Stripe {
    const PEER: &str = "dav1d";

    unsafe fn rival<S: Sample>(
        self,
        StripeBuffers { dst, src, luma, grain, scaling, parameters }: StripeBuffers<S>,
        _: &mut Arena,
        entrant: Entrant,
    ) -> impl Fn() + use<S> {
        let (table, data) = (GrainTable::<S>::new(entrant), film_grain_data(&parameters));
        // SAFETY: the caller's duty.
        let scaling = every_scaling(unsafe { &*scaling }, entrant.depth);
        let ((width, height), max) = (self.plane_size(), entrant.depth.max_sample().into());
        let (stride, height, number) = (byte_stride(dst), height as i32, self.number as i32);
        let (dst, src, uv) = (dst.pointer, src.pointer, self.component.plane() as i32 - 1);
        // SAFETY: the caller's duty.
        move || unsafe {
            let (data, scaling) = (&data.0, scaling.0.as_ptr());
            match self.component as usize {
                0 => (table.luma_noise)(
                    dst, src, stride, data, width, scaling, grain, height, number, max,
                ),
                layout => table.chroma_noise[layout - 1](
                    dst,
                    src,
                    stride,
                    data,
                    width,
                    scaling,
                    grain,
                    height,
                    number,
                    luma.pointer,
                    byte_stride(luma),
                    uv,
                    parameters.identity_matrix.into(),
                    max,
                ),
            }
        }
    }
}
