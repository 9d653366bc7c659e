//! dav1d's motion compensation, compound averages and edge emulation.

use std::cell::UnsafeCell;

use pelkit::Sample;
use pelkit::av1::Filter;
use pelkit_catalogue::av1_mc::{
    Average, AverageBuffers, Compound, CompoundBuffers, Edges, McBuffers, Prediction, Prep, Put,
};
use pelkit_catalogue::{Arena, Buffer, Random};

use crate::contest::{Contest, Rival};
use crate::dav1d::byte_stride;
use crate::dav1d::motion::{McTable, filter_index};
use crate::entrant::Entrant;
use crate::walk::{Place, Step};

pub fn contests() -> Vec<Contest> {
    let puts = Prediction::timed().map(|block| Put(block).contests());
    let preps = Prediction::timed().map(|block| Prep(block).contests());
    let others = Average::timed().map(Rival::contests).chain(Edges::timed().map(Rival::contests));
    puts.chain(preps)
        .chain(Compound::timed().map(Rival::contests))
        .chain(others)
        .flatten()
        .collect()
}

/// The width, the height and the two phases.
fn integers(block: Prediction) -> [i32; 4] {
    [block.width, block.height, block.phase_x, block.phase_y].map(|value| value as i32)
}

impl Rival for Put {
    const PEER: &str = "dav1d";

    unsafe fn rival<S: Sample>(
        self,
        buffers: McBuffers<S, S>,
        _: &mut Arena,
        entrant: Entrant,
    ) -> impl Fn() + use<S> {
        let put = McTable::<S>::new(entrant).put[filter_index(self.0.filter_pair)];
        let (McBuffers { dst, src }, [width, height, x, y]) = (buffers, integers(self.0));
        let (dst_stride, src_stride, max) =
            (byte_stride(dst), byte_stride(src), entrant.depth.max_sample().into());
        // SAFETY: the caller's duty.
        move || unsafe {
            put(dst.pointer, dst_stride, src.pointer, src_stride, width, height, x, y, max)
        }
    }
}

impl Rival for Prep {
    const PEER: &str = "dav1d";

    unsafe fn rival<S: Sample>(
        self,
        buffers: McBuffers<S, i16>,
        _: &mut Arena,
        entrant: Entrant,
    ) -> impl Fn() + use<S> {
        // SAFETY: the caller's duty.
        unsafe { prep(self, buffers, entrant) }
    }
}

/// # Safety
/// As for [`Rival::rival`].
unsafe fn prep<S: Sample>(
    recipe: Prep,
    buffers: McBuffers<S, i16>,
    entrant: Entrant,
) -> impl Fn() + 'static {
    let prep = McTable::<S>::new(entrant).prep[filter_index(recipe.0.filter_pair)];
    let (McBuffers { dst, src }, [width, height, x, y]) = (buffers, integers(recipe.0));
    let (src_stride, max) = (byte_stride(src), entrant.depth.max_sample().into());
    // SAFETY: the caller's duty.
    move || unsafe { prep(dst.pointer, src.pointer, src_stride, width, height, x, y, max) }
}

impl Rival for Average {
    const PEER: &str = "dav1d";

    unsafe fn rival<S: Sample>(
        self,
        buffers: AverageBuffers<S>,
        _: &mut Arena,
        entrant: Entrant,
    ) -> impl Fn() + use<S> {
        // SAFETY: the caller's duty.
        unsafe { average(self, buffers, entrant) }
    }
}

/// # Safety
/// As for [`Rival::rival`].
unsafe fn average<S: Sample>(
    recipe: Average,
    buffers: AverageBuffers<S>,
    entrant: Entrant,
) -> impl Fn() + 'static {
    let McTable { average, weighted_average, .. } = McTable::<S>::new(entrant);
    let (dst, stride, [first, second]) =
        (buffers.dst.pointer, byte_stride(buffers.dst), buffers.inputs.map(|input| input.pointer));
    let (width, height, max) =
        (recipe.width as i32, recipe.height as i32, entrant.depth.max_sample().into());
    // SAFETY: the caller's duty.
    move || unsafe {
        match recipe.weight {
            None => average(dst, stride, first, second, width, height, max),
            Some(weight) => {
                weighted_average(dst, stride, first, second, width, height, weight as i32, max)
            }
        }
    }
}

#[repr(align(64))]
struct Intermediate(UnsafeCell<[i16; 128 * 128]>);

thread_local! {
    static INTERMEDIATES: [Intermediate; 2] = const { [const { Intermediate(UnsafeCell::new([0; 128 * 128])) }; 2] };
}

impl Rival for Compound {
    const PEER: &str = "dav1d";

    unsafe fn rival<S: Sample>(
        self,
        buffers: CompoundBuffers<S>,
        _: &mut Arena,
        entrant: Entrant,
    ) -> impl Fn() + use<S> {
        let Prediction { width, height, .. } = self.first;
        let (predictions, weight) = (self.predictions(), (self.weight != 8).then_some(self.weight));
        // A decoder has one pair of intermediates for all its blocks, which stays in the cache.
        let inputs = INTERMEDIATES.with(|pair| {
            pair.each_ref().map(|values| Buffer { pointer: values.0.get().cast(), stride: 0 })
        });
        // SAFETY: the caller's duty, and the intermediates hold any block.
        let (first, second, average) = unsafe {
            let half = |i: usize| {
                prep(
                    Prep(predictions[i]),
                    McBuffers { dst: inputs[i], src: buffers.sources[i] },
                    entrant,
                )
            };
            (
                half(0),
                half(1),
                average(
                    Average { width, height, weight },
                    AverageBuffers { dst: buffers.dst, inputs },
                    entrant,
                ),
            )
        };
        move || {
            first();
            second();
            average();
        }
    }
}

impl Rival for Edges {
    const PEER: &str = "dav1d";

    unsafe fn rival<S: Sample>(
        self,
        buffers: McBuffers<S, S>,
        _: &mut Arena,
        entrant: Entrant,
    ) -> impl Fn() + use<S> {
        let copy = McTable::<S>::new(entrant).emulate_edges;
        let [width, height, plane_width, plane_height] =
            [self.width, self.height, self.plane_width, self.plane_height]
                .map(|side| side as isize);
        let (McBuffers { dst, src }, Self { x, y, .. }) = (buffers, self);
        let (dst_stride, src_stride) = (byte_stride(dst), byte_stride(src));
        // SAFETY: the caller's duty.
        move || unsafe {
            copy(
                width,
                height,
                plane_width,
                plane_height,
                x,
                y,
                dst.pointer,
                dst_stride,
                src.pointer,
                src_stride,
            )
        }
    }
}

pub fn walks() -> Vec<Contest> {
    Put::walks().into_iter().chain(Compound::walks()).collect()
}

/// The regular filter: 45% in both directions, 29% copies, and the rest in one direction.
fn draw_prediction(side: usize, random: &mut Random) -> Prediction {
    let (x, y) = (random.between(1, 15) as usize, random.between(1, 15) as usize);
    let (phase_x, phase_y) = match random.between(0, 99) {
        0..45 => (x, y),
        45..74 => (0, 0),
        74..87 => (x, 0),
        _ => (0, y),
    };
    Prediction {
        width: side,
        height: side,
        phase_x,
        phase_y,
        filter_pair: Some((Filter::Regular, Filter::Regular)),
    }
}

impl Step for Put {
    const KERNEL: &str = "av1.mc.put_walk";
    const SHARES: [i32; 5] = [37, 36, 19, 6, 2];

    fn draw<S: Sample>(
        side: usize,
        place: Place<S>,
        random: &mut Random,
    ) -> (Self, McBuffers<S, S>) {
        (
            Self(draw_prediction(side, random)),
            McBuffers { dst: place.dst, src: place.sources(random)[0] },
        )
    }
}

impl Step for Compound {
    const KERNEL: &str = "av1.mc.compound_walk";
    const SHARES: [i32; 5] = [38, 37, 19, 6, 0];

    fn draw<S: Sample>(
        side: usize,
        place: Place<S>,
        random: &mut Random,
    ) -> (Self, CompoundBuffers<S>) {
        let (first, second) = (draw_prediction(side, random), draw_prediction(side, random));
        let buffers = CompoundBuffers { dst: place.dst, sources: place.sources(random) };
        (Self { first, second_phases: (second.phase_x, second.phase_y), weight: 8 }, buffers)
    }
}
