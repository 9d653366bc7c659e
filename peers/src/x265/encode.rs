//! `peers encode`: x265 with its own intra kernels, and with ours in their place.

#![cfg_attr(not(target_arch = "x86_64"), expect(dead_code, reason = "there is no encoder to feed"))]

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{BufReader, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Context, Result, bail, ensure};
use md5::{Digest, Md5};
use pelkit::Backend;
use serde::Serialize;
use y4m::Colorspace;

const FAMILY: &str = "hevc.intra";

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
    let report = compare(&clip, options.backend.unwrap_or_else(Backend::best))?;
    let (Report { stock_md5, ours_md5, stock_fps, ours_fps, .. }, calls) =
        (&report, report.calls[FAMILY]);
    let text = if options.json {
        serde_json::to_string(&report)?
    } else {
        format!(
            "stock   {stock_md5}  {stock_fps:.2} fps\n\
             pelkit  {ours_md5}  {ours_fps:.2} fps\n\
             {FAMILY}: {calls} calls"
        )
    };
    writeln!(std::io::stdout(), "{text}")?;
    ensure!(stock_md5 == ours_md5, "the bitstreams differ");
    ensure!(calls > 0, "x265 never called our kernels");
    Ok(())
}

#[cfg(target_arch = "x86_64")]
fn compare(clip: &Clip, level: Backend) -> Result<Report> {
    match clip.bits {
        8 => super::encoder::compare::<u8>(clip, level),
        10 => super::encoder::compare::<u16>(clip, level),
        bits => bail!("the clip has {bits} bits: expected 8 or 10"),
    }
}

#[cfg(not(target_arch = "x86_64"))]
fn compare(_: &Clip, _: Backend) -> Result<Report> {
    bail!("x265 is only linked on x86-64")
}

#[derive(Serialize)]
pub(super) struct Report {
    stock_md5: String,
    ours_md5: String,
    stock_fps: f64,
    ours_fps: f64,
    calls: BTreeMap<&'static str, u64>,
}

impl Report {
    /// From each side's bitstream and time.
    pub fn new(
        clip: &Clip,
        stock: (Vec<u8>, Duration),
        ours: (Vec<u8>, Duration),
        calls: u64,
    ) -> Self {
        let [(stock_md5, stock_fps), (ours_md5, ours_fps)] = [stock, ours].map(|(stream, time)| {
            (format!("{:x}", Md5::digest(stream)), clip.frames.len() as f64 / time.as_secs_f64())
        });
        Self { stock_md5, ours_md5, stock_fps, ours_fps, calls: [(FAMILY, calls)].into() }
    }
}

/// A whole clip in memory, so that reading it is not timed.
pub(super) struct Clip {
    pub width: usize,
    pub height: usize,
    bits: usize,
    /// x265's name for the subsampling.
    pub chroma_name: &'static str,
    pub row_bytes: [usize; 3],
    pub frames: Vec<[Vec<u8>; 3]>,
}

impl Clip {
    fn read(path: &Path) -> Result<Self> {
        let mut decoder = y4m::decode(BufReader::new(File::open(path)?))?;
        let (width, height) = (decoder.get_width(), decoder.get_height());
        let (chroma_name, chroma_width) = match decoder.get_colorspace() {
            Colorspace::Cmono | Colorspace::Cmono12 => ("i400", 0),
            Colorspace::C422 | Colorspace::C422p10 | Colorspace::C422p12 => {
                ("i422", width.div_ceil(2))
            }
            Colorspace::C444 | Colorspace::C444p10 | Colorspace::C444p12 => ("i444", width),
            _ => ("i420", width.div_ceil(2)),
        };
        let row_bytes =
            [width, chroma_width, chroma_width].map(|width| width * decoder.get_bytes_per_sample());
        let mut frames = Vec::new();
        loop {
            match decoder.read_frame() {
                Ok(frame) => frames.push(
                    [frame.get_y_plane(), frame.get_u_plane(), frame.get_v_plane()].map(Vec::from),
                ),
                Err(y4m::Error::EOF) => break,
                Err(error) => bail!(error),
            }
        }
        ensure!(!frames.is_empty(), "the clip has no frames");
        Ok(Self { width, height, bits: decoder.get_bit_depth(), chroma_name, row_bytes, frames })
    }
}
