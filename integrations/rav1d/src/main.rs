//! The command behind `integrations/rav1d/prepare`.

use std::path::Path;
use std::process::ExitCode;

const USAGE: &str = "Usage: prepare DIR

Writes a copy of rav1d 1.1.0 that runs on pelkit into DIR, which must be new, empty, or an earlier
such copy.";

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    match &arguments[..] {
        [flag] if flag == "-h" || flag == "--help" => println!("{USAGE}"),
        [directory] if !directory.is_empty() && !directory.to_string_lossy().starts_with('-') => {
            match prepare_rav1d::prepare(Path::new(directory)) {
                Ok(path) => println!(
                    "# Add this to the Cargo.toml at the root of your workspace:\n\
                     [patch.crates-io]\nrav1d = {{ path = {path} }}"
                ),
                Err(error) => {
                    eprintln!("prepare: {error:#}");
                    return ExitCode::FAILURE;
                }
            }
        }
        _ => {
            eprintln!("{USAGE}");
            return ExitCode::from(2);
        }
    }
    ExitCode::SUCCESS
}
