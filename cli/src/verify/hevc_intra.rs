//! `hevc.intra` vectors, through each of the ways to reach a prediction.

use anyhow::{Result, ensure};
use pelkit::hevc::{Availability, Block, BlockSize, Kernels, Mode, References, Settings};
use pelkit::{Backend, BitDepth, PlaneMut, Sample};
use serde::Deserialize;

use super::vector::{Vector, expect_block, expect_equal, samples};

#[derive(Deserialize)]
pub struct Intra {
    n: usize,
    mode: u32,
    component: u8,
    chroma_444: bool,
    strong_smoothing: bool,
    #[serde(default)]
    no_smoothing: bool,
    #[serde(default)]
    no_boundary_filter: bool,
    #[serde(default)]
    no_edge_filters: bool,
    neighbours: Vec<u16>,
    available: Vec<u8>,
    expect_reference: Vec<u16>,
    expect: Vec<u16>,
}

impl Intra {
    fn settings(&self) -> Settings {
        let component = match (self.component, self.chroma_444) {
            (0, _) => Settings::LUMA,
            (_, true) => Settings::CHROMA_444,
            (_, false) => Settings::CHROMA_SUBSAMPLED,
        };
        component
            .with_strong_smoothing(self.strong_smoothing)
            .with_smoothing_disabled(self.no_smoothing)
            .with_boundary_filter_disabled(self.no_boundary_filter)
            .with_edge_filters_disabled(self.no_edge_filters)
    }

    /// For each reference sample, its index in the file, which starts at the bottom left.
    fn order(&self) -> impl Iterator<Item = usize> {
        (2 * self.n..=4 * self.n).chain((0..2 * self.n).rev())
    }

    fn availability(&self) -> Result<Availability> {
        let (length, needed) = (self.available.len(), 4 * self.n + 1);
        ensure!(length == needed, "available has {length} flags, not {needed}");
        let flags: Vec<bool> = self.order().map(|index| self.available[index] != 0).collect();
        let mask = |side: &[bool]| side.iter().rfold(0, |mask, &flag| mask << 1 | u64::from(flag));
        let (above, left) = flags[1..].split_at(2 * self.n);
        Ok(Availability::from_samples(mask(left), flags[0], mask(above)))
    }

    fn expect_references<S: Sample>(&self, found: &References<S>, depth: BitDepth) -> Result<()> {
        let expected: Vec<S> =
            samples("expect_reference", &self.expect_reference, (4 * self.n + 1, 1), depth)?;
        self.order().zip(found.samples()).try_for_each(|(index, &found)| {
            expect_equal(format_args!("reference sample {index}"), found, expected[index])
        })
    }

    /// Compares with the `n` x `n` samples that `sample` gives by (x, y).
    fn expect_samples<S: Sample>(&self, sample: impl Fn(usize, usize) -> S) -> Result<()> {
        expect_block((self.n, self.n), &self.expect, |dst| {
            for (y, row) in dst.rows_mut().enumerate() {
                row.iter_mut().enumerate().for_each(|(x, to)| *to = sample(x, y));
            }
            Ok(())
        })
    }
}

impl Vector for Intra {
    const HAS_WIDE_BYTES: bool = true;

    fn replay<S: Sample>(&self, depth: BitDepth, backend: Backend) -> Result<()> {
        let hevc = Kernels::<S>::with_backend(depth, backend)?;
        let (n, size, mode) = (self.n, BlockSize::new(self.n)?, Mode::new(self.mode)?);
        let (availability, settings) = (self.availability()?, self.settings());
        let neighbours: Vec<S> = samples("neighbours", &self.neighbours, (4 * n + 1, 1), depth)?;
        let neighbours: Vec<S> = self.order().map(|index| neighbours[index]).collect();

        let mut references = References::new();
        hevc.prepare_from_neighbours(&mut references, &neighbours, size, availability, settings)?;
        self.expect_references(&references, depth)?;
        expect_block((n, n), &self.expect, |dst| Ok(hevc.predict(dst, &references, mode)?))?;

        if let Some(index) = (self.mode as usize).checked_sub(2) {
            let mut blocks = vec![S::default(); 33 * n * n];
            hevc.predict_all_angles(&mut blocks, &references)?;
            let block = &blocks[index * n * n..];
            self.expect_samples(|x, y| block[if self.mode < 18 { x * n + y } else { y * n + x }])?;
        }

        let side = 2 * n + 1;
        let mut picture = neighbours[..side].to_vec();
        picture.extend(neighbours[side..].iter().flat_map(|&left| vec![left; side]));
        let mut plane = PlaneMut::new(&mut picture, side, side, side as isize)?;
        let (block, mut references) = (Block::new(1, 1, size, availability), References::new());
        hevc.prepare(&mut references, &plane.as_plane(), &block, settings)?;
        self.expect_references(&references, depth)?;
        hevc.predict_in_place(&mut plane, &block, mode, settings)?;
        self.expect_samples(|x, y| picture[(y + 1) * side + x + 1])
    }
}
