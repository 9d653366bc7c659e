//! `peers bench`: each kernel beside its peer.

use std::io::Write;
use std::path::PathBuf;

use anyhow::{Result, ensure};
use pelkit::Backend;

use crate::contest::{Measurement, Rules};
use crate::families::{FAMILIES, Selection};
use crate::{chart, summary};

/// Every case is timed in each pass, so that a burst of noise cannot spoil all of its batches.
const PASSES: usize = 4;

#[derive(clap::Args)]
pub struct Options {
    #[command(flatten)]
    selection: Selection,
    /// Time 1080p frames of varied blocks instead of single calls
    #[arg(long)]
    walk: bool,
    /// Call our raw entries and whole jobs, instead of going through dav1d's signatures
    #[arg(long)]
    native: bool,
    /// Only the levels up to this one
    #[arg(long, value_name = "NAME")]
    backend: Option<Backend>,
    /// Also draw the families' means
    #[arg(long, value_name = "FILE.svg")]
    chart: Option<PathBuf>,
    /// Print every measurement as JSON
    #[arg(long)]
    json: bool,
}

pub fn bench(options: &Options) -> Result<()> {
    let mut rules = Rules::new(options.native);
    if let Some(backend) = options.backend {
        let position = rules.levels.iter().position(|&level| level == backend);
        rules.levels.truncate(position.ok_or(pelkit::Error::BackendUnavailable(backend))? + 1);
    }
    let mut measurements = one_pass(options, &rules)?;
    ensure!(!measurements.is_empty(), "no case is selected");
    for _ in 1..PASSES {
        for (best, again) in measurements.iter_mut().zip(one_pass(options, &rules)?) {
            (best.ours_ns, best.peer_ns) =
                (best.ours_ns.min(again.ours_ns), best.peer_ns.min(again.peer_ns));
        }
    }

    let text = if options.json {
        serde_json::to_string(&measurements)? + "\n"
    } else if options.walk || options.selection.names_cases() {
        summary::by_case(&measurements, &rules.levels) + "\n" + &summary::by_family(&measurements)
    } else {
        summary::by_family(&measurements)
    };
    std::io::stdout().write_all(text.as_bytes())?;
    options.chart.iter().try_for_each(|path| chart::draw_kernels(&measurements, path))
}

fn one_pass(options: &Options, rules: &Rules) -> Result<Vec<Measurement>> {
    let mut measurements = Vec::new();
    for family in FAMILIES.iter().filter(|family| options.selection.has_family(family.name)) {
        for contest in if options.walk { (family.walks)() } else { (family.contests)() } {
            if options.selection.has(family.name, &contest.case) {
                measurements.extend(contest.measure(family.name, rules)?);
            }
        }
    }
    Ok(measurements)
}
