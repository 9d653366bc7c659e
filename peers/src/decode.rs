//! `peers decode` and `peers damage`: streams through a decoder that runs on our kernels.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use clap::ValueEnum;
use pelkit::Backend;

use crate::dav1d::Dav1d;
use crate::drop_in::Setting;
use crate::rav1d::Rav1d;
use crate::{av1, rust_h265};

#[derive(clap::Args)]
struct Run {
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
}

#[derive(clap::Args)]
pub struct Options {
    #[command(flatten)]
    run: Run,
    /// Compare the pictures, but time nothing
    #[arg(long)]
    check: bool,
    /// Also draw the frame rates
    #[arg(long, value_name = "FILE.svg", conflicts_with = "check")]
    chart: Option<PathBuf>,
    /// Print the results as JSON, a line for each stream
    #[arg(long)]
    json: bool,
}

#[derive(clap::Args)]
pub struct DamageOptions {
    #[command(flatten)]
    run: Run,
    /// The seed of each stream's first copy
    #[arg(long, value_name = "N", default_value = "0")]
    seed: u16,
    /// How many copies of each stream to decode
    #[arg(long, value_name = "N", default_value = "20")]
    copies: u16,
}

#[derive(Clone, Copy, ValueEnum)]
enum Host {
    Dav1d,
    Rav1d,
    #[value(name = "rust_h265")]
    RustH265,
}

impl Run {
    fn backend(&self) -> Result<Backend> {
        // This also settles the choice, which then outlasts the variable.
        let backend = self.backend.unwrap_or(Backend::best());
        anyhow::ensure!(backend.is_available(), pelkit::Error::BackendUnavailable(backend));
        // SAFETY: there is no other thread yet. The prepared rav1d is to follow its mask alone.
        unsafe { std::env::remove_var("PELKIT_BACKEND") };
        Ok(backend)
    }

    fn av1_host(&self, backend: Backend) -> Option<Box<dyn av1::Host>> {
        match self.host {
            Host::Dav1d => Some(Box::new(Dav1d(backend))),
            Host::Rav1d => Some(Box::new(Rav1d::new(backend))),
            Host::RustH265 => None,
        }
    }

    fn for_each_stream(&self, mut job: impl FnMut(&Path) -> Result<()>) -> Result<()> {
        self.streams
            .iter()
            .try_for_each(|path| job(path).with_context(|| path.display().to_string()))
    }
}

pub fn decode(Options { run, check, chart, json }: &Options) -> Result<()> {
    let setting = Setting { backend: run.backend()?, threads: run.threads.get(), is_timed: !check };
    let host = run.av1_host(setting.backend);
    let mut rates = Vec::new();
    run.for_each_stream(|stream| {
        let comparison = match &host {
            Some(host) => av1::compare::compare(&**host, stream, setting)?,
            None => rust_h265::compare(stream, setting)?,
        };
        comparison.report(stream, *json)?;
        let name = stream.file_stem().unwrap_or_default().display().to_string();
        rates.extend(comparison.rates.map(|rates| (name, rates)));
        Ok(())
    })?;
    let host = run.host.to_possible_value().expect("each host has a name");
    chart.iter().try_for_each(|path| crate::chart::draw_decodes(&rates, host.get_name(), path))
}

pub fn damage(DamageOptions { run, seed, copies }: &DamageOptions) -> Result<()> {
    let host = run.av1_host(run.backend()?).context("only AV1 streams can be damaged")?;
    let seeds = u32::from(*seed)..u32::from(*seed) + u32::from(*copies);
    run.for_each_stream(|path| av1::damage::survive(&*host, path, run.threads.get(), seeds.clone()))
}
