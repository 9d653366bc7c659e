//! The `pelkit` command: runs the kernels on real pictures, and checks them.

mod checksum;
mod clip;
mod output;
mod run;
mod text;
mod verify;

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Context, Result};
use clap::{Parser, Subcommand};
use pelkit::Backend;

use crate::output::{Verdict, print, warn};

/// Runs and checks pelkit's video codec kernels.
#[derive(Parser)]
#[command(name = "pelkit", version)]
#[command(after_help = "Exit status: 0, all is well; 1, a mismatch; 2, bad usage or input.")]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// List the backends that this CPU runs, the best first
    Backends,
    /// Run every tool on a clip, and report its quality, speed and checksum
    Run(run::Options),
    /// Replay test vectors
    Verify {
        /// Vector files, in JSON Lines
        #[arg(required = true, value_name = "FILE")]
        files: Vec<PathBuf>,
        #[command(flatten)]
        backends: Backends,
    },
    /// Print a digest of each kernel's results, to compare between CPUs and releases
    Checksum {
        #[command(flatten)]
        backends: Backends,
        /// Compare with a manifest that this command printed
        #[arg(long, value_name = "FILE")]
        expect: Option<PathBuf>,
    },
}

#[derive(clap::Args)]
struct Backends {
    /// Use one backend instead of all that this CPU runs
    #[arg(long, value_name = "NAME", value_parser = available_backend)]
    backend: Option<Backend>,
}

impl Backends {
    fn list(&self) -> Vec<Backend> {
        self.backend.map_or_else(|| Backend::available().collect(), |backend| vec![backend])
    }
}

fn available_backend(name: &str) -> Result<Backend, pelkit::Error> {
    let backend: Backend = name.parse()?;
    if backend.is_available() {
        Ok(backend)
    } else {
        Err(pelkit::Error::BackendUnavailable(backend))
    }
}

/// The automatic choice. The library ignores a misspelt `PELKIT_BACKEND`, but a person should hear
/// of it.
fn automatic_backend() -> Result<Backend> {
    if let Some(name) = std::env::var_os("PELKIT_BACKEND").filter(|name| !name.is_empty()) {
        let name = name.to_string_lossy();
        let backend: Backend = name.parse().with_context(|| format!("PELKIT_BACKEND={name}"))?;
        if !backend.is_available() {
            warn(format_args!(
                "ignoring PELKIT_BACKEND: {}",
                pelkit::Error::BackendUnavailable(backend)
            ));
        }
    }
    Ok(Backend::best())
}

fn execute(command: Command) -> Result<Verdict> {
    match command {
        Command::Backends => Backend::available().try_for_each(print).map(|()| Verdict::Passed),
        Command::Run(options) => run::run(&options),
        Command::Verify { files, backends } => verify::verify(&files, &backends.list()),
        Command::Checksum { backends, expect } => {
            checksum::checksum(&backends.list(), expect.as_deref())
        }
    }
}

fn main() -> ExitCode {
    let verdict = execute(Arguments::parse().command).unwrap_or_else(|error| {
        warn(format_args!("{error:#}"));
        Verdict::BadInput
    });
    ExitCode::from(verdict as u8)
}
