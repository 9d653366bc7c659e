//! Clips: a stream of frames from a Y4M file, or from the generator.

mod frame;
mod generated;
mod header;
mod input;
mod reader;

use std::path::Path;

use anyhow::{Context, Result};
use pelkit::Sample;

pub use self::frame::{BLOCK, Format, Frame, Picture};
use self::reader::Reader;

pub enum Clip {
    Generated { next: usize, length: usize },
    File(Box<Reader>),
}

impl Clip {
    pub fn generated(length: Option<usize>) -> Self {
        Self::Generated { next: 0, length: length.unwrap_or(generated::DEFAULT_LENGTH) }
    }

    /// Opens a Y4M file, or standard input for `-`.
    pub fn open(path: &Path) -> Result<Self> {
        let name = path.display().to_string();
        let reader = if name == "-" {
            Reader::new(Box::new(std::io::stdin()), "standard input".into())
        } else {
            let file = std::fs::File::open(path).with_context(|| format!("cannot open {name}"))?;
            Reader::new(Box::new(file), name)
        };
        Ok(Self::File(Box::new(reader?)))
    }

    pub fn name(&self) -> &str {
        match self {
            Self::Generated { .. } => "the built-in clip",
            Self::File(reader) => reader.name(),
        }
    }

    pub fn format(&self) -> Format {
        match self {
            Self::Generated { .. } => generated::FORMAT,
            Self::File(reader) => reader.format(),
        }
    }

    /// `S` must be the type that the format's depth is stored in.
    pub fn next_frame<S: Sample>(&mut self) -> Result<Option<Frame<S>>> {
        match self {
            Self::Generated { next, length } => {
                *next += 1;
                Ok((next <= length).then(|| generated::frame(*next - 1)))
            }
            Self::File(reader) => reader.next_frame(),
        }
    }
}
