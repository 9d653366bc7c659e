//! How x265 does the work of each HEVC recipe.

use std::ffi::c_int;

use pelkit::Sample;
use pelkit::hevc::{BlockSize, Mode};
use pelkit_catalogue::hevc_intra::{
    AllAngles, Filter, Gather, InPlace, IntraBuffers, Modes, Pattern, Predict,
};
use pelkit_catalogue::{Arena, Buffer, Random, Shape};

use super::primitives::{Intra, Neighbours, fill};
use crate::contest::{Contest, Rival};
use crate::entrant::Entrant;
use crate::walk::{Place, Step};

pub fn contests() -> Vec<Contest> {
    (Gather::timed().flat_map(Rival::contests))
        .chain(Filter::timed().flat_map(Rival::contests))
        .chain(Predict::timed().flat_map(Rival::contests))
        .chain(AllAngles::timed().flat_map(Rival::contests))
        .chain(InPlace::timed().flat_map(Rival::contests))
        .collect()
}

pub fn walks() -> Vec<Contest> {
    Predict::walks().into()
}

impl Step for Predict {
    const KERNEL: &str = "hevc.intra.walk";
    const SHARES: [i32; 5] = [0, 25, 25, 25, 25];

    fn draw<S: Sample>(
        side: usize,
        place: Place<S>,
        random: &mut Random,
    ) -> (Self, IntraBuffers<S>) {
        let size = BlockSize::new(side).expect("the shares have no other sides");
        let mode = Mode::new(random.between(0, 34) as u32).expect("there are 35 modes");
        (
            Self { size, modes: Modes::One(mode), filter_edges: side < 32 },
            IntraBuffers { dst: place.dst, src: place.edges },
        )
    }
}

/// The pattern in x265's luma units of 4 samples.
fn neighbours(Pattern { size, left, corner, above, .. }: Pattern) -> Neighbours {
    let units = size.side() / 2;
    let mut is_available = [false; 65];
    is_available[units] = corner;
    for unit in 0..units {
        is_available[units - 1 - unit] = left >> (4 * unit) & 1 == 1;
        is_available[units + 1 + unit] = above >> (4 * unit) & 1 == 1;
    }
    Neighbours {
        available_units: is_available.map(c_int::from).iter().sum(),
        total_units: 2 * units as c_int + 1,
        above_units: units as c_int,
        left_units: units as c_int,
        unit_width: 4,
        unit_height: 4,
        log2_side: size.side().ilog2() as c_int,
        is_available,
    }
}

/// Whether luma is predicted from filtered references, which x265 leaves to its callers.
fn is_filtered(size: BlockSize, mode: Mode) -> bool {
    let distance = mode.number().abs_diff(10).min(mode.number().abs_diff(26));
    mode != Mode::DC && distance > [10, 7, 1, 0][size.index()]
}

/// Room for references, with the padding that x265 gives them.
fn spare_references<S: Sample>(spare: &mut Arena) -> *mut S {
    spare.output(Shape::packed(258, 1)).pointer
}

impl Rival for Gather {
    const PEER: &str = "x265";

    unsafe fn rival<S: Sample>(
        self,
        IntraBuffers { dst, src }: IntraBuffers<S>,
        _: &mut Arena,
        _: Entrant,
    ) -> impl Fn() + use<S> {
        let (fill, neighbours) = (fill::<S>(), neighbours(self.0));
        // SAFETY: the caller's duty. A timed pattern's plane holds every neighbour.
        move || unsafe { fill(src.pointer, src.stride, &neighbours, dst.pointer) }
    }
}

impl Rival for Filter {
    const PEER: &str = "x265";

    unsafe fn rival<S: Sample>(
        self,
        IntraBuffers { dst, src }: IntraBuffers<S>,
        _: &mut Arena,
        entrant: Entrant,
    ) -> impl Fn() + use<S> {
        let filter = Intra::<S>::new(self.size, entrant.backend).filter;
        // SAFETY: the caller's duty.
        move || unsafe { filter(src.pointer, dst.pointer) }
    }
}

impl Rival for Predict {
    const PEER: &str = "x265";

    unsafe fn rival<S: Sample>(
        self,
        IntraBuffers { dst, src }: IntraBuffers<S>,
        _: &mut Arena,
        entrant: Entrant,
    ) -> impl Fn() + use<S> {
        let table = Intra::<S>::new(self.size, entrant.backend).predict;
        let entry = |mode: Mode| (mode.number() as c_int, table[mode.number() as usize]);
        let entries: Vec<_> = self.modes.list().into_iter().map(entry).collect();
        move || {
            for &(mode, predict) in &entries {
                // SAFETY: the caller's duty.
                unsafe {
                    predict(dst.pointer, dst.stride, src.pointer, mode, self.filter_edges.into())
                };
            }
        }
    }
}

/// Where x265 has no such kernel, it gets a call for each mode. A horizontal mode is its mirror image
/// on references whose sides were exchanged beforehand, which spares x265 its transposition.
impl Rival for AllAngles {
    const PEER: &str = "x265";

    unsafe fn rival<S: Sample>(
        self,
        [dst, unfiltered, filtered]: [Buffer<S>; 3],
        spare: &mut Arena,
        entrant: Entrant,
    ) -> impl Fn() + use<S> {
        let (intra, n) = (Intra::<S>::new(self.size, entrant.backend), self.size.side());
        let exchanged = [unfiltered, filtered].map(|references| {
            let side = 2 * n as isize;
            let other = |x: isize| if x == 0 { 0 } else { (x - 1 + side) % (2 * side) + 1 };
            // SAFETY: the caller keeps the references, and `other` stays within them.
            spare.input(Shape::packed(4 * n + 1, 1), |_, x, _| unsafe {
                *references.at(other(x), 0)
            })
        });
        let call = |mode: Mode| {
            let (number, choice) =
                (mode.number() as usize, usize::from(is_filtered(self.size, mode)));
            let (vertical, references) = if number < 18 {
                (36 - number, exchanged)
            } else {
                (number, [unfiltered, filtered])
            };
            (
                intra.predict[vertical],
                dst.at(0, number as isize - 2),
                references[choice].pointer,
                vertical as c_int,
            )
        };
        let (calls, edges): (Vec<_>, c_int) =
            (Mode::all().skip(2).map(call).collect(), self.filter_edges.into());
        // SAFETY: the caller's duty.
        move || unsafe {
            if let Some(all_angles) = intra.all_angles {
                return all_angles(dst.pointer, unfiltered.pointer, filtered.pointer, edges);
            }
            for &(predict, block, references, mode) in &calls {
                predict(block, n as isize, references, mode, edges);
            }
        }
    }
}

impl Rival for InPlace {
    const PEER: &str = "x265";

    unsafe fn rival<S: Sample>(
        self,
        block: Buffer<S>,
        spare: &mut Arena,
        entrant: Entrant,
    ) -> impl Fn() + use<S> {
        let (size, fill, neighbours) = (self.pattern.size, fill::<S>(), neighbours(self.pattern));
        let (intra, edges) =
            (Intra::<S>::new(size, entrant.backend), c_int::from(size.side() < 32));
        let [unfiltered, filtered] = [(); 2].map(|()| spare_references::<S>(spare));
        let modes: Vec<_> = self
            .modes
            .list()
            .into_iter()
            .map(|mode| (mode.number(), is_filtered(size, mode)))
            .collect();
        // SAFETY: the caller's duty. A timed pattern's plane holds every neighbour.
        move || unsafe {
            for &(mode, is_filtered) in &modes {
                fill(block.pointer, block.stride, &neighbours, unfiltered);
                if is_filtered {
                    (intra.filter)(unfiltered, filtered);
                }
                let references = if is_filtered { filtered } else { unfiltered };
                intra.predict[mode as usize](
                    block.pointer,
                    block.stride,
                    references,
                    mode as c_int,
                    edges,
                );
            }
        }
    }
}
