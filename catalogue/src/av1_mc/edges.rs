//! Edge emulation.

use std::fmt;

use pelkit::av1::Kernels;
use pelkit::{Error, Sample};

use super::predict::McBuffers;
use crate::{Arena, Case, Content, Recipe, Shape, Target};

/// A padded copy of the block at (`x`, `y`) of a plane.
#[derive(Clone, Copy, Debug)]
#[expect(missing_docs, reason = "the kernel's own parameters")]
pub struct Edges {
    pub width: usize,
    pub height: usize,
    pub plane_width: usize,
    pub plane_height: usize,
    pub x: isize,
    pub y: isize,
}

impl Edges {
    /// Blocks with the 8-tap filter's margins, over the top-left corner and over the right edge.
    pub fn timed() -> impl Iterator<Item = Self> {
        [8, 32].into_iter().flat_map(|block| {
            let side = block + 7;
            [(-5, -4), (134 - side as isize, 9)].map(|(x, y)| Self {
                width: side,
                height: side,
                plane_width: 128,
                plane_height: 64,
                x,
                y,
            })
        })
    }

    pub(super) fn checked() -> impl Iterator<Item = Case> {
        let mut recipes = Vec::new();
        for (width, height, plane_width, plane_height) in
            [(1, 1, 1, 1), (9, 3, 2, 7), (37, 5, 50, 2), (136, 4, 70, 3)]
        {
            let far =
                [(i32::MIN as isize, i32::MAX as isize), (i32::MAX as isize, i32::MIN as isize)];
            let sweep = (-(width as isize) - 1..=plane_width as isize + 1)
                .map(|x| (x, x.rem_euclid(15) - 6));
            recipes.extend(sweep.chain(far).map(|(x, y)| Self {
                width,
                height,
                plane_width,
                plane_height,
                x,
                y,
            }));
        }
        recipes.into_iter().flat_map(|recipe| recipe.cases(&[Content::Random]))
    }
}

impl fmt::Display for Edges {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { width, height, plane_width, plane_height, x, y } = self;
        write!(f, "x{x}y{y}of{plane_width}x{plane_height}/{width}x{height}")
    }
}

impl Recipe for Edges {
    type Buffers<S: Sample> = McBuffers<S, S>;

    fn kernel(self) -> &'static str {
        "av1.mc.emulate_edges"
    }

    fn lay_out<S: Sample>(self, arena: &mut Arena) -> McBuffers<S, S> {
        let src = arena
            .input(Shape::block(self.plane_width, self.plane_height), |generator, _, _| {
                generator.sample(true)
            });
        McBuffers { dst: arena.output(Shape::block(self.width, self.height)), src }
    }

    unsafe fn bind<S: Sample>(
        self,
        buffers: McBuffers<S, S>,
        target: Target,
    ) -> Result<impl Fn() + 'static, Error> {
        let copy = Kernels::<S>::with_backend(target.depth, target.backend)?.table().emulate_edges;
        let (Self { width, height, plane_width, plane_height, x, y }, McBuffers { dst, src }) =
            (self, buffers);
        // SAFETY: the caller keeps the buffers, which have the sizes that `EmulateEdgesFn` asks for.
        Ok(move || unsafe {
            copy(
                dst.pointer,
                dst.stride,
                src.pointer,
                src.stride,
                width,
                height,
                plane_width,
                plane_height,
                x,
                y,
            )
        })
    }
}
