//! Damaged copies of a stream through a host on our kernels. Each must end in errors or pictures.

use std::hint::black_box;
use std::io::Write;
use std::ops::Range;
use std::path::Path;

use anyhow::Result;
use pelkit_catalogue::Random;

use super::decoder::Decoder;
use super::host::{Host, Side};
use super::picture::Picture;
use super::stream::read_packets;

/// Decodes a copy for each seed. A crash ends the program, after the number of the seed that did it.
pub fn survive(host: &dyn Host, path: &Path, threads: usize, seeds: Range<u32>) -> Result<()> {
    let (packets, api, mut out) =
        (read_packets(path)?, host.select(Side::Ours)?, std::io::stdout());
    let (mut pictures, mut errors) = (0, 0);
    write!(out, "{}: seed", path.display())?;
    for seed in seeds {
        write!(out, " {seed}")?;
        out.flush()?;
        let mut decoder = Decoder::open(api, threads, |settings| {
            // A damaged header could ask for gigabytes.
            settings.frame_size_limit = 4096 * 4096;
            settings.logger.callback = None;
        })?;
        decoder.is_eager = seed % 2 == 1;
        let mut take = |picture: &Picture| {
            black_box(picture.rows().flatten().fold(0, |all, byte| all ^ byte));
            pictures += 1;
        };
        // A player goes on after an error.
        for packet in damaged(&packets, seed) {
            errors += u32::from(decoder.send(&packet, &mut take).is_err());
        }
        errors += u32::from(decoder.finish(&mut take).is_err());
    }
    Ok(writeln!(out, ": {pictures} pictures, {errors} errors")?)
}

/// A few packets have a byte changed, anywhere or in their headers, or are cut short.
fn damaged(packets: &[Vec<u8>], seed: u32) -> Vec<Vec<u8>> {
    let (mut random, mut packets) = (Random::named(&format!("damage {seed}")), packets.to_vec());
    packets.retain(|packet| !packet.is_empty());
    let mut below = |limit: usize| random.between(0, limit as i32 - 1) as usize;
    for _ in 0..packets.len().min(1) * (1 + below(4)) {
        let index = below(packets.len());
        let packet = &mut packets[index];
        let length = packet.len();
        match below(4) {
            0 => packet.truncate(1 + below(length)),
            1 => packet[below(length.min(48))] ^= 1 << below(8),
            _ => packet[below(length)] ^= 1 + below(255) as u8,
        }
    }
    packets
}
