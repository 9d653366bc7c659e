//! The `pelkit` command: runs the kernels on real pictures, and checks them.

mod backend;
mod checksum;
mod clip;
mod output;
mod run;
mod text;
mod verify;

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;
use clap::{Parser, Subcommand};
use pelkit::Backend;

use crate::backend::Backends;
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
