//! Makes a copy of rav1d that runs on pelkit.

mod changes;
mod destination;
mod tree;

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
pub use tree::Tree;

/// Writes the copy into `directory`, and returns its absolute path as a TOML string.
///
/// # Errors
/// If cargo cannot fetch rav1d, a change does not apply, or the directory holds anything but an
/// earlier copy. The directory is then as it was.
pub fn prepare(directory: &Path) -> Result<String> {
    let written = destination::write(&prepared()?, directory)
        .with_context(|| format!("cannot write {}", directory.display()))?;
    changes::quoted(&written)
}

/// The files of the copy.
///
/// # Errors
/// If cargo cannot fetch rav1d, or a change does not apply.
pub fn prepared() -> Result<Tree> {
    let mut tree = Tree::read(&stock_source()?)?;
    changes::apply(&mut tree)?;
    Ok(tree)
}

/// Where cargo has unpacked rav1d.
///
/// # Errors
/// If cargo cannot fetch it.
pub fn stock_source() -> Result<PathBuf> {
    let output = Command::new(std::env::var_os("CARGO").unwrap_or("cargo".into()))
        .args(["metadata", "--locked", "--format-version=1", "--manifest-path"])
        .arg(concat!(env!("CARGO_MANIFEST_DIR"), "/Cargo.toml"))
        // The user's project may patch rav1d with an earlier copy.
        .current_dir(env!("CARGO_MANIFEST_DIR"))
        .stderr(Stdio::inherit())
        .output()
        .context("cannot run cargo")?;
    ensure!(output.status.success(), "cargo cannot fetch rav1d");
    let metadata: serde_json::Value = serde_json::from_slice(&output.stdout)?;
    let mut packages = metadata["packages"].as_array().into_iter().flatten();
    let manifest = packages
        .find(|package| package["name"] == "rav1d")
        .and_then(|package| package["manifest_path"].as_str());
    Ok(Path::new(manifest.context("cargo does not know rav1d")?).with_file_name(""))
}
