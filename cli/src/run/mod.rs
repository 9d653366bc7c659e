//! `pelkit run`: every tool on a clip, as a codec would use it.

mod distortion;
mod pictures;
mod plan;
mod quantise;
mod report;
mod scene;
mod search;
mod stopwatch;
mod tally;
mod tools;

use std::io::IsTerminal;
use std::num::NonZeroUsize;
use std::path::PathBuf;

use anyhow::{Context, Result};
use indicatif::{ProgressBar, ProgressStyle};
use pelkit::{Backend, BitDepth, Sample};

use self::pictures::Gallery;
use self::report::Report;
use self::scene::Scene;
use self::tally::Tally;
use crate::backend::{automatic_backend, available_backend};
use crate::clip::Clip;
use crate::output::{Verdict, warn};

#[derive(clap::Args)]
pub struct Options {
    /// A Y4M file, or - for standard input [default: the built-in clip]
    #[arg(value_name = "CLIP.y4m")]
    clip: Option<PathBuf>,
    /// Stop after N frames
    #[arg(long, value_name = "N")]
    frames: Option<NonZeroUsize>,
    /// Use this backend instead of the best one
    #[arg(long, value_name = "NAME", value_parser = available_backend)]
    backend: Option<Backend>,
    /// Write a picture for each tool: the source, the prediction and the residual
    #[arg(long, value_name = "DIR")]
    png: Option<PathBuf>,
    /// Print the results as JSON
    #[arg(long)]
    json: bool,
}

pub fn run(options: &Options) -> Result<Verdict> {
    let backend = options.backend.map_or_else(automatic_backend, Ok)?;
    let limit = options.frames.map(NonZeroUsize::get);
    let clip = options.clip.as_deref().map_or_else(|| Ok(Clip::generated(limit)), Clip::open)?;
    if options.clip.is_none() && !std::io::stdin().is_terminal() {
        warn("using the built-in clip; to read one from standard input, run: pelkit run -");
    }
    let mut gallery = options.png.as_deref().map(Gallery::new).transpose()?;
    let limit = limit.unwrap_or(usize::MAX);
    let report = match clip.format().depth {
        BitDepth::Eight => run_tools::<u8>(clip, limit, backend, gallery.as_mut()),
        _ => run_tools::<u16>(clip, limit, backend, gallery.as_mut()),
    }?;
    // Neither is lost if the other cannot be written.
    let saved = gallery.map(Gallery::save).transpose();
    report.print(options.json)?;
    saved?;
    Ok(report.verdict)
}

fn run_tools<S: Sample>(
    mut clip: Clip,
    limit: usize,
    backend: Backend,
    mut gallery: Option<&mut Gallery>,
) -> Result<Report> {
    let (name, format) = (clip.name().to_owned(), clip.format());
    let mut tallies = Vec::new();
    for tool in tools::all::<S>() {
        match (tool.unsuitable)(format) {
            Some(reason) => warn(format_args!("{} is left out: {reason}", tool.name)),
            None => tallies.push(Tally::new(tool)),
        }
    }

    let progress = ProgressBar::new_spinner()
        .with_style(ProgressStyle::with_template("{spinner} frame {pos}")?);
    let mut frames = std::iter::from_fn(|| clip.next_frame::<S>().transpose()).take(limit);
    let (mut previous, mut current, mut count) = (None, frames.next().transpose()?, 0);
    let mut outputs = None;
    while let Some(frame) = current {
        let next = frames.next().transpose()?;
        count += 1;
        progress.inc(1);
        let scene = Scene::new(backend, previous.as_ref(), &frame, next.as_ref());
        let outputs = outputs.get_or_insert_with(|| [frame.clone(), frame.clone()]);
        for tally in &mut tallies {
            tally
                .add_frame(&scene, count, outputs, gallery.as_deref_mut())
                .with_context(|| format!("{}, frame {count}", tally.name()))?;
        }
        (previous, current) = (Some(frame), next);
    }
    progress.finish_and_clear();

    let verdict = tallies.iter().map(Tally::verdict).max().unwrap_or(Verdict::Passed);
    let tools = tallies.iter().filter_map(|tally| tally.row(format, count)).collect();
    Ok(Report { backend: backend.name(), clip: name, tools, format, frames: count, verdict })
}
