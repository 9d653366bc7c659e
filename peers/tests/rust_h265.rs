//! rust_h265 on our safe API gives stock's pictures, on streams that the `x265` command makes.

use std::path::{Path, PathBuf};
use std::process::Command;

use pelkit::Backend;

const WIDTH: usize = 200;
const HEIGHT: usize = 264;
const FRAMES: usize = 4;

/// Squares of waves, ramps and noise that drift. Some change in each frame, and so are coded as intra
/// blocks among inter ones.
fn sample(x: usize, y: usize, frame: usize) -> u8 {
    let (x, square) = (x + 2 * frame, (x + 2 * frame) / 24 * 7 + y / 40 * 3);
    let wave = |along: usize| (128.0 + 120.0 * (along as f64 / 9.0).sin()) as u8;
    match (square + frame * (square % 3)) % 5 {
        0 => wave(x * (square % 4) + y * (square % 7)),
        1 => wave(x * (square % 5) + (HEIGHT - y) * (square % 3)),
        2 => ((x * y * 2_654_435_761) >> 13) as u8,
        _ => ((x + y) / 2) as u8,
    }
}

fn encode(directory: &Path, chroma: &str, bits: u32, options: &str) -> PathBuf {
    let shift = usize::from(chroma == "i420");
    let mut clip = Vec::new();
    for frame in 0..FRAMES {
        for shift in [0, shift, shift] {
            let row =
                |y: usize| (0..WIDTH >> shift).map(move |x| sample(x << shift, y << shift, frame));
            clip.extend((0..HEIGHT >> shift).flat_map(row));
        }
    }
    let (input, stream) =
        (directory.join("clip.yuv"), directory.join(format!("{chroma} {bits} {options}.h265")));
    std::fs::write(&input, clip).unwrap();
    let arguments = format!(
        "--input-res {WIDTH}x{HEIGHT} --input-csp {chroma} --fps 25 -D {bits} --pools 2 {options}"
    );
    let mut x265 = Command::new("x265");
    let output = x265.args(arguments.split(' ')).arg(input).arg("-o").arg(&stream).output();
    let output = output.expect("the x265 command should be installed");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    stream
}

#[test]
fn every_kind_of_stream_decodes_alike() {
    let (directory, mut streams) = (tempfile::tempdir().unwrap(), Vec::new());
    for options in [
        "--keyint 1",
        "--constrained-intra --b-intra",
        "--slices 3 --ctu 32",
        "--no-wpp --no-strong-intra-smoothing --qp 12",
    ] {
        for (chroma, bits) in
            ["i420", "i444"].into_iter().flat_map(|chroma| [8, 10, 12].map(|bits| (chroma, bits)))
        {
            streams.push(encode(directory.path(), chroma, bits, options));
        }
    }
    for (backend, threads) in
        Backend::available().flat_map(|backend| [(backend, "1"), (backend, "4")])
    {
        let output = Command::new(env!("CARGO_BIN_EXE_peers"))
            .args(["decode", "--host", "rust_h265", "--check", "--json", "--threads", threads])
            .args(["--backend", backend.name()])
            .args(&streams)
            .output()
            .unwrap();
        assert!(output.status.success(), "{backend}: {}", String::from_utf8_lossy(&output.stderr));
        assert_eq!(String::from_utf8(output.stdout).unwrap().lines().count(), streams.len());
    }
}
