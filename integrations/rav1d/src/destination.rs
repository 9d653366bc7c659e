//! Puts a copy in place, whole or not at all, and never over somebody's work.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use xxhash_rust::xxh3::xxh3_64;

use crate::tree::Tree;

/// Lists the files of a copy with their hashes, so that a later run can tell that none has changed.
const RECEIPT: &str = ".prepared-by-pelkit";

fn receipt_line(path: &str, bytes: &[u8]) -> String {
    format!("{:016x}  {path}", xxh3_64(bytes))
}

/// Returns the directory's absolute path.
pub fn write(tree: &Tree, directory: &Path) -> Result<PathBuf> {
    let mut tree = tree.clone();
    let receipt: String =
        tree.0.iter().map(|(path, bytes)| receipt_line(path, bytes) + "\n").collect();
    tree.0.insert(RECEIPT.into(), receipt.into_bytes());

    let exists = fs::symlink_metadata(directory).is_ok();
    let directory =
        if exists { directory.canonicalize()? } else { std::path::absolute(directory)? };
    if exists && earlier_copy(&directory)? == tree {
        return Ok(directory);
    }

    // Beside its place, from where a rename can move it.
    let parent = directory.parent().context("it has no parent")?;
    fs::create_dir_all(parent)?;
    let staging = tempfile::Builder::new().prefix(".prepare").tempdir_in(parent)?;
    let (new, old) = (staging.path().join("new"), staging.path().join("old"));
    tree.write(&new)?;
    if exists {
        fs::rename(&directory, &old)?;
    }
    if let Err(error) = fs::rename(&new, &directory) {
        if exists {
            fs::rename(&old, &directory)?;
        }
        bail!(error);
    }
    Ok(directory)
}

/// The directory's files, if all of them are as an earlier run left them.
fn earlier_copy(directory: &Path) -> Result<Tree> {
    ensure!(directory.is_dir(), "it is not a directory");
    if fs::read_dir(directory)?.next().is_none() {
        return Ok(Tree::default());
    }
    let receipt = fs::read_to_string(directory.join(RECEIPT))
        .ok()
        .context("it holds something other than a prepared rav1d")?;
    let tree = Tree::read(directory)?;
    for (path, bytes) in tree.0.iter().filter(|(path, _)| *path != RECEIPT) {
        let line = receipt_line(path, bytes);
        ensure!(
            receipt.lines().any(|known| known == line),
            "{path} was added or changed since it was prepared: move the directory away first"
        );
    }
    Ok(tree)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn tree(files: &[(&str, &str)]) -> Tree {
        Tree(files.iter().map(|(path, text)| (path.to_string(), text.as_bytes().into())).collect())
    }

    #[test]
    fn an_earlier_copy_is_replaced_whole() {
        let root = tempfile::tempdir().unwrap();
        let directory = root.path().join("a/b");
        write(&tree(&[("src/old.rs", "1"), ("lib.rs", "1")]), &directory).unwrap();
        write(&tree(&[("lib.rs", "2")]), &directory).unwrap();
        let found = Tree::read(&root.path().join("a")).unwrap();
        assert_eq!(found.0.keys().collect::<Vec<_>>(), ["b/.prepared-by-pelkit", "b/lib.rs"]);
        assert_eq!(found.0["b/lib.rs"], b"2");
    }

    #[test]
    fn anything_else_is_refused_and_kept() {
        for (is_prepared, file, cause) in [
            (false, "notes.txt", "something other than"),
            (true, "notes.txt", "notes.txt was added or changed"),
            (true, "lib.rs", "lib.rs was added or changed"),
        ] {
            let root = tempfile::tempdir().unwrap();
            let directory = root.path().join("copy");
            fs::create_dir(&directory).unwrap();
            if is_prepared {
                write(&tree(&[("lib.rs", "1")]), &directory).unwrap();
            }
            fs::write(directory.join(file), "mine").unwrap();
            let before = Tree::read(root.path()).unwrap();
            let error = write(&tree(&[("lib.rs", "2")]), &directory).unwrap_err();
            assert!(error.to_string().contains(cause), "{error}");
            let error = write(&tree(&[]), &directory.join(file)).unwrap_err();
            assert_eq!(error.to_string(), "it is not a directory");
            assert_eq!(Tree::read(root.path()).unwrap(), before);
        }
    }
}
