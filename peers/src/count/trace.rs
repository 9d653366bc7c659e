//! This program, built for aarch64 and run under qemu with every block of code traced.

use std::collections::HashMap;
use std::ffi::OsStr;
use std::hint::black_box;
use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};

use crate::cargo;

/// What a subcommand prints, and the instructions inside each of its [`bracketed`] calls.
pub fn run(arguments: impl IntoIterator<Item = impl AsRef<OsStr>>) -> Result<(Vec<u8>, Vec<u64>)> {
    let program =
        cargo::build(cargo::ROOT.as_ref(), &["--target", cargo::ARM], &[]).with_context(|| {
            format!("cannot build for {}: docs/performance.md says how to set that up", cargo::ARM)
        })?;
    let mut qemu = Command::new("qemu-aarch64")
        .args(["-d", "in_asm,exec,nochain", "-L", "/usr/aarch64-linux-gnu"])
        .arg(program)
        .args(arguments)
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .context("cannot run qemu-aarch64")?;
    let trace = qemu.stderr.take().context("qemu has no trace")?;
    let lengths = std::thread::spawn(|| bracket_lengths(BufReader::with_capacity(1 << 20, trace)));
    let output = qemu.wait_with_output()?;
    let lengths = lengths.join().expect("reading the trace does not panic")?;
    ensure!(output.status.success(), "the traced program failed");
    Ok((output.stdout, lengths))
}

#[inline(never)]
pub fn bracketed<T>(job: &mut dyn FnMut() -> T) -> T {
    peers_mark();
    let result = job();
    peers_mark();
    result
}

#[unsafe(no_mangle)]
#[inline(never)]
extern "C" fn peers_mark() {
    black_box(0x6d61_726b);
}

/// The instructions inside each pair of marks.
///
/// qemu lists a block's instructions before it first runs it. Each run is then a line with the block's
/// address between slashes, and its function's name at the end.
fn bracket_lengths(mut trace: impl BufRead) -> Result<Vec<u64>> {
    let (mut line, mut listed, mut block_lengths) = (String::new(), 0, HashMap::new());
    let (mut since_mark, mut gaps) = (0, Vec::new());
    while trace.read_line(&mut line)? > 0 {
        if line.starts_with("0x") {
            listed += 1;
        } else if let Some(address) = line.split('/').nth(1).filter(|_| line.starts_with("Trace")) {
            let address = u64::from_str_radix(address, 16)?;
            if listed > 0 {
                block_lengths.insert(address, std::mem::take(&mut listed));
            }
            if !line.ends_with(" peers_mark\n") {
                since_mark += block_lengths.get(&address).context("qemu has no disassembler")?;
            } else if since_mark > 0 {
                gaps.push(std::mem::take(&mut since_mark));
            }
        }
        line.clear();
    }
    Ok(gaps.into_iter().skip(1).step_by(2).collect())
}
