//! `peers encode`: x265 with its own intra kernels, and with ours in their place.

use std::path::PathBuf;

use anyhow::{Context, Result, bail};
use pelkit::Backend;

use super::clip::Clip;
use crate::drop_in::Comparison;

#[derive(clap::Args)]
pub struct Options {
    /// A clip of 8 or 10 bits
    #[arg(value_name = "CLIP.y4m")]
    clip: PathBuf,
    /// Limit both x265 and pelkit to this level
    #[arg(long, value_name = "NAME")]
    backend: Option<Backend>,
    /// Print the results as JSON
    #[arg(long)]
    json: bool,
}

pub fn encode(options: &Options) -> Result<()> {
    let clip = Clip::read(&options.clip).with_context(|| options.clip.display().to_string())?;
    compare(&clip, options.backend.unwrap_or_else(Backend::best))?
        .report(&options.clip, options.json)
}

#[cfg(target_arch = "x86_64")]
fn compare(clip: &Clip, level: Backend) -> Result<Comparison> {
    match clip.bits {
        8 => super::encoder::compare::<u8>(clip, level),
        10 => super::encoder::compare::<u16>(clip, level),
        bits => bail!("the clip has {bits} bits: expected 8 or 10"),
    }
}

#[cfg(not(target_arch = "x86_64"))]
fn compare(_: &Clip, _: Backend) -> Result<Comparison> {
    bail!("x265 is only linked on x86-64")
}
