//! What a tool has decided to do with a frame.

use anyhow::Result;
use pelkit::Backend;

use crate::clip::{Format, Frame};

/// One panel of a picture: the colour at each (x, y) of luma.
pub type Panel<'a> = Box<dyn Fn(usize, usize) -> [u8; 3] + 'a>;

/// A tool's decisions for one frame.
pub trait Plan<S> {
    /// Writes each padded plane that the tool applies to. This is timed, so it only calls kernels.
    fn predict(&self, backend: Backend, output: &mut Frame<S>) -> Result<()>;

    /// The format of what it writes, which has no chroma if the tool applies to luma only.
    fn output_format(&self, source: Format) -> Format {
        source
    }

    /// The frame that a filter starts from.
    fn before(&self) -> Option<&Frame<S>> {
        None
    }

    /// What else `--png` should draw.
    fn panel(&self) -> Result<Option<Panel<'_>>> {
        Ok(None)
    }
}
