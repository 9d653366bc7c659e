//! Copies rust_h265's source from the registry, and sends its intra prediction to `src/glue.rs`.

use std::path::{Path, PathBuf};
use std::{env, fs};

use anyhow::{Context, Result, ensure};
use cargo_metadata::MetadataCommand;

/// A file, some words that occur once in it, and what replaces them.
const CHANGES: [(&str, &str, &str); 3] = [
    ("pixel.rs", "pub trait Pixel:", "pub trait Pixel: pelkit::Sample +"),
    ("cu_tree.rs", "fn predict_intra_luma<", "fn unused_predict_intra_luma<"),
    ("cu_tree.rs", "fn predict_intra_chroma<", "fn unused_predict_intra_chroma<"),
];

fn main() -> Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    let copy = PathBuf::from(env::var("OUT_DIR")?);
    for file in fs::read_dir(stock_source()?)? {
        let file = file?;
        fs::write(copy.join(file.file_name()), fs::read(file.path())?)?;
    }
    for (file, old, new) in CHANGES {
        edit(&copy.join(file), |text| {
            ensure!(text.matches(old).count() == 1, "{file} does not have {old:?} once");
            Ok(text.replace(old, new))
        })?;
    }
    // The glue is a child of `cu_tree`, whose private functions it calls.
    let glue = Path::new(&env::var("CARGO_MANIFEST_DIR")?).join("src/glue.rs");
    edit(&copy.join("cu_tree.rs"), |text| {
        Ok(format!(
            "{text}\n#[path = {glue:?}]\n#[warn(unused, clippy::all)]\nmod glue;\n\
             use glue::{{predict_intra_chroma, predict_intra_luma}};\n"
        ))
    })?;
    // An included file cannot document the crate, and the copy is not ours to lint.
    edit(&copy.join("lib.rs"), |text| {
        let lines = text.lines().filter(|line| !line.starts_with("//!"));
        let attribute =
            |line: &str| if line.contains("mod ") { "#[allow(unused, clippy::all)] " } else { "" };
        Ok(lines.map(|line| format!("{}{line}\n", attribute(line))).collect())
    })
}

fn stock_source() -> Result<PathBuf> {
    let platform = vec!["--filter-platform".to_owned(), env::var("TARGET")?];
    let packages = MetadataCommand::new().other_options(platform).exec()?.packages;
    let stock = packages.iter().find(|package| package.name == "rust_h265");
    Ok(stock.context("cargo does not know rust_h265")?.manifest_path.with_file_name("src").into())
}

fn edit(path: &Path, change: impl FnOnce(&str) -> Result<String>) -> Result<()> {
    Ok(fs::write(path, change(&fs::read_to_string(path)?)?)?)
}
