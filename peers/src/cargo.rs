//! Builds that this program starts.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};

/// The directory of this package.
pub const ROOT: &str = env!("CARGO_MANIFEST_DIR");

pub const ARM: &str = "aarch64-unknown-linux-gnu";

/// Makes a release build of the package in `directory`, and returns the last file that it linked.
pub fn build(directory: &Path, arguments: &[&str], variables: &[(&str, &str)]) -> Result<PathBuf> {
    let mut cargo = Command::new("cargo");
    cargo.envs(variables.iter().copied());
    if std::env::var_os("CARGO_TARGET_DIR").is_none() {
        // So that pelkit is not compiled again.
        cargo.env("CARGO_TARGET_DIR", Path::new(ROOT).join("target"));
    }
    cargo.args(["build", "--release", "--message-format=json-render-diagnostics"]).args(arguments);
    cargo.arg("--manifest-path").arg(directory.join("Cargo.toml"));
    let output = cargo.stderr(Stdio::piped()).output().context("cannot run cargo")?;
    ensure!(output.status.success(), "cargo failed:\n{}", String::from_utf8_lossy(&output.stderr));
    serde_json::Deserializer::from_slice(&output.stdout)
        .into_iter::<serde_json::Value>()
        .filter_map(|message| Some(message.ok()?["filenames"][0].as_str()?.into()))
        .last()
        .context("cargo built nothing")
}
