//! dav1d's intra prediction.

use pelkit::Sample;
use pelkit_catalogue::av1_intra::{
    ChromaBuffers, ChromaFromLuma, LumaBuffers, LumaDetail, Mode, Palette, PaletteBuffers, Predict,
    PredictBuffers,
};
use pelkit_catalogue::{Arena, Content};

use crate::contest::{Contest, Rival};
use crate::dav1d::byte_stride;
use crate::dav1d::intra::{DC_SLOTS, IntraTable};
use crate::entrant::Entrant;

pub fn contests() -> Vec<Contest> {
    (Predict::timed().flat_map(Rival::contests))
        .chain(LumaDetail::timed().flat_map(Rival::contests))
        .chain(ChromaFromLuma::timed().flat_map(Rival::contests))
        .chain(Palette::timed().flat_map(Rival::contests))
        .collect()
}

pub fn comparisons() -> Vec<Contest> {
    (Predict::checked().flat_map(|recipe| recipe.comparisons(recipe.contents())))
        .chain(LumaDetail::checked().flat_map(|recipe| recipe.comparisons(Content::LEGAL)))
        .chain(ChromaFromLuma::checked().flat_map(|recipe| recipe.comparisons(Content::LEGAL)))
        .chain(Palette::checked().flat_map(|recipe| recipe.comparisons(&[Content::Random])))
        .collect()
}

impl Rival for Predict {
    const PEER: &str = "dav1d";

    unsafe fn rival<S: Sample>(
        self,
        PredictBuffers { dst, corner }: PredictBuffers<S>,
        _: &mut Arena,
        entrant: Entrant,
    ) -> impl Fn() + use<S> {
        let slot = match self.mode {
            Mode::Dc(sides) => DC_SLOTS[sides],
            Mode::Vertical => 1,
            Mode::Horizontal => 2,
            Mode::Directional(angle, _) => 6 + usize::from(angle / 90),
            Mode::Paeth => 12,
            Mode::Recursive(_) => 13,
        };
        let (predict, stride) = (IntraTable::<S>::new(entrant).modes[slot], byte_stride(dst));
        let [width, height, columns, rows] =
            [self.width, self.height, self.inside[0], self.inside[1]].map(|count| count as i32);
        let (angle, max) = (self.parameter() as i32, entrant.depth.max_sample().into());
        // SAFETY: the caller's duty.
        move || unsafe {
            predict(dst.pointer, stride, corner.pointer, width, height, angle, columns, rows, max)
        }
    }
}

impl Rival for LumaDetail {
    const PEER: &str = "dav1d";

    unsafe fn rival<S: Sample>(
        self,
        LumaBuffers { detail, luma }: LumaBuffers<S>,
        _: &mut Arena,
        entrant: Entrant,
    ) -> impl Fn() + use<S> {
        let subsample = IntraTable::<S>::new(entrant).luma_detail[2 - self.layout];
        let (width, height, stride) = (self.width as i32, self.height as i32, byte_stride(luma));
        let (right, bottom) = ((width - self.columns as i32) / 4, (height - self.rows as i32) / 4);
        // SAFETY: the caller's duty.
        move || unsafe {
            subsample(detail.pointer, luma.pointer, stride, right, bottom, width, height)
        }
    }
}

impl Rival for ChromaFromLuma {
    const PEER: &str = "dav1d";

    unsafe fn rival<S: Sample>(
        self,
        ChromaBuffers { dst, corner, detail }: ChromaBuffers<S>,
        _: &mut Arena,
        entrant: Entrant,
    ) -> impl Fn() + use<S> {
        let predict = IntraTable::<S>::new(entrant).chroma_from_luma[DC_SLOTS[self.sides]];
        let (predict, stride) = (predict.expect("each form has an entry"), byte_stride(dst));
        let (width, height, alpha) = (self.width as i32, self.height as i32, self.alpha.into());
        let max = entrant.depth.max_sample().into();
        // SAFETY: the caller's duty.
        move || unsafe {
            predict(dst.pointer, stride, corner.pointer, width, height, detail.pointer, alpha, max)
        }
    }
}

impl Rival for Palette {
    const PEER: &str = "dav1d";

    unsafe fn rival<S: Sample>(
        self,
        PaletteBuffers { dst, colours, indices }: PaletteBuffers<S>,
        _: &mut Arena,
        entrant: Entrant,
    ) -> impl Fn() + use<S> {
        let (predict, stride) = (IntraTable::<S>::new(entrant).palette, byte_stride(dst));
        let (width, height) = (self.width as i32, self.height as i32);
        // SAFETY: the caller's duty.
        move || unsafe {
            predict(dst.pointer, stride, colours.pointer, indices.pointer, width, height)
        }
    }
}
