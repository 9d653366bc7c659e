//! The modes that predict from a block's edges alone.

use std::fmt;

use pelkit::av1::intra::{self, EdgeFilter, Kernels};
use pelkit::{Error, Sample};

use super::blocks::{SIDES, index, sizes, timed_sizes};
use crate::{Arena, Buffer, Content, Recipe, Shape, Target};

/// What picks an entry, and its parameter.
#[derive(Clone, Copy, Debug)]
#[expect(missing_docs, reason = "the standard's own names")]
pub enum Mode {
    /// With 1 for the row above, plus 2 for the left column.
    Dc(usize),
    Vertical,
    Horizontal,
    Paeth,
    Directional(u16, EdgeFilter),
    Recursive(u8),
}

/// One mode at one size.
#[derive(Clone, Copy, Debug)]
#[expect(missing_docs, reason = "the kernel's own parameters")]
pub struct Predict {
    pub mode: Mode,
    pub width: usize,
    pub height: usize,
    /// The columns and the rows that are inside the picture.
    pub inside: [usize; 2],
}

/// The buffers of [`Predict`].
#[derive(Clone, Copy, Debug)]
pub struct PredictBuffers<S> {
    /// The prediction.
    pub dst: Buffer<S>,
    /// The left column from the bottom, the corner, which is the origin, and the row above.
    pub corner: Buffer<S>,
}

impl Predict {
    fn new(mode: Mode, (width, height): (usize, usize)) -> Self {
        Self { mode, width, height, inside: [width, height] }
    }

    /// Every mode and angle at every size, with each filter that makes a difference there, and blocks
    /// that the picture's edge cuts.
    pub fn checked() -> impl Iterator<Item = Self> {
        let plain = (0..4).map(Mode::Dc).chain([Mode::Vertical, Mode::Horizontal, Mode::Paeth]);
        let plain = plain.flat_map(|mode| sizes(64).map(move |size| Self::new(mode, size)));
        let recursive =
            (0..5).flat_map(|n| sizes(32).map(move |size| Self::new(Mode::Recursive(n), size)));
        let angles =
            intra::Mode::all().filter_map(intra::Mode::angle).filter(|angle| angle % 90 != 0);
        let directional = angles.flat_map(|angle| {
            sizes(64).enumerate().flat_map(move |(turn, size @ (width, height))| {
                let with = move |filter| Self::new(Mode::Directional(angle, filter), size);
                let turn = turn + usize::from(angle);
                let inside = [4 + turn * 4 % width, 4 + turn / 4 * 4 % height];
                let is_cut = angle / 90 == 1 && turn % 4 == 0 && inside != [width, height];
                [
                    Some(with(EdgeFilter::Regular)),
                    (width + height <= 32).then(|| with(EdgeFilter::Smooth)),
                    (turn % 4 == 1).then(|| with(EdgeFilter::Off)),
                    is_cut.then(|| Self { inside, ..with(EdgeFilter::Regular) }),
                ]
            })
        });
        plain.chain(recursive).chain(directional.flatten())
    }

    /// The inputs to check it on.
    pub fn contents(self) -> &'static [Content] {
        match self.mode {
            Mode::Directional(..) if self.width + self.height > 16 => &[Content::Random],
            Mode::Directional(..) => &[Content::Random, Content::Extreme],
            _ => Content::LEGAL,
        }
    }

    /// Each class of mode at the sizes that streams use most. Each zone of angles has one near each end.
    pub fn timed() -> impl Iterator<Item = Self> {
        let directional =
            [45, 67, 113, 157, 189, 203].map(|angle| Mode::Directional(angle, EdgeFilter::Regular));
        let others = [Mode::Vertical, Mode::Horizontal, Mode::Paeth, Mode::Recursive(0)];
        let common = others.into_iter().chain(directional);
        let dc = timed_sizes(64).map(|size| Self::new(Mode::Dc(3), size));
        dc.chain(common.flat_map(|mode| timed_sizes(32).map(move |size| Self::new(mode, size))))
    }

    /// A directional entry's angle with its two flags, or a recursive one's mode.
    pub fn parameter(self) -> u32 {
        match self.mode {
            Mode::Directional(angle, EdgeFilter::Off) => angle.into(),
            Mode::Directional(angle, EdgeFilter::Smooth) => u32::from(angle) + 512 + 1024,
            Mode::Directional(angle, _) => u32::from(angle) + 1024,
            Mode::Recursive(mode) => mode.into(),
            _ => 0,
        }
    }
}

impl fmt::Display for Predict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}x{}", self.width, self.height)?;
        match self.mode {
            Mode::Dc(sides) => write!(f, "-{}", SIDES[sides])?,
            Mode::Directional(angle, EdgeFilter::Off) => write!(f, "-{angle}-unfiltered")?,
            Mode::Directional(angle, EdgeFilter::Smooth) => write!(f, "-{angle}-smooth")?,
            Mode::Directional(angle, _) => write!(f, "-{angle}")?,
            Mode::Recursive(mode) => write!(f, "-{mode}")?,
            _ => {}
        }
        match self.inside {
            [columns, rows] if (columns, rows) != (self.width, self.height) => {
                write!(f, "-in-{columns}x{rows}")
            }
            _ => Ok(()),
        }
    }
}

impl Recipe for Predict {
    type Buffers<S: Sample> = PredictBuffers<S>;

    fn kernel(self) -> &'static str {
        match self.mode {
            Mode::Dc(_) => "av1.intra.dc",
            Mode::Vertical => "av1.intra.vertical",
            Mode::Horizontal => "av1.intra.horizontal",
            Mode::Paeth => "av1.intra.paeth",
            Mode::Directional(..90, _) => "av1.intra.from_above",
            Mode::Directional(..180, _) => "av1.intra.from_both",
            Mode::Directional(..) => "av1.intra.from_left",
            Mode::Recursive(_) => "av1.intra.recursive",
        }
    }

    fn lay_out<S: Sample>(self, arena: &mut Arena) -> PredictBuffers<S> {
        let Self { width, height, inside: [columns, rows], .. } = self;
        let whole = |count: usize| count.next_multiple_of(32);
        let margins = match self.mode {
            Mode::Dc(sides) => [sides / 2 * height, sides % 2 * width],
            Mode::Vertical => [0, width],
            Mode::Horizontal => [height, 0],
            Mode::Paeth | Mode::Recursive(_) => [height, width],
            Mode::Directional(..90, _) => [0, whole(width + width.min(height))],
            Mode::Directional(..180, _) => [whole(height), whole(width)],
            Mode::Directional(..) => [whole(height + width.min(height)), 0],
        };
        // Only the corner has negative weights.
        let mut line: Vec<S> = (0..257).map(|place| arena.generator.sample(place != 128)).collect();
        let (last_left, last_above) = (line[128 - rows], line[128 + columns]);
        line[128 - height..128 - rows].fill(last_left);
        line[129 + columns..129 + width].fill(last_above);
        let shape = Shape::packed(1, 1).with_margins(margins, [0, 0]);
        let corner = arena.input(shape, |_, x, _| line[(128 + x) as usize]);
        PredictBuffers { dst: arena.output(Shape::block(width, height)), corner }
    }

    unsafe fn bind<S: Sample>(
        self,
        PredictBuffers { dst, corner }: PredictBuffers<S>,
        Target { depth, backend }: Target,
    ) -> Result<impl Fn() + 'static, Error> {
        let (table, index) =
            (Kernels::<S>::with_backend(depth, backend)?.table(), index(self.width));
        let (mut edged, mut moded, mut mode) = (None, None, self.parameter());
        match self.mode {
            Mode::Dc(0) => {}
            Mode::Dc(sides) => edged = Some(table.dc[sides - 1][index]),
            Mode::Vertical => edged = Some(table.vertical[index]),
            Mode::Horizontal => edged = Some(table.horizontal[index]),
            Mode::Paeth => edged = Some(table.paeth[index]),
            Mode::Directional(angle, _) => {
                moded = Some(table.directional[usize::from(angle / 90)][index]);
                if angle / 90 == 1 {
                    mode |= (self.inside[0] << 16 | self.inside[1] << 24) as u32;
                }
            }
            Mode::Recursive(_) => moded = Some(table.recursive[index]),
        }
        let (fill, height) = (table.fill[index], self.height);
        // SAFETY: the caller keeps the buffers, which have the sizes that the entry asks for.
        Ok(move || unsafe {
            match (edged, moded) {
                (Some(entry), _) => entry(dst.pointer, dst.stride, corner.pointer, height),
                (_, Some(entry)) => {
                    entry(dst.pointer, dst.stride, corner.pointer, height, mode, depth)
                }
                _ => fill(dst.pointer, dst.stride, 1 << (depth.bits() - 1), height),
            }
        })
    }
}
