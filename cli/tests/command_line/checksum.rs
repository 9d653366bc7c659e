//! `pelkit checksum`.

use crate::support::{pelkit, pelkit_on, windows_forms};

const PINNED: &str = include_str!("../../checksums.txt");

#[test]
fn the_manifest_is_the_pinned_one() {
    let outcome = pelkit(&["checksum"]);
    assert_eq!(
        (outcome.status, &*outcome.stdout),
        (0, &*PINNED.replace('\r', "")),
        "{}",
        outcome.stderr
    );
    assert!(PINNED.lines().skip(1).is_sorted());
}

#[test]
fn an_older_manifest_from_powershell_passes() {
    let older =
        format!("pelkit-checksums version 1 digests 1\n{}\n", PINNED.lines().nth(1).unwrap());
    let [_, _, utf16, _] = windows_forms(&older);
    let outcome = pelkit_on(&["checksum", "--backend", "scalar", "--expect"], utf16);
    assert_eq!(outcome.status, 0, "{}", outcome.stderr);
}

#[test]
fn each_kernel_that_differs_is_named() {
    let zero = "0".repeat(32);
    let manifest =
        format!("pelkit-checksums version 1 digests 2\nav1.mc.put 10 {zero}\nvvc.alf 08 {zero}\n");
    let outcome = pelkit_on(&["checksum", "--backend", "scalar", "--expect"], manifest);
    assert_eq!(outcome.status, 1);
    assert!(outcome.stderr.contains("av1.mc.put at 10 bits differs from"), "{}", outcome.stderr);
    assert!(outcome.stderr.contains("vvc.alf at 8 bits is in"), "{}", outcome.stderr);
}

#[test]
fn an_empty_or_cut_off_manifest_is_refused() {
    pelkit_on(&["checksum", "--expect"], "").assert_refused("the manifest is empty");
    let whole_lines: String = PINNED.split_inclusive('\n').take(5).collect();
    for contents in windows_forms(&whole_lines) {
        pelkit_on(&["checksum", "--expect"], contents).assert_refused("cut off: it has 4 of its");
    }
}
