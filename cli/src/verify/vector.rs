//! What the kernels' vector formats share.

use std::fmt::{self, Debug};

use anyhow::{Context, Result, ensure};
use pelkit::{Backend, BitDepth, Plane, PlaneMut, Sample};
use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

/// Replays a line of a vector file. A wrong result is the error [`Mismatch`].
pub type Replay = fn(&Value, Backend) -> Result<()>;

/// The fields of a case that has samples, apart from its `bit_depth`.
pub trait Vector: DeserializeOwned {
    /// Whether the codec also takes 8 bits as `u16`.
    const HAS_WIDE_BYTES: bool = false;

    fn replay<S: Sample>(&self, depth: BitDepth, backend: Backend) -> Result<()>;
}

pub fn replay<V: Vector>(case: &Value, backend: Backend) -> Result<()> {
    let bits = u32::deserialize(&case["bit_depth"]).context("bit_depth")?;
    match (V::deserialize(case)?, BitDepth::new(bits)?) {
        (vector, depth @ BitDepth::Eight) if V::HAS_WIDE_BYTES => {
            vector.replay::<u8>(depth, backend)?;
            vector.replay::<u16>(depth, backend).context("as u16")
        }
        (vector, BitDepth::Eight) => vector.replay::<u8>(BitDepth::Eight, backend),
        (vector, depth) => vector.replay::<u16>(depth, backend),
    }
}

#[derive(Debug)]
pub struct Mismatch(String);

impl fmt::Display for Mismatch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Mismatch {}

/// A [`Mismatch`] unless the two are equal.
pub fn expect_equal<T: PartialEq + Debug>(
    what: impl fmt::Display,
    found: T,
    expected: T,
) -> Result<()> {
    ensure!(found == expected, Mismatch(format!("{what} is {found:?}, expected {expected:?}")));
    Ok(())
}

/// Lets `predict` fill a block, and compares that with `expected`.
pub fn expect_block<S: Sample>(
    (width, height): (usize, usize),
    expected: &[u16],
    predict: impl FnOnce(&mut PlaneMut<'_, S>) -> Result<()>,
) -> Result<()> {
    check_area("expect", expected, width, height)?;
    // Every sample starts out wrong, so that one that is not written fails.
    let mut block: Vec<S> =
        expected.iter().map(|&sample| S::truncate(!i32::from(sample))).collect();
    predict(&mut PlaneMut::new(&mut block, width, height, width as isize)?)?;
    block.iter().zip(expected).enumerate().try_for_each(|(index, (&found, &expected))| {
        expect_equal(
            format_args!("sample ({}, {})", index % width, index / width),
            found.into(),
            expected,
        )
    })
}

/// The `width * height` samples of the field `name`, as `S`.
pub fn samples<S: Sample>(
    name: &str,
    values: &[u16],
    (width, height): (usize, usize),
    depth: BitDepth,
) -> Result<Vec<S>> {
    check_area(name, values, width, height)?;
    let largest = values.iter().copied().max().unwrap_or(0);
    ensure!(
        largest <= depth.max_sample(),
        "{name} holds {largest}, which does not fit {depth} bits"
    );
    Ok(values.iter().map(|&value| S::truncate(value.into())).collect())
}

fn check_area(name: &str, values: &[u16], width: usize, height: usize) -> Result<()> {
    let length = values.len();
    ensure!(
        width.checked_mul(height) == Some(length),
        "{name} has {length} samples, not {width}x{height}"
    );
    Ok(())
}

/// A plane as a file has it.
#[derive(Deserialize)]
pub struct PlaneField {
    pub w: usize,
    pub h: usize,
    pub data: Vec<u16>,
}

impl PlaneField {
    pub fn load<S: Sample>(&self, depth: BitDepth) -> Result<OwnedPlane<S>> {
        Ok(OwnedPlane {
            samples: samples("a plane", &self.data, (self.w, self.h), depth)?,
            width: self.w,
            height: self.h,
        })
    }
}

pub struct OwnedPlane<S> {
    samples: Vec<S>,
    width: usize,
    height: usize,
}

impl<S: Sample> OwnedPlane<S> {
    pub fn view(&self) -> Result<Plane<'_, S>> {
        Ok(Plane::new(&self.samples, self.width, self.height, self.width as isize)?)
    }
}

/// A position in a plane, in the codec's fractions of a sample.
#[derive(Deserialize)]
pub struct ReferenceField {
    pub plane: PlaneField,
    pub x: i64,
    pub y: i64,
}
