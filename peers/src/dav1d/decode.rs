//! `peers decode`: a stream through stock dav1d, and through dav1d with our kernels.

use std::io::Cursor;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use md5::{Digest, Md5};
use pelkit::Backend;

use super::decoder;
use super::selection::{Mode, select, take_calls};
use crate::drop_in::{Comparison, frames_per_second};

#[derive(clap::Args)]
pub struct Options {
    /// An AV1 stream
    #[arg(value_name = "STREAM.ivf")]
    stream: PathBuf,
    /// Limit both dav1d and pelkit to this level
    #[arg(long, value_name = "NAME")]
    backend: Option<Backend>,
    /// Print the results as JSON
    #[arg(long)]
    json: bool,
}

pub fn decode(options: &Options) -> Result<()> {
    let packets =
        read_packets(&options.stream).with_context(|| options.stream.display().to_string())?;
    let backend = options.backend.unwrap_or_else(Backend::best);
    let hash = |mode: Mode| -> Result<(String, usize)> {
        let (mut md5, mut frames) = (Md5::new(), 0);
        select(mode, backend)?;
        decoder::decode(&packets, |picture| {
            picture.rows().for_each(|row| md5.update(row));
            frames += 1;
        })?;
        Ok((format!("{:x}", md5.finalize()), frames))
    };
    let ((stock_md5, frames), (ours_md5, _)) = (hash(Mode::Stock)?, hash(Mode::OursCounted)?);
    ensure!(frames > 0, "the stream has no pictures");

    let [stock_fps, ours_fps] =
        frames_per_second([Mode::Stock, Mode::Ours], |mode, frame_done| {
            select(mode, backend)?;
            decoder::decode(&packets, |_| frame_done())
        })?;
    Comparison { stock_md5, ours_md5, stock_fps, ours_fps, calls: take_calls() }
        .report(options.json)
}

fn read_packets(path: &Path) -> Result<Vec<Vec<u8>>> {
    let mut file = Cursor::new(std::fs::read(path)?);
    let header = ivf::read_header(&mut file).context("this is not an IVF file")?;
    ensure!(&header.tag == b"AV01", "this IVF file does not hold AV1");
    let mut packets = Vec::new();
    while file.position() < file.get_ref().len() as u64 {
        let packet = ivf::read_packet(&mut file)
            .with_context(|| format!("packet {} is cut off", packets.len() + 1))?;
        packets.push(packet.data.into_vec());
    }
    Ok(packets)
}
