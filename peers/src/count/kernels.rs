//! The instructions of each kernel's call. A pair of marks with no call in it gives what to take off.

use anyhow::{Result, ensure};
use pelkit::Backend;
use pelkit_catalogue::{Case, Layout};

use super::report::Count;
use super::trace;
use crate::contest::Rules;
use crate::families::{FAMILIES, Selection};
use crate::timing::{Repeater, repeater};

pub fn count(selection: &Selection) -> Result<Vec<Count>> {
    let (output, lengths) = trace::run(["traced".into()].into_iter().chain(selection.arguments()))?;
    let mut counts: Vec<Count> = serde_json::from_slice(&output)?;
    ensure!(!counts.is_empty(), "no case has such a name");
    ensure!(lengths.len() == 4 * counts.len(), "the trace lacks its marks");
    for (count, lengths) in counts.iter_mut().zip(lengths.chunks(4)) {
        (count.ours, count.theirs) = (lengths[1] - lengths[0], lengths[3] - lengths[2]);
    }
    Ok(counts)
}

/// The side that runs under qemu. It prints the cases that it bracketed.
pub fn traced(selection: &Selection) -> Result<()> {
    let mut counts = Vec::new();
    let mut bracket = |family: &str, case: &Case, peer: &str, sides: [&Repeater<'_>; 2]| {
        for (side, calls) in sides.into_iter().flat_map(|side| [(side, 0), (side, 1)]) {
            trace::bracketed(&mut || side(calls));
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
