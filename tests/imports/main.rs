//! The library's imports only go down its floors, and no crate's go in a circle.

mod graph;

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use graph::{Crate, Segments};

/// The folders of `src`. Its files are floor 0.
const FLOORS: [(&str, u32); 8] = [
    ("av1", 4),
    ("hevc", 4),
    ("avs3", 4),
    ("x86", 3),
    ("aarch64", 3),
    ("vector", 2),
    ("scalar", 2),
    ("standard", 1),
];

fn read(directory: &str) -> Crate {
    Crate::read(&Path::new(env!("CARGO_MANIFEST_DIR")).join(directory))
}

fn floor(module: &Segments) -> u32 {
    let known = FLOORS.iter().find(|(folder, _)| *folder == module[0]);
    assert!(known.is_some() || module.len() == 1, "the folder {} has no floor", module[0]);
    known.map_or(0, |(_, floor)| *floor)
}

/// The imports that go up, or across to another folder of the same floor.
fn stray_imports(library: &Crate) -> Vec<String> {
    let mut strays = Vec::new();
    for from in library.0.keys().filter(|module| !module.is_empty()) {
        for to in library.imports(from, true) {
            // The root's own item is the tables of a target with no vector backend.
            let to_floor = if to.is_empty() { 3 } else { floor(&to) };
            let is_beside = to.first() == from.first() || floor(from) == 0 && to_floor == 0;
            if to_floor >= floor(from) && !is_beside {
                strays.push(format!("{} imports {}", from.join("::"), to.join("::")));
            }
        }
    }
    strays
}

/// The modules whose imports lead back to them.
fn in_circles(package: &Crate) -> Vec<String> {
    let mut left: BTreeMap<_, _> =
        package.0.keys().map(|module| (module.clone(), package.imports(module, false))).collect();
    let is_end = |left: &BTreeMap<Segments, BTreeSet<_>>, module: &Segments| {
        !left[module].iter().any(|to| left.contains_key(to))
            || !left.values().any(|imports| imports.contains(module))
    };
    while let Some(end) = left.keys().find(|module| is_end(&left, module)).cloned() {
        left.remove(&end);
    }
    left.keys().map(|module| module.join("::")).collect()
}

#[test]
fn imports_only_go_down() {
    assert_eq!(stray_imports(&read("src")), [""; 0]);
}

#[test]
fn instructions_stay_with_their_architecture() {
    let library = read("src");
    let has_instructions = |module: &&Segments| {
        library.0[*module].paths.iter().any(|(path, _)| path.get(1).is_some_and(|s| s == "arch"))
    };
    let mut folders: Vec<_> =
        library.0.keys().filter(has_instructions).map(|module| module.first()).collect();
    folders.dedup();
    assert_eq!(folders, [Some(&"aarch64".into()), Some(&"x86".into())]);
}

#[test]
fn no_imports_go_in_a_circle() {
    let packages = [
        "src",
        "capi/src",
        "catalogue/src",
        "cli/src",
        "integrations/dav1d/src",
        "integrations/rav1d/src",
        "peers/src",
    ];
    let circles = packages.map(|package| (package, in_circles(&read(package))));
    assert!(circles.iter().all(|(_, modules)| modules.is_empty()), "{circles:#?}");
}

#[test]
fn every_way_to_import_upwards_is_caught() {
    for text in [
        "use crate::av1::Kernels;",
        "use crate::{Plane, av1::{self as codec}};",
        "use super::super::av1::*;",
        "pub use crate::av1::Kernels;",
        "use crate::Exported;",
        "fn f() { crate::av1::Kernels::new(); }",
        "macro_rules! m { () => { $crate::av1::Kernels } }",
        "mod tests { use super::super::super::av1::Kernels; }",
    ] {
        let library = Crate::parse([
            ("lib.rs", "pub use av1::Kernels as Exported; pub use plane::Plane;"),
            ("plane.rs", ""),
            ("av1/mod.rs", "pub struct Kernels;"),
            ("scalar/mod.rs", ""),
            ("scalar/kernel.rs", text),
        ]);
        assert_eq!(stray_imports(&library), ["scalar::kernel imports av1"], "{text}");
    }
}

#[test]
fn a_circle_is_caught_through_a_re_export() {
    let package = Crate::parse([
        ("lib.rs", "pub use a::A;"),
        ("a.rs", "use crate::b::B;"),
        ("b.rs", "use crate::A;"),
        ("c.rs", "use crate::A;"),
    ]);
    assert_eq!(in_circles(&package), ["a", "b"]);
}
