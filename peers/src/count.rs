//! `peers count`: the instructions that the NEON kernels execute, counted under qemu.
//!
//! This program is built for aarch64 and run once with every block of code traced. It brackets each
//! call between two marks, and a pair of brackets with no call in them gives what to take off.

use std::collections::HashMap;
use std::hint::black_box;
use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use pelkit::Backend;
use pelkit_catalogue::{Case, Layout};
use serde::{Deserialize, Serialize};

use crate::cargo;
use crate::contest::Rules;
use crate::families::{FAMILIES, Selection};
use crate::summary::groups;
use crate::timing::{Repeater, repeater};

const TARGET: &str = "aarch64-unknown-linux-gnu";

#[derive(clap::Args)]
pub struct Options {
    #[command(flatten)]
    selection: Selection,
    /// Print every count as JSON
    #[arg(long)]
    json: bool,
}

#[derive(Serialize, Deserialize)]
struct Count {
    family: String,
    case: String,
    bit_depth: u32,
    ours: u64,
    peer: String,
    theirs: u64,
}

impl Count {
    fn ratio(&self) -> f64 {
        self.ours as f64 / self.theirs as f64
    }
}

pub fn count(options: &Options) -> Result<()> {
    let mut qemu = Command::new("qemu-aarch64");
    qemu.args(["-d", "in_asm,exec,nochain", "-L", "/usr/aarch64-linux-gnu"]);
    let program = cargo::build(cargo::ROOT.as_ref(), &["--target", TARGET]).with_context(|| {
        format!("cannot build for {TARGET}: docs/performance.md says how to set that up")
    })?;
    qemu.arg(program).arg("traced").args(options.selection.arguments());
    let mut qemu = qemu
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .context("cannot run qemu-aarch64")?;
    let trace = qemu.stderr.take().context("qemu has no trace")?;
    let lengths = std::thread::spawn(|| bracket_lengths(BufReader::with_capacity(1 << 20, trace)));
    let output = qemu.wait_with_output()?;
    let lengths = lengths.join().expect("reading the trace does not panic")?;
    ensure!(output.status.success(), "the traced program failed");

    let mut counts: Vec<Count> = serde_json::from_slice(&output.stdout)?;
    ensure!(!counts.is_empty(), "no case has such a name");
    ensure!(lengths.len() == 4 * counts.len(), "the trace lacks its marks");
    for (count, lengths) in counts.iter_mut().zip(lengths.chunks(4)) {
        (count.ours, count.theirs) = (lengths[1] - lengths[0], lengths[3] - lengths[2]);
    }
    let text = if options.json { serde_json::to_string(&counts)? + "\n" } else { table(&counts) };
    Ok(std::io::stdout().write_all(text.as_bytes())?)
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

fn table(counts: &[Count]) -> String {
    let mut table = String::from("family          bits  peer    cases  ours/peer  worst\n");
    for mut group in groups(counts, |count| (count.family.clone(), count.bit_depth)) {
        group.sort_by(|a, b| b.ratio().total_cmp(&a.ratio()));
        let Count { family, bit_depth, peer, case, .. } = group[0];
        let (cases, mean) =
            (group.len(), crate::summary::geometric_mean(group.iter().map(|count| count.ratio())));
        table += &format!(
            "{family:<16}{bit_depth:>4}  {peer:<8}{cases:>5}{mean:>11.2}{:>7.2}  {case}\n",
            group[0].ratio()
        );
    }
    table
}

#[unsafe(no_mangle)]
#[inline(never)]
extern "C" fn peers_mark() {
    black_box(0x6d61_726b);
}

/// The side of `peers count` that runs under qemu. It prints the cases that it bracketed.
pub fn traced(selection: &Selection) -> Result<()> {
    let mut counts = Vec::new();
    let mut bracket = |family: &str, case: &Case, peer: &str, sides: [&Repeater<'_>; 2]| {
        for (side, calls) in sides.into_iter().flat_map(|side| [(side, 0), (side, 1)]) {
            bracketed(side, calls);
        }
        let name = crate::contest::name_in(family, case);
        counts.push(Count {
            family: family.into(),
            case: name,
            bit_depth: case.depth.bits(),
            ours: 0,
            peer: peer.into(),
            theirs: 0,
        });
    };
    // Tracing the set-up of a whole frame would take minutes.
    let is_wanted =
        |family: &str, case: &Case| selection.has(family, case) && !case.label.contains("1920");

    for family in FAMILIES
        .iter()
        .filter(|family| family.name.starts_with("av1.") && selection.has_family(family.name))
    {
        for contest in
            (family.contests)().iter().filter(|contest| is_wanted(family.name, &contest.case))
        {
            let sides =
                contest.sides(&Rules { levels: vec![Backend::Neon], ..Rules::new(false) })?;
            bracket(family.name, &contest.case, "dav1d", [&sides.ours[0], &sides.theirs[0]]);
        }
    }
    // The other peers have no NEON build here.
    for family in pelkit_catalogue::families()
        .iter()
        .filter(|family| !family.name.starts_with("av1.") && selection.has_family(family.name))
    {
        for case in (family.timed)().iter().filter(|case| is_wanted(family.name, case)) {
            let [mut ours, mut scalar] = [(); 2].map(|()| case.stage(Layout::ALIGNED));
            let sides =
                [repeater(ours.call(Backend::Neon)?), repeater(scalar.call(Backend::Scalar)?)];
            bracket(family.name, case, "scalar", sides.each_ref());
        }
    }
    Ok(serde_json::to_writer(std::io::stdout(), &counts)?)
}

#[inline(never)]
fn bracketed(side: &Repeater<'_>, calls: u32) {
    peers_mark();
    side(calls);
    peers_mark();
}
