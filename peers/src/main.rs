//! Compares pelkit with dav1d and x265.

mod bench;
mod contest;
#[allow(dead_code)]
mod dav1d;
mod families;
mod summary;
mod timing;
mod x265;

use anyhow::Result;
use clap::Parser;

/// Compares pelkit with dav1d and x265.
#[derive(Parser)]
enum Command {
    /// Time each kernel beside its peer
    Bench(bench::Options),
}

fn main() -> Result<()> {
    match Command::parse() {
        Command::Bench(options) => bench::bench(&options),
    }
}
