//! AV1 streams in IVF files.

use std::io::Cursor;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

#[derive(clap::Args)]
pub struct Streams {
    /// AV1 in IVF
    #[arg(value_name = "STREAM", required = true)]
    streams: Vec<PathBuf>,
}

impl Streams {
    /// Runs a job on each in turn. An error names its stream.
    pub fn for_each(&self, job: impl Fn(&Path) -> Result<()>) -> Result<()> {
        self.streams
            .iter()
            .try_for_each(|path| job(path).with_context(|| path.display().to_string()))
    }
}

pub fn read_packets(path: &Path) -> Result<Vec<Vec<u8>>> {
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
