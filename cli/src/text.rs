//! Text files, whichever system saved them.

use std::path::Path;

use anyhow::{Context, Result, ensure};

/// Reads UTF-8, or UTF-16 as PowerShell writes it, with every line ending made `\n`.
///
/// Only free text can be other than ASCII in our formats, so a byte of some code page is no error:
/// it becomes U+FFFD.
pub fn read(path: &Path) -> Result<String> {
    let name = path.display();
    let bytes = std::fs::read(path).with_context(|| format!("cannot read {name}"))?;
    decode(&bytes).with_context(|| format!("{name} is not UTF-8 or UTF-16 text"))
}

fn decode(bytes: &[u8]) -> Result<String> {
    // Our formats start with an ASCII character, so a zero byte beside it tells the order too.
    let text = match bytes {
        [0xff, 0xfe, ..] | [1..=255, 0, ..] => utf16(bytes, u16::from_le_bytes)?,
        [0xfe, 0xff, ..] | [0, 1..=255, ..] => utf16(bytes, u16::from_be_bytes)?,
        _ => String::from_utf8_lossy(bytes).into_owned(),
    };
    ensure!(!text.contains('\0'), "it holds a zero character");
    // Files that were joined have a byte-order mark at each seam.
    Ok(text
        .replace('\u{feff}', "")
        .replace("\r\r\n", "\n")
        .replace("\r\n", "\n")
        .replace('\r', "\n"))
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String> {
    let (pairs, rest) = bytes.as_chunks();
    ensure!(rest.is_empty(), "it ends in half a character");
    Ok(String::from_utf16_lossy(&pairs.iter().copied().map(unit).collect::<Vec<_>>()))
}
