//! BIO from two references.

use std::fmt;

use pelkit::avs3::raw::Source;
use pelkit::avs3::{Flow, Kernels, Window};
use pelkit::{BitDepth, Error, Sample};

use super::blocks::{DEPTHS, WIDTHS, WINDOWS, flow_field};
use super::interpolation::{Aim, Block};
use crate::{Arena, Buffer, Case, Content, Recipe, Shape, Target};

/// A block of BIO.
#[derive(Clone, Copy, Debug)]
pub struct Bio {
    /// The block's width.
    pub width: usize,
    /// The block's height.
    pub height: usize,
    window: Window,
    phases: [(usize, usize); 2],
    wants_flow: bool,
}

/// The buffers of [`Bio`].
#[derive(Clone, Copy, Debug)]
pub struct BioBuffers<S> {
    /// The samples.
    pub dst: Buffer<S>,
    /// The reference blocks, with their margins.
    pub sources: [Source<S>; 2],
    /// The flow field, or null.
    pub flow: *mut Flow,
}

impl Bio {
    /// A square block whose flow is not read.
    pub fn square(side: usize, window: Window, phases: [(usize, usize); 2]) -> Self {
        Self { width: side, height: side, window, phases, wants_flow: false }
    }

    /// Squares of 8 to 64 with each window, and a phase along both axes of both references.
    pub fn timed() -> impl Iterator<Item = Self> {
        WINDOWS.into_iter().flat_map(|window| {
            [8, 16, 32, 64].map(|side| Self::square(side, window, [(1, 2), (3, 1)]))
        })
    }
}

/// Each width in one band of rows, in two, and at its tallest. The phases take turns.
pub(super) fn checked() -> Vec<Case> {
    let sizes = WIDTHS.into_iter().flat_map(|width| [4, 16, 36, 128].map(|height| (width, height)));
    let blocks = sizes.flat_map(|size| WINDOWS.map(|window| (size, window)));
    let cases = |(turn, ((width, height), window)): (usize, ((usize, usize), Window))| {
        let phases = [turn, 7 * turn / 3].map(|n| (n % 4, n / 4 % 4));
        let contents = if width * height <= 512 { Content::LEGAL } else { &[Content::Random] };
        Bio { width, height, window, phases, wants_flow: turn % 5 != 0 }.cases(contents)
    };
    blocks.enumerate().flat_map(cases).collect()
}

impl fmt::Display for Bio {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { width, height, window, phases: [(x0, y0), (x1, y1)], wants_flow } = self;
        let flow = if *wants_flow { "/flow" } else { "" };
        write!(f, "window{}{flow}/x{x0}y{y0}+x{x1}y{y1}/{width}x{height}", window.side())
    }
}

impl Recipe for Bio {
    const DEPTHS: &[BitDepth] = DEPTHS;
    type Buffers<S: Sample> = BioBuffers<S>;

    fn kernel(self) -> &'static str {
        "avs3.bio.block"
    }

    fn lay_out<S: Sample>(self, arena: &mut Arena) -> BioBuffers<S> {
        let Self { width, height, .. } = self;
        let sources = [(0, Aim::GradientX), (1, Aim::GradientY)].map(|(list, aim)| {
            Block { width, height, phases: self.phases[list] }.source(arena, (true, true), aim)
        });
        let dst = arena.output(Shape::block(width, height));
        let flow =
            if self.wants_flow { flow_field(arena, width, height) } else { std::ptr::null_mut() };
        BioBuffers { dst, sources, flow }
    }

    unsafe fn bind<S: Sample>(
        self,
        buffers: BioBuffers<S>,
        target: Target,
    ) -> Result<impl Fn() + 'static, Error> {
        let bio = Kernels::<S>::with_backend(target.depth, target.backend)?.table().bio;
        let (Self { width, height, window, .. }, BioBuffers { dst, sources, flow }) =
            (self, buffers);
        // SAFETY: the caller keeps the buffers, which have the sizes that `BioFn` asks for.
        Ok(move || unsafe {
            bio(dst.pointer, dst.stride, sources.as_ptr(), width, height, window, flow)
        })
    }
}
