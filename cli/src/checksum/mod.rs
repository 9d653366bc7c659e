//! `pelkit checksum`: a digest of each kernel's results on the catalogue's fixed corpus.

mod manifest;

use std::collections::BTreeMap;
use std::path::Path;

use anyhow::{Context, Result};
use pelkit::Backend;
use pelkit_catalogue::{Layout, families};
use xxhash_rust::xxh3::{xxh3_64, xxh3_128_with_seed};

use self::manifest::{Key, Manifest};
use crate::output::{Verdict, print, warn};
use crate::text;

pub fn checksum(backends: &[Backend], expect: Option<&Path>) -> Result<Verdict> {
    let read = |path: &Path| {
        text::read(path)?.parse::<Manifest>().with_context(|| path.display().to_string())
    };
    let expected = expect.map(read).transpose()?;
    let names: Vec<&str> = backends.iter().map(|backend| backend.name()).collect();
    warn(format_args!(
        "version {} on {}, running {}",
        env!("CARGO_PKG_VERSION"),
        std::env::consts::ARCH,
        names.join(" ")
    ));

    let manifests = digests(backends)?;
    // The last backend is the scalar reference, unless only one was asked for.
    let (reference_backend, reference) = manifests.last().context("there is no backend")?;
    print(reference)?;

    let mut problems = Vec::new();
    for (backend, manifest) in &manifests {
        problems.extend(
            manifest
                .differences(reference)
                .map(|key| format!("{key}: {backend} differs from {reference_backend}")),
        );
    }
    if let (Some(expected), Some(path)) = (&expected, expect) {
        let problem = |key: &Key| match reference.0.contains_key(key) {
            true => format!("{key} differs from {}", path.display()),
            false => format!("{key} is in {}, but this version does not have it", path.display()),
        };
        problems.extend(reference.differences(expected).map(problem));
        if problems.is_empty() {
            warn(format_args!("all {} digests of {} match", expected.0.len(), path.display()));
        }
    }
    problems.iter().for_each(warn);
    Ok(if problems.is_empty() { Verdict::Passed } else { Verdict::Mismatch })
}

/// A kernel's digest is the sum of its cases' hashes, so their order does not matter.
fn digests(backends: &[Backend]) -> Result<Vec<(Backend, Manifest)>> {
    let mut manifests: Vec<_> =
        backends.iter().map(|&backend| (backend, Manifest(BTreeMap::new()))).collect();
    for case in families().iter().flat_map(|family| (family.checked)()) {
        let (mut stage, seed) = (case.stage(Layout::ALIGNED), xxh3_64(case.to_string().as_bytes()));
        for (backend, manifest) in &mut manifests {
            let hash = xxh3_128_with_seed(&stage.run(*backend)?.results(), seed);
            let digest = manifest
                .0
                .entry(Key { kernel: case.kernel.into(), bits: case.depth.bits() })
                .or_default();
            *digest = digest.wrapping_add(hash);
        }
    }
    Ok(manifests)
}
