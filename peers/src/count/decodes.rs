//! The instructions of whole decodes: the prepared rav1d's, and those of stock rav1d with base NEON.

use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use pelkit::Backend;

use super::report::Count;
use super::trace;
use crate::av1::{Decoder, Side, read_packets};
use crate::{cargo, rav1d};

pub fn count(streams: &[PathBuf]) -> Result<Vec<Count>> {
    let libraries =
        [rav1d::build(Side::Ours, Some(cargo::ARM))?, rav1d::build(Side::Stock, Some(cargo::ARM))?];
    let count = |stream: &PathBuf| {
        // The traced program's errors are lost in its trace.
        read_packets(stream)?;
        let (output, lengths) =
            trace::run([&"traced-decode".into(), stream, &libraries[0], &libraries[1]])?;
        ensure!(lengths.len() == 2, "the trace lacks its marks");
        let case = stream.file_stem().unwrap_or_default().display().to_string();
        let bit_depth = String::from_utf8(output)?.parse()?;
        Ok(Count {
            family: "decode".into(),
            case,
            bit_depth,
            ours: lengths[0],
            peer: "rav1d".into(),
            theirs: lengths[1],
        })
    };
    streams.iter().map(count).collect()
}

/// The side that runs under qemu. It fails unless the libraries agree, and prints the stream's depth.
pub fn traced(stream: &Path, libraries: &[PathBuf]) -> Result<()> {
    let (packets, mut outputs) = (read_packets(stream)?, Vec::new());
    for library in libraries {
        // SAFETY: `count` has built it.
        let (api, _) = unsafe { rav1d::load(library, Backend::Neon) }?;
        let (mut samples, mut bits) = (Vec::new(), 0);
        // Tracing is too slow for a second decode, so both counts have the copying of the pictures.
        trace::bracketed(&mut || {
            Decoder::open(api, 1, |_| ())?.decode(&packets, |picture| {
                picture.rows().for_each(|row| samples.extend_from_slice(row));
                bits = picture.bits();
            })
        })?;
        outputs.push((samples, bits));
    }
    ensure!(outputs[0] == outputs[1], "the outputs differ");
    Ok(write!(std::io::stdout(), "{}", outputs[0].1)?)
}
