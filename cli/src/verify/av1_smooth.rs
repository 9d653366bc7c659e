//! `av1.smooth` vectors.

use anyhow::Result;
use pelkit::av1::{Kernels, SmoothMode};
use pelkit::{Backend, BitDepth, Sample};
use serde::Deserialize;

use super::vector::{Vector, expect_block, samples};

#[derive(Deserialize)]
pub struct Smooth {
    #[serde(with = "Mode")]
    mode: SmoothMode,
    w: usize,
    h: usize,
    above: Vec<u16>,
    left: Vec<u16>,
    expect: Vec<u16>,
}

#[derive(Deserialize)]
#[serde(remote = "SmoothMode")]
enum Mode {
    #[serde(rename = "smooth")]
    Both,
    #[serde(rename = "smooth_v")]
    Vertical,
    #[serde(rename = "smooth_h")]
    Horizontal,
}

impl Vector for Smooth {
    fn replay<S: Sample>(&self, depth: BitDepth, backend: Backend) -> Result<()> {
        let av1 = Kernels::<S>::with_backend(depth, backend)?;
        let above = samples("above", &self.above, (self.w, 1), depth)?;
        let mut left_upward = samples("left", &self.left, (1, self.h), depth)?;
        left_upward.reverse();
        expect_block((self.w, self.h), &self.expect, |dst| {
            Ok(av1.smooth(dst, &above, &left_upward, self.mode)?)
        })
    }
}
