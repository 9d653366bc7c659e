//! Compares pelkit with dav1d, rav1d and x265.

mod av1;
mod bench;
mod cargo;
mod chart;
mod contest;
mod count;
mod dav1d;
mod decode;
mod drop_in;
mod entrant;
mod families;
mod overhead;
mod rav1d;
mod rust_h265;
mod summary;
mod symbols;
mod timing;
mod walk;
mod x265;

use std::path::PathBuf;
use std::process::ExitCode;

use clap::Parser;

/// Compares pelkit with dav1d, rav1d and x265.
#[derive(Parser)]
enum Command {
    /// Time each kernel beside its peer
    Bench(bench::Options),
    /// Decode streams with a stock decoder, and with our kernels inside it
    Decode(decode::Options),
    /// Decode damaged copies of AV1 streams, with our kernels inside the decoder
    Damage(decode::DamageOptions),
    /// Time the symbol decoders on the symbols of AV1 streams
    Symbols(av1::Streams),
    /// Compare our film grain's safe call with dav1d's decodes
    Grain(av1::Streams),
    /// Encode a clip with stock x265, and with our kernels inside it
    Encode(x265::encode::Options),
    /// Count the instructions that NEON code executes under qemu
    Count(count::Options),
    /// Time the safe Rust calls beside their raw entries
    Overhead,
    #[command(hide = true)]
    Traced(families::Selection),
    #[command(hide = true)]
    TracedDecode { stream: PathBuf, libraries: Vec<PathBuf> },
}

fn main() -> ExitCode {
    let result = match Command::parse() {
        Command::Bench(options) => bench::bench(&options),
        Command::Decode(options) => decode::decode(&options),
        Command::Damage(options) => decode::damage(&options),
        Command::Symbols(streams) => streams.for_each(symbols::time),
        Command::Grain(streams) => {
            streams.for_each(|path| av1::grain::check(&dav1d::Dav1d(pelkit::Backend::best()), path))
        }
        Command::Encode(options) => x265::encode::encode(&options),
        Command::Count(options) => count::count(&options),
        Command::Overhead => overhead::overhead(),
        Command::Traced(selection) => count::kernels::traced(&selection),
        Command::TracedDecode { stream, libraries } => count::decodes::traced(&stream, &libraries),
    };
    result.map_or_else(
        |error| {
            eprintln!("peers: {error:#}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}
