//! `av1.warp`, `av1.shear` and `av1.warp_fit` vectors.

use anyhow::{Result, bail};
use pelkit::av1::{Kernels, MotionVector, WarpBlock, WarpModel, WarpReference, WarpSample};
use pelkit::{Backend, BitDepth, Error, Sample, Subsampling};
use serde::Deserialize;
use serde_json::Value;

use super::av1_mc::weights;
use super::vector::{PlaneField, Vector, expect_block, expect_equal};

#[derive(Deserialize)]
pub struct Warp {
    w: usize,
    h: usize,
    x: usize,
    y: usize,
    ss_x: u8,
    ss_y: u8,
    refs: Vec<Window>,
    weights: Option<[u32; 2]>,
    expect: Vec<u16>,
}

#[derive(Deserialize)]
struct Window {
    plane: PlaneField,
    origin_x: i64,
    origin_y: i64,
    matrix: [i32; 6],
}

impl Vector for Warp {
    fn replay<S: Sample>(&self, depth: BitDepth, backend: Backend) -> Result<()> {
        let av1 = Kernels::<S>::with_backend(depth, backend)?;
        let subsampling = match (self.ss_x, self.ss_y) {
            (x @ 0..=1, y @ 0..=1) => Subsampling { x: x == 1, y: y == 1 },
            (x, y) => bail!("ss_x and ss_y are {x} and {y}, not 0 or 1"),
        };
        let (mut planes, mut references) = (Vec::new(), Vec::new());
        for window in &self.refs {
            planes.push(window.plane.load::<S>(depth)?);
        }
        for (plane, window) in planes.iter().zip(&self.refs) {
            let model = WarpModel::new(window.matrix)?;
            let reference = WarpReference::new(plane.view()?, self.x, self.y, &model, subsampling)?;
            references.push(reference.with_origin(window.origin_x, window.origin_y));
        }

        expect_block((self.w, self.h), &self.expect, |dst| match &references[..] {
            [only] => Ok(av1.warp(dst, only)?),
            [first, second] => {
                let mut halves = [(); 2].map(|()| vec![0; self.expect.len()]);
                av1.warp_prep(&mut halves[0], self.w, self.h, first)?;
                av1.warp_prep(&mut halves[1], self.w, self.h, second)?;
                Ok(av1.average(dst, &halves[0], &halves[1], weights(self.weights)?)?)
            }
            _ => bail!("refs has {} entries, not 1 or 2", references.len()),
        })
    }
}

/// An `expect` field, whose other fields are there only if it is `valid`.
fn if_valid<'a, T: Deserialize<'a>>(expect: &'a Value) -> Result<Option<T>> {
    #[derive(Deserialize)]
    struct Validity {
        valid: bool,
    }
    Ok(Validity::deserialize(expect)?.valid.then(|| T::deserialize(expect)).transpose()?)
}

#[derive(Deserialize)]
struct Matrix {
    matrix: [i32; 6],
}

#[derive(Deserialize)]
struct Shear {
    alpha: i16,
    beta: i16,
    gamma: i16,
    delta: i16,
}

pub fn shear(case: &Value, _: Backend) -> Result<()> {
    let found = WarpModel::new(Matrix::deserialize(case)?.matrix).ok().map(|model| model.shear());
    let expected = if_valid(&case["expect"])?
        .map(|Shear { alpha, beta, gamma, delta }| [alpha, beta, gamma, delta]);
    expect_equal("the shear", found, expected)
}

#[derive(Deserialize)]
struct Fit {
    x: usize,
    y: usize,
    w: usize,
    h: usize,
    mv: Displacement,
    samples: Vec<Candidate>,
}

#[derive(Deserialize)]
struct Displacement {
    x: i32,
    y: i32,
}

#[derive(Deserialize)]
struct Candidate {
    src_x: i32,
    src_y: i32,
    dst_x: i32,
    dst_y: i32,
}

pub fn fit(case: &Value, _: Backend) -> Result<()> {
    let Fit { x, y, w, h, mv, samples } = Fit::deserialize(case)?;
    let block = WarpBlock::new(x, y, w, h, MotionVector { x: mv.x, y: mv.y })?;
    let samples = samples.iter().map(|s| WarpSample::new(s.src_x, s.src_y, s.dst_x, s.dst_y));
    let found = match block.estimate(samples) {
        Err(Error::NoWarpFit) => None,
        result => Some(result?),
    };
    expect_equal("the matrix", found, if_valid(&case["expect"])?.map(|Matrix { matrix }| matrix))
}
