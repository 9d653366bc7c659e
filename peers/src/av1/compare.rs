//! A stream through a host with its own kernels, and with ours.

use std::path::Path;

use anyhow::{Result, ensure};
use md5::{Digest, Md5};

use super::calls;
use super::decoder::Decoder;
use super::host::{Host, Side};
use super::picture::Picture;
use super::stream::read_packets;
use crate::drop_in::{Comparison, Rates, Setting, frames_per_second};

pub fn compare(host: &dyn Host, path: &Path, setting: Setting) -> Result<Comparison> {
    let (packets, Setting { threads, is_timed, .. }) = (read_packets(path)?, setting);
    let decode = |side: Side, take: &mut dyn FnMut(&Picture)| {
        Decoder::open(host.select(side)?, threads, |_| ())?.decode(&packets, take)
    };
    let hash = |side: Side| -> Result<String> {
        let (mut md5, mut frames) = (Md5::new(), 0);
        decode(side, &mut |picture| {
            picture.rows().for_each(|row| md5.update(row));
            frames += 1;
        })?;
        ensure!(frames > 0, "the stream has no pictures");
        Ok(format!("{:x}", md5.finalize()))
    };
    let (stock_md5, ours_md5) = (hash(Side::Stock)?, hash(Side::Counted)?);

    let run = |side: Side, frame_done: &mut dyn FnMut()| decode(side, &mut |_| frame_done());
    let time = || -> Result<Rates> {
        let mut rates = Rates::from(frames_per_second([Side::Stock, Side::Ours], threads, run)?);
        if host.has_fallback() {
            rates.fallback_fps = Some(frames_per_second([Side::Fallback], threads, run)?[0]);
        }
        Ok(rates)
    };
    let rates = is_timed.then(time).transpose()?;
    let (calls, own_entries) = (calls::take(), Some(calls::own_entries(setting.backend)));
    Ok(Comparison { stock_md5, ours_md5, rates, calls, own_entries })
}
