//! The manifest's text format.

use std::collections::BTreeMap;
use std::fmt;
use std::str::FromStr;

use anyhow::{Context, Error, Result, ensure};

const SIGNATURE: &str = "pelkit-checksums";
const VERSION: &str = "1";

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Key {
    pub kernel: String,
    pub bits: u32,
}

impl fmt::Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} at {} bits", self.kernel, self.bits)
    }
}

#[derive(Debug, PartialEq, Eq)]
pub struct Manifest(pub BTreeMap<Key, u128>);

impl Manifest {
    /// The lines of `expected` that this manifest lacks, or has another digest for.
    pub fn differences<'a>(&'a self, expected: &'a Self) -> impl Iterator<Item = &'a Key> {
        expected
            .0
            .iter()
            .filter(|&(key, digest)| self.0.get(key) != Some(digest))
            .map(|(key, _)| key)
    }
}

impl fmt::Display for Manifest {
    /// The count in the first line is what tells a cut-off manifest from an older, shorter one.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{SIGNATURE} version {VERSION} digests {}", self.0.len())?;
        // Two digits for the depth make this the order of `sort` too.
        self.0.iter().try_for_each(|(Key { kernel, bits }, digest)| {
            write!(f, "\n{kernel} {bits:02} {digest:032x}")
        })
    }
}

impl FromStr for Manifest {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let mut lines = text.lines().zip(1_usize..).filter(|(line, _)| !line.trim().is_empty());
        let count = parse_header(lines.next().context("the manifest is empty")?.0)?;
        let mut digests = BTreeMap::new();
        for (line, number) in lines {
            let (key, digest) = parse_line(line)
                .with_context(|| format!("line {number} is cut off or damaged: expected a kernel, a depth and 32 hexadecimal digits"))?;
            ensure!(!digests.contains_key(&key), "line {number} repeats {key}");
            digests.insert(key, digest);
        }
        let found = digests.len();
        ensure!(found >= count, "the manifest is cut off: it has {found} of its {count} digests");
        ensure!(
            found == count,
            "the manifest has {found} digests, but its first line says {count}"
        );
        Ok(Self(digests))
    }
}

/// The number of digests.
fn parse_header(line: &str) -> Result<usize> {
    let words: Vec<&str> = line.split_whitespace().collect();
    if let [SIGNATURE, "version", version, _, ..] = words[..] {
        let version: String = version.chars().take(16).collect();
        ensure!(
            version == VERSION,
            "the manifest has format version {version:?}, and this pelkit reads version {VERSION}"
        );
    }
    let count = match words[..] {
        [SIGNATURE, "version", _, "digests", count] => {
            count.parse().ok().filter(|&count| count > 0)
        }
        _ => None,
    };
    count.with_context(|| format!("this is not a whole manifest: its first line should be \"{SIGNATURE} version {VERSION} digests N\""))
}

fn parse_line(line: &str) -> Option<(Key, u128)> {
    let [kernel, bits, digest] = line.split_whitespace().collect::<Vec<_>>()[..] else {
        return None;
    };
    let is_whole = digest.len() == 32 && digest.bytes().all(|digit| digit.is_ascii_hexdigit());
    Some((
        Key { kernel: kernel.into(), bits: bits.parse().ok()? },
        u128::from_str_radix(digest, 16).ok().filter(|_| is_whole)?,
    ))
}

#[cfg(test)]
mod tests {
    use super::*;

    const TEXT: &str = "pelkit-checksums version 1 digests 2\n\
        a.b 08 00000000000000000000000000000001\n\
        a.b 10 ffffffffffffffffffffffffffffffff";

    #[test]
    fn a_manifest_reads_back() {
        assert_eq!(TEXT.parse::<Manifest>().unwrap().to_string(), TEXT);
    }

    #[test]
    fn a_manifest_that_is_cut_anywhere_is_refused() {
        for length in 0..TEXT.len() {
            assert!(TEXT[..length].parse::<Manifest>().is_err(), "{length} bytes");
        }
    }

    #[test]
    fn a_later_format_and_a_repeated_line_are_named() {
        let message = |text: String| text.parse::<Manifest>().unwrap_err().to_string();
        assert!(message(TEXT.replace("version 1", "version 2")).contains("format version \"2\""));
        assert_eq!(message(TEXT.replace(" 10 ", " 08 ")), "line 3 repeats a.b at 8 bits");
    }
}
