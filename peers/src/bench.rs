//! `peers bench`: each kernel beside its peer.

use std::io::Write;

use anyhow::{Result, ensure};
use clap::builder::PossibleValuesParser;
use pelkit::Backend;

use crate::contest::Measurement;
use crate::families::FAMILIES;
use crate::summary;

#[derive(clap::Args)]
pub struct Options {
    /// Time only this family
    #[arg(long, value_parser = PossibleValuesParser::new(FAMILIES.iter().map(|family| family.0)))]
    family: Option<String>,
    /// List the cases whose names contain TEXT, and time only those
    #[arg(long, value_name = "TEXT")]
    cases: Option<String>,
    /// Print every measurement as JSON
    #[arg(long)]
    json: bool,
}

/// The vector backends that this CPU runs, the lowest first.
pub fn levels() -> Result<Vec<Backend>> {
    let mut levels: Vec<Backend> =
        Backend::available().filter(|&backend| backend != Backend::Scalar).collect();
    ensure!(!levels.is_empty(), "this CPU has no vector backend");
    levels.reverse();
    Ok(levels)
}

/// Every case is timed in each pass, so that a burst of noise cannot spoil all of its batches.
const PASSES: usize = 4;

pub fn bench(options: &Options) -> Result<()> {
    let levels = levels()?;
    let mut measurements = one_pass(options, &levels)?;
    for _ in 1..PASSES {
        for (best, again) in measurements.iter_mut().zip(one_pass(options, &levels)?) {
            (best.ours_ns, best.peer_ns) =
                (best.ours_ns.min(again.ours_ns), best.peer_ns.min(again.peer_ns));
        }
    }
    ensure!(!measurements.is_empty(), "no case has such a name");

    let text = match (options.json, &options.cases) {
        (true, _) => serde_json::to_string(&measurements)? + "\n",
        (false, Some(_)) => {
            summary::by_case(&measurements, &levels) + "\n" + &summary::by_family(&measurements)
        }
        (false, None) => summary::by_family(&measurements),
    };
    Ok(std::io::stdout().write_all(text.as_bytes())?)
}

fn one_pass(options: &Options, levels: &[Backend]) -> Result<Vec<Measurement>> {
    let mut measurements = Vec::new();
    for &(family, contests) in FAMILIES {
        if options.family.as_ref().is_some_and(|name| name != family) {
            continue;
        }
        for contest in contests() {
            if contest.name(family).contains(options.cases.as_deref().unwrap_or("")) {
                measurements.extend(contest.measure(family, levels)?);
            }
        }
    }
    Ok(measurements)
}
