//! The comparison of a whole codec with its own kernels and with ours.

use std::collections::BTreeMap;
use std::io::Write;
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use serde::Serialize;

/// The sides take turns for this long, and each has at least two.
const TIMING: Duration = Duration::from_secs(3);

#[derive(Serialize)]
pub struct Comparison {
    pub stock_md5: String,
    pub ours_md5: String,
    pub stock_fps: f64,
    pub ours_fps: f64,
    pub calls: BTreeMap<&'static str, u64>,
}

impl Comparison {
    /// Prints the comparison, and fails unless our kernels ran and changed nothing.
    pub fn report(&self, as_json: bool) -> Result<()> {
        let Self { stock_md5, ours_md5, stock_fps, ours_fps, calls } = self;
        let mut out = std::io::stdout();
        if as_json {
            writeln!(out, "{}", serde_json::to_string(self)?)?;
        } else {
            writeln!(out, "stock   {stock_md5}  {stock_fps:.2} fps")?;
            writeln!(
                out,
                "pelkit  {ours_md5}  {ours_fps:.2} fps ({:.3} of stock)",
                ours_fps / stock_fps
            )?;
            calls
                .iter()
                .try_for_each(|(family, count)| writeln!(out, "{family}: {count} calls"))?;
        }
        ensure!(stock_md5 == ours_md5, "the outputs differ");
        ensure!(calls.values().any(|&count| count > 0), "the codec never called our kernels");
        Ok(())
    }
}

/// Each side's rate. `run` goes through the clip, and calls its second argument after each frame.
///
/// Every frame counts with its own fastest run, since a whole run rarely escapes a machine's noise.
pub fn frames_per_second<T: Copy>(
    sides: [T; 2],
    run: impl Fn(T, &mut dyn FnMut()) -> Result<()>,
) -> Result<[f64; 2]> {
    let (began, mut fastest, mut rounds) = (Instant::now(), [Vec::new(), Vec::new()], 0);
    while rounds < 2 || began.elapsed() < TIMING {
        for (side, fastest) in sides.into_iter().zip(&mut fastest) {
            let mut clock = vec![Instant::now()];
            run(side, &mut || clock.push(Instant::now()))?;
            fastest.resize(clock.len() - 1, Duration::MAX);
            for (fastest, frame) in fastest.iter_mut().zip(clock.windows(2)) {
                *fastest = (frame[1] - frame[0]).min(*fastest);
            }
        }
        rounds += 1;
    }
    Ok(fastest.map(|frames| frames.len() as f64 / frames.iter().sum::<Duration>().as_secs_f64()))
}
