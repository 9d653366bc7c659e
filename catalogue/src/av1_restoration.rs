//! AV1 loop restoration.

use std::fmt;

use pelkit::av1::restoration::raw::{Edges, Projection};
use pelkit::av1::restoration::{Kernels, SelfGuided, Wiener};
use pelkit::{Error, Sample};

use crate::{Arena, Buffer, Content, Family, Generator, Recipe, Shape, Target};

pub(crate) const FAMILY: Family = Family {
    name: "av1.restoration",
    checked: || Stripe::checked().flat_map(|recipe| recipe.cases(Content::LEGAL)).collect(),
    timed: || Stripe::timed().flat_map(Recipe::timed_cases).collect(),
};

/// A unit's filter.
#[derive(Clone, Copy, Debug)]
#[expect(missing_docs, reason = "the library's own types")]
pub enum Filter {
    Wiener(Wiener),
    SelfGuided(SelfGuided),
}

impl Filter {
    /// The place of its entry in the table, which is the same in dav1d's.
    pub fn entry(self) -> usize {
        match self {
            Self::Wiener(Wiener { vertical: [0, ..], horizontal: [0, ..] }) => 1,
            Self::Wiener(_) => 0,
            Self::SelfGuided(SelfGuided { set: 14.., .. }) => 2,
            Self::SelfGuided(SelfGuided { set: 10.., .. }) => 3,
            Self::SelfGuided(_) => 4,
        }
    }

    /// One for each entry.
    fn typical() -> [Self; 5] {
        let wiener = |first| Wiener { vertical: [first, -7, 15], horizontal: [-first, -11, 30] };
        let guided = |set| Self::SelfGuided(SelfGuided { set, weights: [-32, 31] });
        [Self::Wiener(wiener(3)), Self::Wiener(wiener(0)), guided(14), guided(11), guided(4)]
    }

    /// The corners of the taps' ranges, and every set with the corners of the weights'.
    fn extreme() -> impl Iterator<Item = Self> {
        let taps = |n: usize| [[-5, 0, 10][n / 4], [-23, 8][n / 2 % 2], [-17, 46][n % 2]];
        let wiener = (0..12).flat_map(move |n| {
            [n, 11 - n]
                .map(|other| Self::Wiener(Wiener { vertical: taps(n), horizontal: taps(other) }))
        });
        let guided = (0..16).flat_map(|set| {
            [[-96, -32], [-96, 95], [31, -32], [31, 95]]
                .map(|weights| Self::SelfGuided(SelfGuided { set, weights }))
        });
        wiener.chain(guided)
    }
}

/// The part of a unit in one stripe, filtered in place.
#[derive(Clone, Copy, Debug)]
#[expect(missing_docs, reason = "the kernel's own parameters")]
pub struct Stripe {
    pub filter: Filter,
    pub width: usize,
    pub height: usize,
    /// The bits of its [`Edges`].
    pub edges: u32,
    /// Whether the contrast grows along a row, so that the variances take every size.
    pub is_graded: bool,
}

/// The buffers of [`Stripe`]. That of a missing side is null.
#[derive(Clone, Copy, Debug)]
#[expect(missing_docs, reason = "the kernel's own parameters")]
pub struct StripeBuffers<S> {
    pub block: Buffer<S>,
    pub left: Buffer<S>,
    pub above: Buffer<S>,
    pub below: Buffer<S>,
}

impl Stripe {
    /// Each entry with every set of edges and sizes round each vector's, and the extreme filters.
    pub fn checked() -> impl Iterator<Item = Self> {
        const WIDTHS: [usize; 24] = [
            1, 2, 3, 4, 5, 7, 8, 13, 14, 15, 16, 17, 29, 31, 32, 33, 61, 62, 63, 64, 65, 130, 383,
            384,
        ];
        let shapes = Filter::typical().into_iter().flat_map(|filter| {
            let stripe =
                move |width, height, edges| Self { filter, width, height, edges, is_graded: false };
            let widths = WIDTHS.into_iter().enumerate().flat_map(move |(index, width)| {
                [0, 15].map(|edges| stripe(width, 1 + index % 7, edges))
            });
            let edges = (0..16).flat_map(move |edges| [stripe(9, 1, edges), stripe(40, 6, edges)]);
            widths.chain(edges).chain([Self { is_graded: true, ..stripe(384, 64, 15) }])
        });
        let filters = Filter::extreme().flat_map(|filter| {
            [false, true].map(|is_graded| Self {
                filter,
                width: 96,
                height: 8,
                edges: 15,
                is_graded,
            })
        });
        shapes.chain(filters)
    }

    /// Each entry on a whole stripe of each size of unit.
    pub fn timed() -> impl Iterator<Item = Self> {
        Filter::typical().into_iter().flat_map(|filter| {
            [(32, 32), (64, 64), (128, 64), (256, 64)].map(|(width, height)| Self {
                filter,
                width,
                height,
                edges: 15,
                is_graded: true,
            })
        })
    }

    /// The columns that a row has before the block, and after it.
    pub fn margins(self) -> [usize; 2] {
        [4 * usize::from(self.has(Edges::LEFT)), 3 * usize::from(self.has(Edges::RIGHT))]
    }

    fn has(self, side: Edges) -> bool {
        Edges::from_bits(self.edges).contains(side)
    }

    fn sample<S: Sample>(self, generator: &mut Generator, x: isize, y: isize) -> S {
        // Lone samples and a chequerboard are worst for the taps and the variances, and flat areas
        // for the sums.
        let raises = match x.div_euclid(16) % 3 {
            0 => (x + y) & 1 == 0,
            1 => x & 3 == 0 && y & 3 == 0,
            _ => true,
        };
        let sample: i32 = generator.sample::<S>(raises).into();
        if !self.is_graded {
            return S::truncate(sample);
        }
        let (along, width) = (x.clamp(0, self.width as isize) as i32, self.width as i32);
        let max = i32::from(generator.depth.max_sample());
        S::truncate(max - sample * along / width * along / width)
    }
}

impl fmt::Display for Stripe {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}x{}/edges{}/", self.width, self.height, self.edges)?;
        match self.filter {
            Filter::Wiener(Wiener { vertical: [a, b, c], horizontal: [d, e, g] }) => {
                write!(f, "v{a},{b},{c}/h{d},{e},{g}")?;
            }
            Filter::SelfGuided(SelfGuided { set, weights: [a, b] }) => {
                write!(f, "set{set}/w{a},{b}")?
            }
        }
        f.write_str(if self.is_graded { "/graded" } else { "" })
    }
}

impl Recipe for Stripe {
    type Buffers<S: Sample> = StripeBuffers<S>;

    fn kernel(self) -> &'static str {
        [
            "av1.restoration.wiener_7",
            "av1.restoration.wiener_5",
            "av1.restoration.self_guided_5x5",
            "av1.restoration.self_guided_3x3",
            "av1.restoration.self_guided_both",
        ][self.filter.entry()]
    }

    fn lay_out<S: Sample>(self, arena: &mut Arena) -> StripeBuffers<S> {
        let (Self { width, height, .. }, margins) = (self, self.margins());
        let shape = Shape::block(width, height).with_margins([0, margins[1]], [0; 2]);
        let block =
            arena.in_place(shape, [width, height], |generator, x, y| self.sample(generator, x, y));
        let mut side = |side, shape, [left, top]: [isize; 2]| match self.has(side) {
            true => arena.input(shape, |generator, x, y| self.sample(generator, left + x, top + y)),
            false => Buffer::NULL,
        };
        let saved = Shape::block(width, 2).with_margins(margins, [0; 2]);
        StripeBuffers {
            block,
            left: side(Edges::LEFT, Shape::packed(4, height), [-4, 0]),
            above: side(Edges::TOP, saved, [0, -2]),
            below: side(Edges::BOTTOM, saved, [0, height as isize]),
        }
    }

    unsafe fn bind<S: Sample>(
        self,
        buffers: StripeBuffers<S>,
        Target { backend, depth }: Target,
    ) -> Result<impl Fn() + 'static, Error> {
        let table = Kernels::<S>::with_backend(depth, backend)?.table();
        let StripeBuffers { block, left, above, below } = buffers;
        let (Self { width, height, .. }, edges) = (self, Edges::from_bits(self.edges));
        let (taps, projection) = match self.filter {
            Filter::Wiener(taps) => (taps, Projection::default()),
            Filter::SelfGuided(filter) => (Wiener::default(), filter.projection()?),
        };
        macro_rules! call {
            ($entry:ident, $filter:ident) => {
                (table.$entry)(
                    block.pointer,
                    block.stride,
                    block.pointer,
                    block.stride,
                    left.pointer,
                    left.stride,
                    above.pointer,
                    above.stride,
                    below.pointer,
                    below.stride,
                    width,
                    height,
                    $filter,
                    edges,
                    depth,
                )
            };
        }
        let entry = self.filter.entry();
        // SAFETY: the caller keeps the buffers, which have the sizes that the entries ask for.
        Ok(move || unsafe {
            match entry {
                0 => call!(wiener_7, taps),
                1 => call!(wiener_5, taps),
                2 => call!(self_guided_5x5, projection),
                3 => call!(self_guided_3x3, projection),
                _ => call!(self_guided_both, projection),
            }
        })
    }
}
