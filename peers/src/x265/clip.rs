//! A Y4M clip in memory.

#![cfg_attr(not(target_arch = "x86_64"), expect(dead_code, reason = "there is no encoder to feed"))]

use std::fs::File;
use std::io::BufReader;
use std::path::Path;

use anyhow::{Result, bail, ensure};
use y4m::Colorspace;

/// A whole clip in memory, so that reading it is not timed.
pub(super) struct Clip {
    pub width: usize,
    pub height: usize,
    pub bits: usize,
    /// x265's name for the subsampling.
    pub chroma_name: &'static str,
    pub row_bytes: [usize; 3],
    pub frames: Vec<[Vec<u8>; 3]>,
}

impl Clip {
    pub fn read(path: &Path) -> Result<Self> {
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
