//! A directory's files, in memory.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};

/// The contents of each file, by its relative path with `/` between the names.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Tree(pub BTreeMap<String, Vec<u8>>);

impl Tree {
    pub(crate) fn read(root: &Path) -> Result<Self> {
        let (mut tree, mut folders) = (Self::default(), vec![String::new()]);
        while let Some(folder) = folders.pop() {
            for entry in fs::read_dir(root.join(&folder))? {
                let entry = entry?;
                let path = format!("{folder}{}", entry.file_name().to_string_lossy());
                if entry.file_type()?.is_dir() {
                    folders.push(path + "/");
                } else {
                    ensure!(entry.file_type()?.is_file(), "{path} is not a plain file");
                    let bytes = fs::read(entry.path()).with_context(|| path.clone())?;
                    tree.0.insert(path, bytes);
                }
            }
        }
        Ok(tree)
    }

    /// Writes the files that differ from what is there, so that cargo rebuilds no more than it must.
    ///
    /// # Errors
    /// If a file cannot be written.
    pub fn write(&self, root: &Path) -> Result<()> {
        for (path, bytes) in &self.0 {
            let file = root.join(path);
            if fs::read(&file).ok().as_ref() != Some(bytes) {
                fs::create_dir_all(file.parent().unwrap_or(root))?;
                fs::write(file, bytes).with_context(|| path.clone())?;
            }
        }
        Ok(())
    }

    /// Replaces words that a file has exactly `count` times.
    ///
    /// # Errors
    /// If it has them more or less often.
    pub fn replace(&mut self, path: &str, count: usize, old: &str, new: &str) -> Result<()> {
        let bytes = self.0.get_mut(path).with_context(|| format!("rav1d has no {path}"))?;
        let text = str::from_utf8(bytes)?;
        let found = text.matches(old).count();
        ensure!(
            found == count,
            "a change does not apply: {path} has {old:?} {found} times, not {count}"
        );
        *bytes = text.replace(old, new).into_bytes();
        Ok(())
    }
}
