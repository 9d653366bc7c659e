//! One case of the catalogue, run by us and by a peer on the same buffers.

use anyhow::{Result, ensure};
use pelkit::{Backend, BitDepth, Sample};
use pelkit_catalogue::{Arena, Case, Content, Layout, Recipe, Target};
use serde::Serialize;

use crate::entrant::Entrant;
use crate::timing::{Repeater, race, repeater};

/// The peer whose signatures we have entries for, and whose C stands beside our scalar.
const DAV1D: &str = "dav1d";

/// Where and how the sides are compared.
#[derive(Clone)]
pub struct Rules {
    /// The lowest first.
    pub levels: Vec<Backend>,
    /// Whether we are called through our raw entries even where we have the peer's signatures.
    pub is_native: bool,
    /// Whether the peer runs its C at every level. Its assembly need not be exact on the worst inputs.
    pub is_against_c: bool,
}

impl Rules {
    /// Every level that this CPU runs.
    pub fn new(is_native: bool) -> Self {
        let mut levels: Vec<Backend> = Backend::available().collect();
        levels.reverse();
        Self { levels, is_native, is_against_c: false }
    }
}

/// How a peer does the work of a recipe.
pub trait Rival: Recipe {
    const PEER: &str;
    /// False for a baseline that stands in for a peer, and so computes something else.
    const IS_SAME_JOB: bool = true;

    /// The call through the peer's interface. Any buffers of its own go in `spare`.
    ///
    /// # Safety
    /// The buffers must come from this recipe's `lay_out` with [`Layout::ALIGNED`], both arenas must
    /// outlive the calls, and the CPU must run the level.
    unsafe fn rival<S: Sample>(
        self,
        buffers: Self::Buffers<S>,
        spare: &mut Arena,
        entrant: Entrant,
    ) -> impl Fn() + use<Self, S> + 'static;

    /// The contests of the recipe's timed cases.
    fn contests(self) -> [Contest; 2] {
        self.timed_cases().map(|case| self.contest(case))
    }

    /// Those of its cases with each of `contents`.
    fn comparisons(self, contents: &[Content]) -> impl Iterator<Item = Contest> {
        self.cases(contents).map(move |case| self.contest(case))
    }

    /// The contest of one of the recipe's cases.
    fn contest(self, case: Case) -> Contest {
        let enter = move |case: &Case, rules: &Rules| match case.depth {
            BitDepth::Eight => enter::<u8, _>(self, case, rules),
            _ => enter::<u16, _>(self, case, rules),
        };
        Contest { case, peer: Self::PEER, enter: Box::new(enter) }
    }
}

type Enter = dyn Fn(&Case, &Rules) -> Result<Sides>;

pub struct Contest {
    pub case: Case,
    peer: &'static str,
    enter: Box<Enter>,
}

/// Our call and the peer's at each level, with the memory that they use.
pub struct Sides {
    pub levels: Vec<Backend>,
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
    pub fn sides(&self, rules: &Rules) -> Result<Sides> {
        (self.enter)(&self.case, rules)
    }

    /// Times every level, the lowest first. The peer gets its fastest code at or below each.
    pub fn measure(&self, family: &'static str, rules: &Rules) -> Result<Vec<Measurement>> {
        let sides = self.sides(rules)?;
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
        Ok(sides.levels.iter().zip(times.chunks(2)).map(measurement).collect())
    }
}

/// A case's name within its family.
pub fn name_in(family: &str, case: &Case) -> String {
    let kernel = case.kernel.strip_prefix(family).unwrap_or(case.kernel);
    format!("{}/{}", kernel.trim_start_matches('.'), case.label)
}

fn enter<S: Sample, R: Rival>(recipe: R, case: &Case, rules: &Rules) -> Result<Sides> {
    let mut levels = rules.levels.clone();
    levels.retain(|&level| level != Backend::Scalar || R::PEER == DAV1D);
    let [mut arena, mut spare] = [(); 2].map(|()| case.arena(Layout::ALIGNED));
    let buffers = recipe.lay_out::<S>(&mut arena);
    let (mut ours, mut theirs) = (Vec::new(), Vec::new());
    for &backend in &levels {
        let depth = case.depth;
        // SAFETY: `Sides` keeps the arenas with the calls, and `bind` has checked the level.
        let calls = unsafe {
            let native = recipe.bind::<S>(buffers, Target { backend, depth })?;
            let mut through_peer = |is_ours: bool| {
                let backend =
                    if rules.is_against_c && !is_ours { Backend::Scalar } else { backend };
                repeater(recipe.rival::<S>(
                    buffers,
                    &mut spare,
                    Entrant { is_ours, backend, depth },
                ))
            };
            let is_native = rules.is_native || R::PEER != DAV1D;
            [if is_native { repeater(native) } else { through_peer(true) }, through_peer(false)]
        };
        let results = calls.each_ref().map(|call| {
            arena.reset();
            call(1);
            arena.results()
        });
        ensure!(
            !R::IS_SAME_JOB || results[0] == results[1],
            "{case} on {backend} differs from the peer"
        );
        let [our_call, their_call] = calls;
        ours.push(our_call);
        theirs.push(their_call);
    }
    Ok(Sides { levels, ours, theirs, _arenas: [arena, spare] })
}
