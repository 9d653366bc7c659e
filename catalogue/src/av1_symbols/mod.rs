//! AV1 symbol decoding. Every vector backend runs the same code: that of the target's baseline.

mod script;

use std::{fmt, ptr};

use pelkit::{Backend, BitDepth, Error, Sample};

pub use self::script::{Cdf, Kind, Reader, Script, Step};
use crate::{Arena, Content, Family, Generator, Recipe, Shape, Target};

pub(crate) const FAMILY: Family = Family {
    name: "av1.symbols",
    checked: || Symbols::checked().flat_map(|tile| tile.cases(Content::LEGAL)).collect(),
    timed: || Symbols::timed().flat_map(Recipe::timed_cases).collect(),
};

const STEPS: usize = 1024;
/// For each kind.
const CDFS: usize = 16;

/// A tile of symbols.
#[derive(Clone, Copy, Debug)]
pub struct Symbols {
    /// `None` is all kinds, at random.
    pub kind: Option<Kind>,
    /// Whether symbols update their CDFs.
    pub adapts: bool,
    /// The length of the data, which may end before the symbols do.
    pub bytes: usize,
}

impl Symbols {
    /// Each kind and their mixture, with enough data.
    pub fn timed() -> impl Iterator<Item = Self> {
        let kinds = Kind::ALL.map(Some).into_iter().chain([None]);
        kinds.map(|kind| Self { kind, adapts: true, bytes: 8 * STEPS })
    }

    /// Those with and without adaptation, and then data that ends early.
    pub fn checked() -> impl Iterator<Item = Self> {
        let whole = Self::timed().flat_map(|tile| [tile, Self { adapts: false, ..tile }]);
        whole.chain((1..=24).map(|bytes| Self { kind: None, adapts: true, bytes }))
    }
}

/// The number of values of a kind's `index`th CDF.
fn values(kind: Kind, index: usize) -> usize {
    match kind {
        Kind::Symbol4 => [4, 4, 4, 4, 4, 4, 3, 2][index % 8],
        Kind::Symbol8 => 8 - index % 7,
        Kind::Symbol16 => 16 - index % 13,
        Kind::HighToken => 4,
        _ => 2,
    }
}

fn cdf(generator: &mut Generator, values: usize) -> [u16; 16] {
    let mut cdf = [0; 16];
    cdf[..values - 1].fill_with(|| generator.value(1, 32767, true) as u16);
    if generator.content != Content::Illegal {
        cdf[..values - 1].sort_unstable_by(|a, b| b.cmp(a));
    }
    cdf[values - 1] = generator.value(0, 32, true) as u16;
    cdf
}

impl fmt::Display for Symbols {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const NAMES: [&str; 7] = ["4", "8", "16", "adaptive_bool", "bit", "bool", "high_token"];
        let name = self.kind.map_or("mixed", |kind| NAMES[kind as usize]);
        write!(f, "{name}-{}/{}", if self.adapts { "adapting" } else { "fixed" }, self.bytes)
    }
}

impl Recipe for Symbols {
    const DEPTHS: &[BitDepth] = &[BitDepth::Eight];

    type Buffers<S: Sample> = Script;

    fn kernel(self) -> &'static str {
        "av1.symbols.tile"
    }

    fn lay_out<S: Sample>(self, arena: &mut Arena) -> Script {
        let row = |length: usize| Shape::packed(length, 1);
        let data =
            arena.input(row(self.bytes), |generator, _, _| generator.value(0, 255, true) as u8);
        let steps = arena.input(row(STEPS), |Generator { random, .. }, _, _| {
            let kind = self.kind.unwrap_or(Kind::ALL[random.between(0, 6) as usize]);
            let index = random.between(0, CDFS as i32 - 1) as usize;
            let argument = match kind {
                Kind::Bool => random.between(1, 32767) as u16,
                _ => (kind as usize * CDFS + index) as u16,
            };
            Step { kind, values: values(kind, index) as u8, argument }
        });
        let count = Kind::ALL.len() * CDFS;
        let first: Vec<_> = (0..count)
            .map(|index| cdf(&mut arena.generator, values(Kind::ALL[index / CDFS], index % CDFS)))
            .collect();
        let first = arena.input(row(16 * count), |_, x, _| first.as_flattened()[x as usize]);
        Script {
            data: ptr::slice_from_raw_parts(data.pointer, self.bytes),
            adapts: self.adapts,
            steps: ptr::slice_from_raw_parts(steps.pointer, STEPS),
            first_cdfs: ptr::slice_from_raw_parts(first.pointer.cast(), count),
            symbols: arena.output(row(STEPS)).pointer,
        }
    }

    unsafe fn bind<S: Sample>(
        self,
        script: Script,
        target: Target,
    ) -> Result<impl Fn() + 'static, Error> {
        if !target.backend.is_available() {
            return Err(Error::BackendUnavailable(target.backend));
        }
        // SAFETY: the caller keeps the buffers.
        Ok(move || unsafe { script.play_inlined(target.backend == Backend::Scalar) })
    }
}
