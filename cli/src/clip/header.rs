//! The first line of a Y4M file.
//!
//! The `y4m` crate stops at 1 KiB, lacks `mono10`, and does not say what it refused. So the line is
//! read here, and the crate gets a short one for frames of the same size.

use anyhow::{Context, Result, anyhow, bail, ensure};
use pelkit::{BitDepth, Subsampling};

use super::Format;
use super::input::Input;
use crate::output::warn;

pub const SIGNATURE: &[u8] = b"YUV4MPEG2";
pub const MARKER: &[u8] = b"FRAME";
pub const LONGEST_FRAME_LINE: usize = 1024;
const LONGEST_LINE: usize = 1 << 16;
const LONGEST_SIDE: usize = 16384;

/// Reads the line, and refuses any file that pelkit cannot use.
pub fn read(input: &Input) -> Result<Format> {
    let start = input.peek(12)?;
    if !start.starts_with(SIGNATURE) {
        return Err(foreign_file(&start));
    }
    let Some(line) = input.line(LONGEST_LINE)? else {
        ensure!(
            input.position() < LONGEST_LINE as u64,
            "the header line does not end within {LONGEST_LINE} bytes"
        );
        bail!("the file ends inside its header line");
    };
    let line = String::from_utf8_lossy(&line[SIGNATURE.len()..]);
    let tag =
        |name: &str| line.split_ascii_whitespace().rev().find_map(|tag| tag.strip_prefix(name));

    // Old tools give the colour format only in mjpegtools' extension.
    let colour = tag("C").or_else(|| tag("XYSCSS=")).unwrap_or("420");
    let (chroma, depth) =
        colour_format(&colour.to_ascii_lowercase()).ok_or_else(|| unsupported(colour))?;
    let format = Format {
        width: side("width", tag("W"))?,
        height: side("height", tag("H"))?,
        depth,
        chroma,
        is_full_range: tag("XCOLORRANGE=").is_some_and(|range| range.eq_ignore_ascii_case("full")),
    };
    if tag("C") == Some("420") && has_only_luma(input, format)? {
        warn(
            "the header says 4:2:0 but the frames have only luma, as x265 writes 4:0:0; reading it as mono",
        );
        return Ok(Format { chroma: None, ..format });
    }
    Ok(format)
}

/// Whether the first frame ends exactly where its luma does.
fn has_only_luma(input: &Input, format: Format) -> Result<bool> {
    let start = input.peek(LONGEST_FRAME_LINE)?;
    let Some(line) = start.iter().position(|&byte| byte == b'\n') else { return Ok(false) };
    let end = line + 1 + format.width * format.height;
    let start = input.peek(end + SIGNATURE.len())?;
    let is_boundary =
        |rest: &[u8]| rest.is_empty() || rest.starts_with(MARKER) || rest == SIGNATURE;
    Ok(start.starts_with(MARKER) && start.get(end..).is_some_and(is_boundary))
}

/// A line that makes the `y4m` crate read frames of this format.
pub fn for_decoder(format: Format) -> String {
    let colour = match (format.chroma, format.depth == BitDepth::Eight) {
        (None, true) => "mono",
        (None, false) => "mono12",
        (Some(Subsampling::NONE), true) => "444",
        (Some(Subsampling::NONE), false) => "444p12",
        (Some(Subsampling::CHROMA_422), true) => "422",
        (Some(Subsampling::CHROMA_422), false) => "422p12",
        (Some(_), true) => "420",
        (Some(_), false) => "420p12",
    };
    format!("YUV4MPEG2 W{} H{} C{colour}\n", format.width, format.height)
}

fn side(name: &str, value: Option<&str>) -> Result<usize> {
    let value = value.with_context(|| format!("the header gives no {name}"))?;
    let side = value.parse().ok().filter(|side| (1..=LONGEST_SIDE).contains(side));
    side.with_context(|| format!("the {name} is {}: expected 1 to {LONGEST_SIDE}", quoted(value)))
}

fn colour_format(tag: &str) -> Option<(Option<Subsampling>, BitDepth)> {
    const CHROMA: [(&str, Option<Subsampling>); 4] = [
        ("420", Some(Subsampling::CHROMA_420)),
        ("422", Some(Subsampling::CHROMA_422)),
        ("444", Some(Subsampling::NONE)),
        ("mono", None),
    ];
    let (chroma, rest) =
        CHROMA.into_iter().find_map(|(name, chroma)| Some((chroma, tag.strip_prefix(name)?)))?;
    let bits = match rest {
        "" | "jpeg" | "mpeg2" | "paldv" => 8,
        _ => rest.strip_prefix('p').unwrap_or(rest).parse().ok()?,
    };
    // The other depths are HEVC's alone.
    Some((chroma, BitDepth::new(bits).ok().filter(|_| bits.is_multiple_of(2))?))
}

fn unsupported(tag: &str) -> anyhow::Error {
    let chroma = if tag.starts_with("mono") {
        "gray"
    } else if tag.starts_with("444") {
        "yuv444p"
    } else if tag.starts_with("422") {
        "yuv422p"
    } else {
        "yuv420p"
    };
    let depth =
        if ["9", "11", "14", "16"].iter().any(|bits| tag.ends_with(bits)) { "12le" } else { "" };
    anyhow!(
        "the colour format {} is not supported: expected 4:2:0, 4:2:2, 4:4:4 or mono at 8, 10 or 12 bits. \
         Convert it with: ffmpeg -i INPUT -pix_fmt {chroma}{depth} -strict -1 clip.y4m",
        quoted(tag)
    )
}

/// Says what a file that starts with `start` is instead.
fn foreign_file(start: &[u8]) -> anyhow::Error {
    let kind = match start {
        [] => return anyhow!("the input is empty"),
        _ if SIGNATURE.starts_with(start) => {
            return anyhow!("the file ends inside its header line");
        }
        [_, _, _, _, b'f', b't', b'y', b'p', ..] => "an MP4 or QuickTime file",
        [0x1a, 0x45, 0xdf, 0xa3, ..] => "a Matroska or WebM file",
        [b'D', b'K', b'I', b'F', ..] => "an IVF file",
        [b'R', b'I', b'F', b'F', ..] => "an AVI or other RIFF file",
        [0x89, b'P', b'N', b'G', ..] => "a PNG picture",
        [0xff, 0xfe, b'Y', 0, ..] | [0xef, 0xbb, 0xbf, b'Y', ..] => {
            return anyhow!(
                "this Y4M file was saved as text, which damaged it. Have the program write the file itself, not through PowerShell's > or |"
            );
        }
        _ => {
            return anyhow!(
                "this is not a Y4M file: it does not start with YUV4MPEG2. If it is raw YUV, convert it with: \
                 ffmpeg -f rawvideo -pix_fmt yuv420p -s WIDTHxHEIGHT -i INPUT clip.y4m"
            );
        }
    };
    anyhow!("this is {kind}, not Y4M. Convert it with: ffmpeg -i INPUT -pix_fmt yuv420p clip.y4m")
}

/// A value from the file, made safe and short enough to print.
fn quoted(value: &str) -> String {
    format!("{:?}", value.chars().take(32).collect::<String>())
}
