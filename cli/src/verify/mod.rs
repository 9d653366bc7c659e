//! `pelkit verify`: replays test vectors.

mod av1_cdef;
mod av1_mc;
mod av1_smooth;
mod av1_warp;
mod avs3_bio;
mod hevc_intra;
mod vector;

use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use pelkit::Backend;
use serde_json::Value;

use self::vector::{Mismatch, Replay, replay};
use crate::output::{Verdict, print, warn};
use crate::text;

const KERNELS: &[(&str, Replay)] = &[
    ("av1.smooth", replay::<av1_smooth::Smooth>),
    ("av1.mc", replay::<av1_mc::Mc>),
    ("av1.cdef_dir", replay::<av1_cdef::Direction>),
    ("av1.cdef_block", replay::<av1_cdef::Block>),
    ("av1.cdef_frame", replay::<av1_cdef::Frame>),
    ("hevc.intra", replay::<hevc_intra::Intra>),
    ("av1.warp", replay::<av1_warp::Warp>),
    ("av1.shear", av1_warp::shear),
    ("av1.warp_fit", av1_warp::fit),
    ("avs3.mc", replay::<avs3_bio::Mc>),
    ("avs3.bio", replay::<avs3_bio::Bio>),
];

/// A case counts once, and passes if it passes on every backend.
pub fn verify(files: &[PathBuf], backends: &[Backend]) -> Result<Verdict> {
    let (mut passed, mut failed, mut verdict) = (0, 0, Verdict::Passed);
    for path in files {
        let (text, name) = (text::read(path)?, path.display());
        ensure!(!text.trim().is_empty(), "{name} holds no test vectors");
        for (line, number) in text.lines().zip(1..).filter(|(line, _)| !line.trim().is_empty()) {
            let outcome = match failures(line, backends) {
                Ok(failures) if failures.is_empty() => Verdict::Passed,
                Ok(failures) => {
                    failures.iter().try_for_each(|failure| {
                        print(format_args!("{name}:{number}: {failure}"))
                    })?;
                    Verdict::Mismatch
                }
                Err(error) => {
                    warn(format_args!("{name}:{number}: {error:#}"));
                    Verdict::BadInput
                }
            };
            *(if outcome == Verdict::Passed { &mut passed } else { &mut failed }) += 1;
            verdict = verdict.max(outcome);
        }
    }
    let names: Vec<&str> = backends.iter().map(|backend| backend.name()).collect();
    print(format_args!("backends: {}", names.join(" ")))?;
    print(format_args!("{passed} passed, {failed} failed"))?;
    Ok(verdict)
}

/// What went wrong with a case. It is an error if the line is no valid case.
fn failures(line: &str, backends: &[Backend]) -> Result<Vec<String>> {
    let mut case: Value = serde_json::from_str(line).context("the line is not JSON")?;
    make_integers(&mut case);
    let kernel = case["kernel"].as_str().context("the line names no kernel")?;
    let Some((_, replay)) = KERNELS.iter().find(|(name, _)| *name == kernel) else {
        return Ok(vec![format!("unknown kernel {kernel:?}")]);
    };
    let mut failures = Vec::new();
    for &backend in backends {
        match replay(&case, backend) {
            Ok(()) => {}
            Err(error) if error.is::<Mismatch>() => {
                failures.push(format!("{kernel} on {backend}: {error:#}"))
            }
            Err(error) => return Err(error.context(format!("bad {kernel} case"))),
        }
    }
    Ok(failures)
}

/// JSON has one kind of number, and many writers spell an integer as `12.0` or `1e3`.
fn make_integers(value: &mut Value) {
    /// Beyond this, a float may not be the integer that was written.
    const LARGEST_EXACT: f64 = (1_u64 << f64::MANTISSA_DIGITS) as f64;
    match value {
        Value::Array(items) => items.iter_mut().for_each(make_integers),
        Value::Object(fields) => fields.values_mut().for_each(make_integers),
        Value::Number(number) if number.is_f64() => {
            let float = number.as_f64().unwrap_or(f64::NAN);
            if float.fract() == 0.0 && float.abs() < LARGEST_EXACT {
                *number = (float as i64).into();
            }
        }
        _ => {}
    }
}
