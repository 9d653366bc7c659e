//! Frames in memory, padded to whole blocks as an encoder pads them.

use std::fmt;

use pelkit::{BitDepth, Plane, PlaneMut, Sample, Subsampling};

/// The side of the luma blocks that a frame is padded to.
pub const BLOCK: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Format {
    pub width: usize,
    pub height: usize,
    pub depth: BitDepth,
    /// `None` for monochrome.
    pub chroma: Option<Subsampling>,
    /// Whether black is 0, and not 16 at the scale of 8 bits.
    pub is_full_range: bool,
}

impl Format {
    /// The subsampling of each plane.
    pub fn planes(self) -> impl Iterator<Item = Subsampling> {
        [Some(Subsampling::NONE), self.chroma, self.chroma].into_iter().flatten()
    }

    /// The visible size of a plane.
    pub fn plane_size(self, subsampling: Subsampling) -> (usize, usize) {
        let side = |luma: usize, is_halved: bool| if is_halved { luma.div_ceil(2) } else { luma };
        (side(self.width, subsampling.x), side(self.height, subsampling.y))
    }

    /// The visible samples of a frame.
    pub fn samples(self) -> usize {
        self.planes()
            .map(|plane| self.plane_size(plane))
            .map(|(width, height)| width * height)
            .sum()
    }

    /// The luma position of each `side` x `side` block of the padded frame, in raster order.
    pub fn blocks(self, side: usize) -> impl Iterator<Item = (usize, usize)> + Clone {
        let positions = move |length: usize| (0..length.next_multiple_of(BLOCK)).step_by(side);
        positions(self.height).flat_map(move |y| positions(self.width).map(move |x| (x, y)))
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let chroma = match self.chroma {
            None => "4:0:0",
            Some(Subsampling::NONE) => "4:4:4",
            Some(Subsampling::CHROMA_422) => "4:2:2",
            Some(_) => "4:2:0",
        };
        write!(f, "{}x{}, {chroma}, {} bits", self.width, self.height, self.depth)
    }
}

/// One plane of a frame.
#[derive(Clone, PartialEq, Eq)]
pub struct Picture<S> {
    samples: Vec<S>,
    padded_width: usize,
    visible: (usize, usize),
    pub subsampling: Subsampling,
}

impl<S: Sample> Picture<S> {
    /// The whole plane, with its padding.
    pub fn padded(&self) -> Plane<'_, S> {
        let (width, height) = (self.padded_width, self.samples.len() / self.padded_width);
        Plane::new(&self.samples, width, height, width as isize).expect("a picture is never empty")
    }

    pub fn padded_mut(&mut self) -> PlaneMut<'_, S> {
        let (width, height) = (self.padded_width, self.samples.len() / self.padded_width);
        PlaneMut::new(&mut self.samples, width, height, width as isize)
            .expect("a picture is never empty")
    }

    /// The rows of [`padded`](Self::padded), one straight after another.
    pub fn samples_mut(&mut self) -> &mut [S] {
        &mut self.samples
    }

    /// The part that the clip has.
    pub fn visible(&self) -> Plane<'_, S> {
        self.padded().crop(0, 0, self.visible.0, self.visible.1).expect("padding only adds")
    }

    pub fn sample(&self, x: usize, y: usize) -> S {
        self.samples[y * self.padded_width + x]
    }

    /// A luma position or size in this plane's samples.
    pub fn scale(&self, (x, y): (usize, usize)) -> (usize, usize) {
        (x >> u32::from(self.subsampling.x), y >> u32::from(self.subsampling.y))
    }
}

#[derive(Clone, PartialEq, Eq)]
pub struct Frame<S> {
    pub format: Format,
    /// Luma, and then any chroma.
    pub planes: Vec<Picture<S>>,
}

impl<S: Sample> Frame<S> {
    /// `sample` gives the value at (plane, x, y) for the visible positions, which the padding repeats.
    pub fn from_fn(format: Format, sample: impl Fn(usize, usize, usize) -> S) -> Self {
        let padded = Format {
            width: format.width.next_multiple_of(BLOCK),
            height: format.height.next_multiple_of(BLOCK),
            ..format
        };
        let picture = |(plane, subsampling): (usize, Subsampling)| {
            let ((width, height), (padded_width, padded_height)) =
                (format.plane_size(subsampling), padded.plane_size(subsampling));
            let mut samples = Vec::with_capacity(padded_width * padded_height);
            for y in 0..padded_height {
                samples.extend(
                    (0..padded_width).map(|x| sample(plane, x.min(width - 1), y.min(height - 1))),
                );
            }
            Picture { samples, padded_width, visible: (width, height), subsampling }
        };
        Self { format, planes: format.planes().enumerate().map(picture).collect() }
    }

    /// Sets every sample, so that one that a kernel fails to write shows.
    pub fn fill(&mut self, value: S) {
        self.planes.iter_mut().for_each(|picture| picture.samples.fill(value));
    }

    /// The visible rows of every plane.
    pub fn rows(&self) -> impl Iterator<Item = &[S]> {
        self.planes.iter().flat_map(|picture| picture.visible().rows())
    }
}
