//! `peers count`: the instructions that NEON code executes, counted under qemu.

pub mod decodes;
pub mod kernels;

mod trace;

use std::io::Write;
use std::path::PathBuf;

use anyhow::Result;
use serde::{Deserialize, Serialize};

use crate::families::Selection;
use crate::summary::groups;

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

#[derive(Serialize, Deserialize)]
pub struct Count {
    family: String,
    case: String,
    bit_depth: u32,
    ours: u64,
    peer: String,
    theirs: u64,
}

impl Count {
    fn ratio(&self) -> f64 {
        self.ours as f64 / self.theirs as f64
    }
}

pub fn count(options: &Options) -> Result<()> {
    let counts = match &options.streams[..] {
        [] => kernels::count(&options.selection)?,
        streams => decodes::count(streams)?,
    };
    let text = if options.json { serde_json::to_string(&counts)? + "\n" } else { table(&counts) };
    Ok(std::io::stdout().write_all(text.as_bytes())?)
}

fn table(counts: &[Count]) -> String {
    let mut table = String::from("family          bits  peer    cases  ours/peer  worst\n");
    for mut group in groups(counts, |count| (count.family.clone(), count.bit_depth)) {
        group.sort_by(|a, b| b.ratio().total_cmp(&a.ratio()));
        let Count { family, bit_depth, peer, case, .. } = group[0];
        let (cases, mean) =
            (group.len(), crate::summary::geometric_mean(group.iter().map(|count| count.ratio())));
        table += &format!(
            "{family:<16}{bit_depth:>4}  {peer:<8}{cases:>5}{mean:>11.2}{:>7.2}  {case}\n",
            group[0].ratio()
        );
    }
    table
}
