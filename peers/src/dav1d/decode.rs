//! A stream through stock dav1d, and through dav1d with our kernels.

use std::io::Cursor;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use md5::{Digest, Md5};

use super::decoder;
use super::selection::{Mode, select, take_calls};
use crate::drop_in::{Comparison, Rates, Setting, frames_per_second};

pub fn compare(path: &Path, Setting { backend, threads, is_timed }: Setting) -> Result<Comparison> {
    let packets = read_packets(path)?;
    let hash = |mode: Mode| -> Result<(String, usize)> {
        let (mut md5, mut frames) = (Md5::new(), 0);
        select(mode, backend)?;
        decoder::decode(&packets, threads, |picture| {
            picture.rows().for_each(|row| md5.update(row));
            frames += 1;
        })?;
        Ok((format!("{:x}", md5.finalize()), frames))
    };
    let ((stock_md5, frames), (ours_md5, _)) = (hash(Mode::Stock)?, hash(Mode::OursCounted)?);
    ensure!(frames > 0, "the stream has no pictures");

    let time = || {
        frames_per_second([Mode::Stock, Mode::Ours], threads, |mode, frame_done| {
            select(mode, backend)?;
            decoder::decode(&packets, threads, |_| frame_done())
        })
    };
    let rates = is_timed.then(time).transpose()?.map(Rates::from);
    Ok(Comparison { stock_md5, ours_md5, rates, calls: take_calls() })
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
