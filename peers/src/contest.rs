//! One case of the catalogue, run by us and by a peer on the same buffers.

use anyhow::{Result, ensure};
use pelkit::{Backend, BitDepth, Sample};
use pelkit_catalogue::{Arena, Case, Layout, Recipe, Target};
use serde::Serialize;

use crate::timing::{Repeater, race, repeater};

/// The vector backends that this CPU runs, the lowest first.
pub fn levels() -> Result<Vec<Backend>> {
    let mut levels: Vec<Backend> =
        Backend::available().filter(|&backend| backend != Backend::Scalar).collect();
    ensure!(!levels.is_empty(), "this CPU has no vector backend");
    levels.reverse();
    Ok(levels)
}

/// How a peer does the work of a recipe.
pub trait Rival: Recipe {
    const PEER: &str;
    /// False for a baseline that stands in for a peer, and so computes something else.
    const IS_SAME_JOB: bool = true;

    /// The peer's call at the target's level. Any buffers of its own go in `spare`.
    ///
    /// # Safety
    /// The buffers must come from this recipe's `lay_out` with [`Layout::ALIGNED`], both arenas must
    /// outlive the calls, and the CPU must run the level.
    unsafe fn rival<S: Sample>(
        self,
        buffers: Self::Buffers<S>,
        spare: &mut Arena,
        target: Target,
    ) -> impl Fn() + use<Self, S> + 'static;

    /// The contests of the recipe's timed cases.
    fn contests(self) -> [Contest; 2] {
        self.timed_cases().map(|case| {
            let enter = move |case: &Case, levels: &[Backend]| match case.depth {
                BitDepth::Eight => enter::<u8>(self, case, levels),
                _ => enter::<u16>(self, case, levels),
            };
            Contest { case, peer: Self::PEER, enter: Box::new(enter) }
        })
    }
}

type Enter = dyn Fn(&Case, &[Backend]) -> Result<Sides>;

pub struct Contest {
    pub case: Case,
    peer: &'static str,
    enter: Box<Enter>,
}

/// Our call and the peer's at each level, with the memory that they use.
pub struct Sides {
    pub ours: Vec<Repeater<'static>>,
    pub theirs: Vec<Repeater<'static>>,
    _arenas: [Arena; 2],
}

#[derive(Serialize)]
pub struct Measurement {
    pub family: &'static str,
    pub case: String,
    pub bit_depth: u32,
    pub backend: &'static str,
    pub ours_ns: f64,
    pub peer: &'static str,
    pub peer_ns: f64,
}

impl Measurement {
    pub fn ratio(&self) -> f64 {
        self.peer_ns / self.ours_ns
    }
}

impl Contest {
    /// Binds both sides at each level, and checks that their outputs are equal.
    pub fn sides(&self, levels: &[Backend]) -> Result<Sides> {
        (self.enter)(&self.case, levels)
    }

    /// Times every level, the lowest first. The peer gets its fastest code at or below each.
    pub fn measure(&self, family: &'static str, levels: &[Backend]) -> Result<Vec<Measurement>> {
        let sides = self.sides(levels)?;
        let times = race(
            &sides
                .ours
                .iter()
                .zip(&sides.theirs)
                .flat_map(|(ours, theirs)| [ours, theirs])
                .collect::<Vec<_>>(),
        );
        let mut peer_ns = f64::INFINITY;
        let measurement = |(level, times): (&Backend, &[f64])| {
            peer_ns = peer_ns.min(times[1]);
            Measurement {
                family,
                case: name_in(family, &self.case),
                bit_depth: self.case.depth.bits(),
                backend: level.name(),
                ours_ns: times[0],
                peer: self.peer,
                peer_ns,
            }
        };
        Ok(levels.iter().zip(times.chunks(2)).map(measurement).collect())
    }
}

/// A case's name within its family.
pub fn name_in(family: &str, case: &Case) -> String {
    let kernel = case.kernel.strip_prefix(family).unwrap_or(case.kernel);
    format!("{}/{}", kernel.trim_start_matches('.'), case.label)
}

fn enter<S: Sample>(recipe: impl Rival, case: &Case, levels: &[Backend]) -> Result<Sides> {
    fn is_same_job<R: Rival>(_: R) -> bool {
        R::IS_SAME_JOB
    }
    let [mut arena, mut spare] = [(); 2].map(|()| case.arena(Layout::ALIGNED));
    let buffers = recipe.lay_out::<S>(&mut arena);
    let (mut ours, mut theirs) = (Vec::new(), Vec::new());
    for &backend in levels {
        let target = Target { backend, depth: case.depth };
        // SAFETY: `Sides` keeps the arenas with the calls, and `bind` has checked the level.
        let calls = unsafe {
            [
                repeater(recipe.bind::<S>(buffers, target)?),
                repeater(recipe.rival::<S>(buffers, &mut spare, target)),
            ]
        };
        let results = calls.each_ref().map(|call| {
            arena.reset();
            call(1);
            arena.results()
        });
        ensure!(
            !is_same_job(recipe) || results[0] == results[1],
            "{case} on {backend} differs from the peer"
        );
        let [our_call, their_call] = calls;
        ours.push(our_call);
        theirs.push(their_call);
    }
    Ok(Sides { ours, theirs, _arenas: [arena, spare] })
}
