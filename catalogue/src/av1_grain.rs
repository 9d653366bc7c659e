//! AV1 film grain: templates, and the noise of a stripe.

use std::fmt;

use pelkit::av1::grain::raw::NoiseSource;
use pelkit::av1::grain::{GrainParameters, Kernels, PlaneGrain};
use pelkit::{Error, Sample};

use crate::{Arena, Buffer, Case, Content, Family, Generator, Recipe, Shape, Target};

pub(crate) const FAMILY: Family = Family { name: "av1.grain", checked, timed };

fn checked() -> Vec<Case> {
    let templates = Template::checked().flat_map(|recipe| recipe.cases(Content::LEGAL));
    templates.chain(Stripe::checked().flat_map(|recipe| recipe.cases(Content::LEGAL))).collect()
}

fn timed() -> Vec<Case> {
    let templates = Template::timed().flat_map(Recipe::timed_cases);
    templates.chain(Stripe::timed().flat_map(Recipe::timed_cases)).collect()
}

/// A plane, and its subsampling.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "their names say it")]
pub enum Component {
    Luma,
    U420,
    V422,
    U444,
}

impl Component {
    const ALL: [Self; 4] = [Self::Luma, Self::U420, Self::V422, Self::U444];

    /// From 0 to 2.
    pub fn plane(self) -> usize {
        [0, 1, 2, 1][self as usize]
    }

    /// Whether it has half of luma's columns, and half of its rows.
    pub fn subsampling(self) -> (bool, bool) {
        (matches!(self, Self::U420 | Self::V422), self == Self::U420)
    }

    fn name(self) -> &'static str {
        ["luma", "420", "422", "444"][self as usize]
    }
}

/// Parameters whose filter is stable if the content is random, as a stream's is.
fn parameters(generator: &mut Generator) -> GrainParameters {
    let reach =
        if matches!(generator.content, Content::Random | Content::Illegal) { 6 } else { 127 };
    let is_illegal = generator.content == Content::Illegal;
    let mut draw = |least: i32, largest: i32| match is_illegal {
        true => generator.random.between(least, largest),
        false => generator.value(least, largest, true),
    };
    let plane = |_| PlaneGrain {
        point_count: 1,
        ar_coefficients: std::array::from_fn(|_| draw(-1 - reach, reach) as i8),
        mult: draw(-128, 127) as i8,
        luma_mult: draw(-128, 127) as i8,
        offset: draw(-256, 255) as i16,
        ..PlaneGrain::default()
    };
    GrainParameters {
        planes: std::array::from_fn(plane),
        seed: generator.random.between(0, 0xffff) as u16,
        scaling_shift: generator.random.between(8, 11) as u8,
        ar_shift: generator.random.between(6, 9) as u8,
        grain_scale_shift: generator.random.between(0, 3) as u8,
        ..GrainParameters::default()
    }
}

/// A template of any grain.
fn any_template<S: Sample>(arena: &mut Arena) -> *const S {
    let grain = |generator: &mut Generator, _, _| {
        let centre = 128 << (generator.depth.bits() - 8);
        S::truncate(generator.value(-centre, centre - 1, true))
    };
    arena.input(Shape::packed(82, 73), grain).pointer
}

/// One plane's template.
#[derive(Clone, Copy, Debug)]
#[expect(missing_docs, reason = "the kernel's own parameters")]
pub struct Template {
    pub component: Component,
    pub lag: u8,
    pub has_luma: bool,
}

/// The buffers of [`Template`].
#[derive(Clone, Copy, Debug)]
#[expect(missing_docs, reason = "the kernel's own parameters")]
pub struct TemplateBuffers<S> {
    pub dst: *mut S,
    pub luma: *const S,
    pub parameters: GrainParameters,
}

impl Template {
    /// Each component with each lag, and chroma also without luma's grain.
    pub fn checked() -> impl Iterator<Item = Self> {
        let lags =
            |component| (0..8).map(move |i| Self { component, lag: i / 2, has_luma: i % 2 == 0 });
        Component::ALL
            .into_iter()
            .flat_map(lags)
            .filter(|one| one.has_luma || one.component != Component::Luma)
    }

    /// Luma and 4:2:0 with each lag.
    pub fn timed() -> impl Iterator<Item = Self> {
        Self::checked().filter(|one| one.has_luma && one.component as usize <= 1)
    }
}

impl fmt::Display for Template {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "lag{}{}/{}",
            self.lag,
            if self.has_luma { "" } else { "-alone" },
            self.component.name()
        )
    }
}

impl Recipe for Template {
    type Buffers<S: Sample> = TemplateBuffers<S>;

    fn kernel(self) -> &'static str {
        "av1.grain.template"
    }

    fn lay_out<S: Sample>(self, arena: &mut Arena) -> TemplateBuffers<S> {
        let mut parameters =
            GrainParameters { ar_lag: self.lag, ..parameters(&mut arena.generator) };
        parameters.planes[0].point_count = self.has_luma.into();
        let (x, y) = self.component.subsampling();
        let written = [if x { 44 } else { 82 }, if y { 38 } else { 73 }];
        let dst = arena.in_place(Shape::packed(82, 73), written, |_, _, _| S::from(0x5a)).pointer;
        TemplateBuffers { dst, luma: any_template(arena), parameters }
    }

    unsafe fn bind<S: Sample>(
        self,
        TemplateBuffers { dst, luma, parameters }: TemplateBuffers<S>,
        Target { backend, depth }: Target,
    ) -> Result<impl Fn() + 'static, Error> {
        let make = Kernels::<S>::with_backend(depth, backend)?.table().make_template;
        let (plane, (x, y)) = (self.component.plane(), self.component.subsampling());
        // SAFETY: the caller keeps the buffers, which are whole templates.
        Ok(move || unsafe { make(dst, luma, &parameters, plane, x, y, depth) })
    }
}

/// One plane's stripe.
#[derive(Clone, Copy, Debug)]
#[expect(missing_docs, reason = "the kernel's own parameters")]
pub struct Stripe {
    pub component: Component,
    /// Of luma.
    pub size: (usize, usize),
    pub number: usize,
    /// Bits for the overlap, chroma's scaling from luma, the restricted range and the identity matrix.
    pub flags: u8,
}

/// The buffers of [`Stripe`].
#[derive(Clone, Copy, Debug)]
#[expect(missing_docs, reason = "the kernel's own parameters")]
pub struct StripeBuffers<S> {
    pub dst: Buffer<S>,
    pub src: Buffer<S>,
    pub luma: Buffer<S>,
    pub grain: *const S,
    pub scaling: *const [u8; 256],
    pub parameters: GrainParameters,
}

impl Stripe {
    /// Sizes on each side of a block, a vector and a chunk, with every flag.
    pub fn checked() -> impl Iterator<Item = Self> {
        const SIZES: [(usize, usize); 12] = [
            (1, 1),
            (2, 32),
            (31, 2),
            (33, 3),
            (34, 31),
            (64, 5),
            (66, 32),
            (127, 4),
            (128, 1),
            (130, 9),
            (255, 3),
            (578, 6),
        ];
        Component::ALL
            .into_iter()
            .flat_map(|component| {
                let variants = move |(index, size): (usize, _)| {
                    let flags = [1, 3, (4 + index as u8) % 16];
                    flags.map(|flags| Self {
                        component,
                        size,
                        number: (index + usize::from(flags / 2)) % 3 * 101,
                        flags,
                    })
                };
                SIZES
                    .into_iter()
                    .enumerate()
                    .flat_map(variants)
                    .enumerate()
                    .filter(|(i, one)| i % 3 < 2 || ![1, 3].contains(&one.flags))
            })
            .map(|(_, one)| one)
    }

    /// A stripe of 720p, with and without the overlap, and chroma with both kinds of scaling.
    pub fn timed() -> impl Iterator<Item = Self> {
        let flags = |component| {
            [0, 1, 3].map(|flags| Self { component, size: (1280, 32), number: 1, flags })
        };
        Component::ALL
            .into_iter()
            .flat_map(flags)
            .filter(|one| one.flags < 2 || one.component != Component::Luma)
    }

    /// The size in the plane's own samples.
    pub fn plane_size(self) -> (usize, usize) {
        let (x, y) = self.component.subsampling();
        (self.size.0.div_ceil(1 + usize::from(x)), self.size.1.div_ceil(1 + usize::from(y)))
    }
}

impl fmt::Display for Stripe {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { component, size: (width, height), number, flags } = self;
        write!(f, "{}-stripe{number}-flags{flags}/{width}x{height}", component.name())
    }
}

impl Recipe for Stripe {
    type Buffers<S: Sample> = StripeBuffers<S>;

    fn kernel(self) -> &'static str {
        "av1.grain.noise"
    }

    fn lay_out<S: Sample>(self, arena: &mut Arena) -> StripeBuffers<S> {
        let [overlap, chroma_scaling_from_luma, restricted_range, identity_matrix] =
            [1, 2, 4, 8].map(|bit| self.flags & bit != 0);
        let parameters = GrainParameters {
            overlap,
            chroma_scaling_from_luma,
            restricted_range,
            identity_matrix,
            ..parameters(&mut arena.generator)
        };
        let ((width, height), sample) =
            (self.plane_size(), |generator: &mut Generator, _, _| generator.sample(false));
        let scaling = arena
            .input(Shape::packed(256, 1), |generator, _, _| generator.value(0, 255, true) as u8);
        StripeBuffers {
            dst: arena.output(Shape::block(width, height)),
            src: arena.input(Shape::block(width, height), sample),
            luma: arena.input(Shape::block(self.size.0, self.size.1), sample),
            grain: any_template(arena),
            scaling: scaling.pointer.cast(),
            parameters,
        }
    }

    unsafe fn bind<S: Sample>(
        self,
        StripeBuffers { dst, src, luma, grain, scaling, parameters }: StripeBuffers<S>,
        Target { backend, depth }: Target,
    ) -> Result<impl Fn() + 'static, Error> {
        let (table, (width, height)) =
            (Kernels::<S>::with_backend(depth, backend)?.table(), self.plane_size());
        let add = (self.component as usize)
            .checked_sub(1)
            .map_or(table.luma_noise, |layout| table.chroma_noise[layout]);
        Ok(move || {
            let noise = NoiseSource {
                parameters: &parameters,
                plane: self.component.plane(),
                stripe: self.number,
                grain: grain.cast(),
                scaling,
                luma: luma.pointer.cast(),
                luma_stride: luma.stride,
                luma_width: self.size.0,
            };
            // SAFETY: the caller keeps the buffers, which have the sizes that `NoiseFn` asks for.
            unsafe {
                add(dst.pointer, dst.stride, src.pointer, src.stride, width, height, &noise, depth)
            }
        })
    }
}
