//! What the tests share.

use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::Value;
use tempfile::NamedTempFile;

pub struct Outcome {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Outcome {
    /// The report of a `run --json` that must have passed.
    pub fn report(&self) -> Value {
        assert_eq!(self.status, 0, "{}", self.stderr);
        serde_json::from_str(&self.stdout).unwrap()
    }

    /// The name and the checksum of each tool.
    pub fn checksums(&self) -> Vec<(String, String)> {
        let text = |value: &Value| value.as_str().unwrap().to_owned();
        let report = self.report();
        report["tools"]
            .as_array()
            .unwrap()
            .iter()
            .map(|tool| (text(&tool["name"]), text(&tool["checksum"])))
            .collect()
    }

    #[track_caller]
    pub fn assert_refused(&self, cause: &str) {
        assert_eq!((self.status, &*self.stdout), (2, ""), "{}", self.stderr);
        assert!(self.stderr.contains(cause), "{cause:?} is not in: {}", self.stderr);
    }
}

/// The program, under the emulator that cargo runs the tests in, if any.
pub fn command() -> Command {
    let variable =
        format!("CARGO_TARGET_{}_UNKNOWN_LINUX_GNU_RUNNER", std::env::consts::ARCH.to_uppercase());
    let runner = std::env::var(variable).unwrap_or_default();
    let mut words = runner.split_whitespace().chain([env!("CARGO_BIN_EXE_pelkit")]);
    let mut command = Command::new(words.next().unwrap());
    command.args(words).env_remove("PELKIT_BACKEND");
    command
}

pub fn finish(command: &mut Command, input: &[u8]) -> Outcome {
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        // The program may stop reading early, which is what some tests are about.
        scope.spawn(move || stdin.write_all(input));
        child.wait_with_output().unwrap()
    });
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Outcome {
        status: output.status.code().unwrap(),
        stdout: text(output.stdout),
        stderr: text(output.stderr),
    }
}

pub fn pelkit(arguments: &[&str]) -> Outcome {
    finish(command().args(arguments), &[])
}

/// Runs the program with a file of these bytes as its last argument.
pub fn pelkit_on(arguments: &[&str], contents: impl AsRef<[u8]>) -> Outcome {
    let mut file = NamedTempFile::new().unwrap();
    file.write_all(contents.as_ref()).unwrap();
    finish(command().args(arguments).arg(file.path()), &[])
}

/// A text as Windows saves it: with CRLF, and as UTF-8 with a byte-order mark or as UTF-16.
pub fn windows_forms(text: &str) -> [Vec<u8>; 4] {
    let crlf = text.replace('\n', "\r\n");
    let marked = format!("\u{feff}{crlf}");
    let utf16 = |bytes: fn(u16) -> [u8; 2]| marked.encode_utf16().flat_map(bytes).collect();
    [crlf.into(), marked.clone().into(), utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)]
}

/// A Y4M clip of a moving pattern. `chroma` is the size of each chroma plane.
pub fn clip(
    tags: &str,
    (width, height): (usize, usize),
    chroma: (usize, usize),
    bits: u32,
    frames: usize,
) -> Vec<u8> {
    let mut bytes = format!("YUV4MPEG2 W{width} H{height} {tags}\n").into_bytes();
    for frame in 0..frames {
        bytes.extend(b"FRAME\n");
        for (plane, (width, height)) in [(width, height), chroma, chroma].into_iter().enumerate() {
            for (x, y) in (0..height).flat_map(|y| (0..width).map(move |x| (x + frame, y))) {
                let sample = (((x * x + 7 * y + 50 * plane) % 256) << (bits - 8)) as u16;
                bytes.extend(&sample.to_le_bytes()[..if bits == 8 { 1 } else { 2 }]);
            }
        }
    }
    bytes
}

pub fn small_clip(frames: usize) -> Vec<u8> {
    clip("C420jpeg", (40, 24), (20, 12), 8, frames)
}
