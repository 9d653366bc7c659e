//! dav1d's blends.

use pelkit::Sample;
use pelkit_catalogue::av1_blend::{
    Compound, CompoundBuffers, InPlace, InPlaceBuffers, Source, Weights,
};
use pelkit_catalogue::{Arena, Content};

use crate::contest::{Contest, Rival};
use crate::dav1d::byte_stride;
use crate::dav1d::motion::McTable;
use crate::entrant::Entrant;

pub fn contests() -> Vec<Contest> {
    let compounds = Compound::timed().flat_map(Rival::contests);
    compounds.chain(InPlace::timed().flat_map(Rival::contests)).collect()
}

/// The sizes that dav1d's assembly takes.
pub fn comparisons() -> Vec<Contest> {
    let compounds = Compound::checked()
        .filter(|blend| blend.height.is_power_of_two() && blend.width <= 4 * blend.height)
        .flat_map(|blend| blend.comparisons(blend.contents()));
    let in_place = InPlace::checked()
        .filter(|&InPlace { source, width, height }| match source {
            _ if !height.is_power_of_two() => false,
            Source::Intra => width <= 4 * height && height <= 4 * width,
            Source::Above => (width, height) != (128, 2),
            Source::Left => (width, height) != (2, 128),
        })
        .flat_map(|blend| blend.comparisons(Content::LEGAL));
    compounds.chain(in_place).collect()
}

impl Rival for Compound {
    const PEER: &str = "dav1d";

    unsafe fn rival<S: Sample>(
        self,
        CompoundBuffers { dst, inputs, mask }: CompoundBuffers<S>,
        _: &mut Arena,
        entrant: Entrant,
    ) -> impl Fn() + use<S> {
        let table = McTable::<S>::new(entrant);
        let difference = match self.weights {
            Weights::Given => None,
            Weights::Difference { layout, mask_type } => {
                Some((table.w_mask[layout], mask_type.into()))
            }
        };
        let (stride, dst, mask, masked) = (byte_stride(dst), dst.pointer, mask.pointer, table.mask);
        let [first, second] = inputs.map(|input| input.pointer);
        let (w, h, max) =
            (self.width as i32, self.height as i32, entrant.depth.max_sample().into());
        // SAFETY: the caller's duty.
        move || unsafe {
            match difference {
                None => masked(dst, stride, first, second, w, h, mask, max),
                Some((blend, sign)) => blend(dst, stride, first, second, w, h, mask, sign, max),
            }
        }
    }
}

impl Rival for InPlace {
    const PEER: &str = "dav1d";

    unsafe fn rival<S: Sample>(
        self,
        InPlaceBuffers { dst, prediction, mask }: InPlaceBuffers<S>,
        _: &mut Arena,
        entrant: Entrant,
    ) -> impl Fn() + use<S> {
        let McTable { blend, blend_v, blend_h, .. } = McTable::<S>::new(entrant);
        let overlap = match self.source {
            Source::Intra => None,
            Source::Above => Some(blend_h),
            Source::Left => Some(blend_v),
        };
        let (stride, w, h) = (byte_stride(dst), self.width as i32, self.height as i32);
        // SAFETY: the caller's duty.
        move || unsafe {
            match overlap {
                None => blend(dst.pointer, stride, prediction.pointer, w, h, mask.pointer),
                Some(overlap) => overlap(dst.pointer, stride, prediction.pointer, w, h),
            }
        }
    }
}
