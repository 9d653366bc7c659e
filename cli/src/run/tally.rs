//! Runs one tool frame by frame, and adds up how it did.

use std::time::Duration;

use anyhow::Result;
use pelkit::{Backend, Sample};
use xxhash_rust::xxh3::Xxh3;

use super::distortion::{psnr_db, squared_error};
use super::pictures::Gallery;
use super::report::Row;
use super::scene::Scene;
use super::stopwatch;
use super::tools::Tool;
use crate::clip::{Format, Frame};
use crate::output::{Verdict, warn};

pub struct Tally<S> {
    tool: Tool<S>,
    samples: u64,
    squared_error: u64,
    squared_error_before: Option<u64>,
    /// Of the chosen backend, and of scalar.
    times: [Duration; 2],
    hash: Xxh3,
    verdict: Verdict,
}

impl<S: Sample> Tally<S> {
    pub fn new(tool: Tool<S>) -> Self {
        Self {
            tool,
            samples: 0,
            squared_error: 0,
            squared_error_before: None,
            times: [Duration::ZERO; 2],
            hash: Xxh3::new(),
            verdict: Verdict::Passed,
        }
    }

    pub fn name(&self) -> &'static str {
        self.tool.name
    }

    pub fn verdict(&self) -> Verdict {
        self.verdict
    }

    /// Predicts the scene's frame, if the tool can, into `outputs`: by its backend, and by scalar.
    pub fn add_frame(
        &mut self,
        scene: &Scene<'_, S>,
        number: usize,
        outputs: &mut [Frame<S>; 2],
        gallery: Option<&mut Gallery>,
    ) -> Result<()> {
        if !scene.has_references(self.tool.references) {
            return Ok(());
        }
        let plan = (self.tool.plan)(scene)?;
        for (index, backend) in [scene.backend, Backend::Scalar].into_iter().enumerate() {
            outputs[index].fill(S::from(index as u8));
            self.times[index] += stopwatch::time(|| plan.predict(backend, &mut outputs[index]))?;
        }

        let (source, [output, expected]) = (scene.current, &*outputs);
        let format = plan.output_format(source.format);
        let planes = format.planes().count();
        if output.planes[..planes] != expected.planes[..planes] && self.verdict == Verdict::Passed {
            warn(format_args!(
                "{}: {} and scalar disagree in frame {number}",
                self.name(),
                scene.backend
            ));
            self.verdict = Verdict::Mismatch;
        }
        if let Some(gallery) = gallery.filter(|_| self.samples == 0) {
            gallery.add(self.name(), source, output, &*plan)?;
        }
        self.samples += format.samples() as u64;
        self.squared_error += squared_error(rows(source, planes), rows(output, planes));
        if let Some(before) = plan.before() {
            *self.squared_error_before.get_or_insert(0) +=
                squared_error(rows(source, planes), rows(before, planes));
        }
        for row in rows(output, planes) {
            let bytes: Vec<u8> =
                row.iter().flat_map(|&sample| u16::to_le_bytes(sample.into())).collect();
            self.hash.update(&bytes);
        }
        Ok(())
    }

    /// The results, or `None`, with the reason on standard error, if a clip of `frames` was too short.
    pub fn row(&self, format: Format, frames: usize) -> Option<Row> {
        if self.samples == 0 {
            let needed = self.tool.references + 1;
            warn(format_args!(
                "{} is left out: it needs {needed} frames, and the run has {frames}",
                self.name()
            ));
            return None;
        }
        let [chosen, scalar] =
            self.times.map(|time| time.max(Duration::from_nanos(1)).as_secs_f64());
        let psnr = |error: u64| psnr_db(error, self.samples, format.depth);
        Some(Row {
            name: self.name(),
            psnr_db: psnr(self.squared_error),
            psnr_before_db: self.squared_error_before.map(psnr),
            mpx_per_s: self.samples as f64 / chosen / 1e6,
            speedup: scalar / chosen,
            checksum: format!("{:016x}", self.hash.digest()),
        })
    }
}

/// The visible rows of a frame's first `planes`.
fn rows<S: Sample>(frame: &Frame<S>, planes: usize) -> impl Iterator<Item = &[S]> {
    frame.planes[..planes].iter().flat_map(|picture| picture.visible().rows())
}
