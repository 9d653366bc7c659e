//! The comparison of a whole codec with its own kernels and with ours.

use std::collections::BTreeMap;
use std::io::Write;
use std::path::Path;
use std::time::{Duration, Instant};

use anyhow::{Result, ensure};
use pelkit::Backend;
use serde::Serialize;

/// The sides take turns for this long each, and have at least two. Less leaves some frames with no quiet run.
const TIMING: Duration = Duration::from_secs(4);

/// How a decoder is run.
#[derive(Clone, Copy)]
pub struct Setting {
    pub backend: Backend,
    pub threads: usize,
    pub is_timed: bool,
}

#[derive(Serialize)]
pub struct Comparison {
    pub stock_md5: String,
    pub ours_md5: String,
    #[serde(flatten)]
    pub rates: Option<Rates>,
    pub calls: BTreeMap<&'static str, u64>,
    /// The entries of an AV1 host that still run its own code.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub own_entries: Option<Vec<&'static str>>,
}

#[derive(Serialize)]
pub struct Rates {
    pub stock_fps: f64,
    pub ours_fps: f64,
    /// Stock without its assembly.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub fallback_fps: Option<f64>,
}

impl From<[f64; 2]> for Rates {
    fn from([stock_fps, ours_fps]: [f64; 2]) -> Self {
        Self { stock_fps, ours_fps, fallback_fps: None }
    }
}

impl Comparison {
    /// Prints the comparison, and fails unless our kernels ran and changed nothing.
    pub fn report(&self, input: &Path, as_json: bool) -> Result<()> {
        let (Self { stock_md5, ours_md5, rates, calls, own_entries }, mut out) =
            (self, std::io::stdout());
        if as_json {
            let mut fields = serde_json::to_value(self)?;
            fields["stream"] = input.display().to_string().into();
            writeln!(out, "{fields}")?;
        } else {
            let [stock, ours] = rates.as_ref().map_or_else(
                Default::default,
                |Rates { stock_fps, ours_fps, .. }| {
                    [
                        format!("  {stock_fps:.2} fps"),
                        format!("  {ours_fps:.2} fps ({:.3} of stock)", ours_fps / stock_fps),
                    ]
                },
            );
            writeln!(
                out,
                "{}\nstock   {stock_md5}{stock}\npelkit  {ours_md5}{ours}",
                input.display()
            )?;
            if let Some(Rates { stock_fps, fallback_fps: Some(fps), .. }) = rates {
                writeln!(out, "without assembly: {fps:.2} fps ({:.3} of stock)", fps / stock_fps)?;
            }
            if let Some(own) = own_entries {
                let names = if own.is_empty() { "none".into() } else { own.join(", ") };
                writeln!(out, "the host's own code: {names}")?;
            }
            calls
                .iter()
                .try_for_each(|(family, count)| writeln!(out, "{family}: {count} calls"))?;
        }
        ensure!(stock_md5 == ours_md5, "the outputs differ");
        // A stream may need none of our kernels, but only while the host has entries of its own.
        let has_own = own_entries.as_ref().is_some_and(|own| !own.is_empty()) && !calls.is_empty();
        ensure!(
            has_own || calls.values().any(|&count| count > 0),
            "the codec never called our kernels"
        );
        Ok(())
    }
}

/// Each side's rate. `run` goes through the clip, and calls its second argument after each frame.
///
/// On one thread every frame counts with its own fastest run, since a whole run rarely escapes a
/// machine's noise. On several, frames overlap, so the fastest whole run counts.
pub fn frames_per_second<T: Copy, const SIDES: usize>(
    sides: [T; SIDES],
    threads: usize,
    run: impl Fn(T, &mut dyn FnMut()) -> Result<()>,
) -> Result<[f64; SIDES]> {
    let (began, mut fastest, mut rounds) = (Instant::now(), sides.map(|_| Vec::new()), 0);
    while rounds < 2 || began.elapsed() < TIMING * SIDES as u32 {
        for (side, fastest) in sides.into_iter().zip(&mut fastest) {
            let mut clock = vec![Instant::now()];
            run(side, &mut || clock.push(Instant::now()))?;
            if threads > 1 {
                let end = clock[clock.len() - 1];
                clock[1..].fill(end);
            }
            fastest.resize(clock.len() - 1, Duration::MAX);
            for (fastest, frame) in fastest.iter_mut().zip(clock.windows(2)) {
                *fastest = (frame[1] - frame[0]).min(*fastest);
            }
        }
        rounds += 1;
    }
    Ok(fastest.map(|frames| frames.len() as f64 / frames.iter().sum::<Duration>().as_secs_f64()))
}
