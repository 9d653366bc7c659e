//! The making of a template.

use std::fmt;

use pelkit::av1::grain::{GrainParameters, Kernels};
use pelkit::{Error, Sample};

use super::inputs::{Component, any_template, parameters};
use crate::{Arena, Recipe, Shape, Target};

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
