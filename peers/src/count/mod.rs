//! `peers count`: the instructions that NEON code executes, counted under qemu.

pub mod decodes;
pub mod kernels;

mod report;
mod trace;

use std::io::Write;
use std::path::PathBuf;

use anyhow::Result;

use crate::families::Selection;

#[derive(clap::Args)]
pub struct Options {
    /// Count whole decodes of these short AV1 streams in rav1d, instead of kernels
    #[arg(value_name = "STREAM", conflicts_with_all = ["family", "cases"])]
    streams: Vec<PathBuf>,
    #[command(flatten)]
    selection: Selection,
    /// Print every count as JSON
    #[arg(long)]
    json: bool,
}

pub fn count(options: &Options) -> Result<()> {
    let counts = match &options.streams[..] {
        [] => kernels::count(&options.selection)?,
        streams => decodes::count(streams)?,
    };
    let text =
        if options.json { serde_json::to_string(&counts)? + "\n" } else { report::table(&counts) };
    Ok(std::io::stdout().write_all(text.as_bytes())?)
}
