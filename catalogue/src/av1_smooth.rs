//! AV1 smooth intra prediction.

use std::fmt;

use pelkit::av1::{Kernels, SmoothMode};
use pelkit::{Error, Sample};

use crate::av1_intra::sizes;
use crate::{Arena, Buffer, Content, Family, Recipe, Shape, Target};

pub(crate) const FAMILY: Family = Family {
    name: "av1.smooth",
    checked: || Smooth::all().flat_map(|recipe| recipe.cases(Content::LEGAL)).collect(),
    timed: || Smooth::all().flat_map(Recipe::timed_cases).collect(),
};

/// One mode at one size.
#[derive(Clone, Copy, Debug)]
#[expect(missing_docs, reason = "the kernel's own parameters")]
pub struct Smooth {
    pub mode: SmoothMode,
    pub width: usize,
    pub height: usize,
}

/// The buffers of [`Smooth`].
#[derive(Clone, Copy, Debug)]
pub struct SmoothBuffers<S> {
    /// The prediction.
    pub dst: Buffer<S>,
    /// The left column from the bottom, the corner, which is the origin, and the row above.
    pub corner: Buffer<S>,
}

impl Smooth {
    /// The three modes at the 19 sizes.
    pub fn all() -> impl Iterator<Item = Self> {
        let modes = [SmoothMode::Both, SmoothMode::Vertical, SmoothMode::Horizontal];
        sizes(64).flat_map(move |(width, height)| modes.map(|mode| Self { mode, width, height }))
    }
}

impl fmt::Display for Smooth {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}x{}", self.width, self.height)
    }
}

impl Recipe for Smooth {
    type Buffers<S: Sample> = SmoothBuffers<S>;

    fn kernel(self) -> &'static str {
        match self.mode {
            SmoothMode::Both => "av1.smooth.both",
            SmoothMode::Vertical => "av1.smooth.vertical",
            SmoothMode::Horizontal => "av1.smooth.horizontal",
        }
    }

    fn lay_out<S: Sample>(self, arena: &mut Arena) -> SmoothBuffers<S> {
        // The differences are largest when the two far samples oppose all the others.
        let is_far = |x: isize| x == self.width as isize || x == -(self.height as isize);
        let edges = Shape::packed(1, 1).with_margins([self.height, self.width], [0, 0]);
        let corner = arena.input(edges, |generator, x, _| generator.sample(!is_far(x)));
        SmoothBuffers { dst: arena.output(Shape::block(self.width, self.height)), corner }
    }

    unsafe fn bind<S: Sample>(
        self,
        buffers: SmoothBuffers<S>,
        target: Target,
    ) -> Result<impl Fn() + 'static, Error> {
        let table = Kernels::<S>::with_backend(target.depth, target.backend)?.table();
        let smooth = match self.mode {
            SmoothMode::Both => table.smooth,
            SmoothMode::Vertical => table.smooth_v,
            SmoothMode::Horizontal => table.smooth_h,
        };
        let (Self { width, height, .. }, SmoothBuffers { dst, corner }) = (self, buffers);
        let (above, left_upward) = (corner.at(1, 0), corner.at(-(height as isize), 0));
        // SAFETY: the caller keeps the buffers, which have the sizes that `SmoothFn` asks for.
        Ok(move || unsafe { smooth(dst.pointer, dst.stride, above, left_upward, width, height) })
    }
}
