//! `peers decode`: streams through a stock decoder, and through that decoder with our kernels.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use anyhow::{Context, Result};
use pelkit::Backend;

use crate::drop_in::Setting;
use crate::{dav1d, rust_h265};

#[derive(clap::Args)]
pub struct Options {
    /// AV1 in IVF, or for rust_h265 an HEVC byte stream
    #[arg(value_name = "STREAM", required = true)]
    streams: Vec<PathBuf>,
    /// The decoder
    #[arg(long, default_value = "dav1d")]
    host: Host,
    /// Limit both the decoder and pelkit to this level
    #[arg(long, value_name = "NAME")]
    backend: Option<Backend>,
    /// Decode on this many threads
    #[arg(long, value_name = "N", default_value = "1")]
    threads: NonZeroUsize,
    /// Compare the pictures, but time nothing
    #[arg(long)]
    check: bool,
    /// Print the results as JSON, a line for each stream
    #[arg(long)]
    json: bool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Host {
    Dav1d,
    #[value(name = "rust_h265")]
    RustH265,
}

pub fn decode(options: &Options) -> Result<()> {
    let backend = options.backend.unwrap_or_else(Backend::best);
    anyhow::ensure!(backend.is_available(), pelkit::Error::BackendUnavailable(backend));
    let setting = Setting { backend, threads: options.threads.get(), is_timed: !options.check };
    let compare = match options.host {
        Host::Dav1d => dav1d::decode::compare,
        Host::RustH265 => rust_h265::compare,
    };
    options.streams.iter().try_for_each(|stream| {
        compare(stream, setting)
            .and_then(|comparison| comparison.report(stream, options.json))
            .with_context(|| stream.display().to_string())
    })
}
