//! Every case of the catalogue, on every backend, against the scalar reference.

use std::collections::HashSet;
use std::io::Write;

use pelkit::Backend;
use pelkit_catalogue::{Anchor, Case, Content, Layout, Placement, Spacing, families};
use rand::RngExt;
use rand::rngs::StdRng;

use crate::more_cases::more_cases;
use crate::support::{backends, seeded};

/// Every case, or those of the family that `PELKIT_TEST_FAMILY` names.
fn cases() -> impl Iterator<Item = Case> {
    let mut families = families();
    if let Ok(name) = std::env::var("PELKIT_TEST_FAMILY") {
        families.retain(|family| family.name == name);
        assert!(!families.is_empty(), "there is no family {name}");
    }
    families.into_iter().flat_map(|family| [(family.checked)(), more_cases(family.name)]).flatten()
}

/// A layout drawn for the case, with its own spacing and direction for inputs and for outputs.
fn layout_for(case: &Case, anchor: fn(&mut StdRng) -> Anchor) -> Layout {
    let mut random = seeded(&format!("layout of {case}"));
    let mut placement = || Placement {
        anchor: anchor(&mut random),
        spacing: [Spacing::Tight, Spacing::Odd, Spacing::Padded][random.random_range(0..=2)],
        is_bottom_up: random.random_range(0..=1) == 1,
    };
    Layout { inputs: placement(), outputs: placement() }
}

fn any_offset(random: &mut StdRng) -> Anchor {
    Anchor::Offset(random.random_range(0..=63))
}

fn assert_backends_agree(anchor: fn(&mut StdRng) -> Anchor) {
    let backends = backends();
    for case in cases() {
        let layout = layout_for(&case, anchor);
        let mut stage = case.stage(layout);
        let mut reference = None;
        for &backend in backends.iter().rev() {
            let arena = stage.run(backend).unwrap();
            assert!(arena.is_intact(), "{case} on {backend} wrote outside its block: {layout:?}");
            let results = arena.results();
            let reference = reference.get_or_insert_with(|| results.clone());
            let difference = results.iter().zip(&*reference).position(|(a, b)| a != b);
            assert_eq!(difference, None, "{case} on {backend} differs from scalar at this byte");
        }
    }
}

#[test]
fn backends_agree_at_any_alignment_and_stride() {
    // Straight to the stream, so that the harness does not hide which backends this run covers.
    let (ran, lacking): (Vec<Backend>, Vec<_>) =
        Backend::ALL.iter().partition(|b| b.is_available());
    writeln!(std::io::stderr(), "backends under test: {ran:?}; not on this CPU: {lacking:?}")
        .unwrap();
    assert_backends_agree(any_offset);
}

#[test]
#[cfg(unix)]
fn nothing_before_a_buffer_is_touched() {
    assert_backends_agree(|_| Anchor::AfterGuard);
}

#[test]
#[cfg(unix)]
fn nothing_after_a_buffer_is_touched() {
    assert_backends_agree(|_| Anchor::BeforeGuard);
}

#[test]
fn results_do_not_depend_on_the_layout() {
    for case in cases().step_by(7) {
        let [aligned, scattered] = [Layout::ALIGNED, layout_for(&case, any_offset)]
            .map(|layout| case.stage(layout).run(Backend::Scalar).unwrap().results());
        assert!(!aligned.is_empty() && aligned == scattered, "{case}");
    }
}

#[test]
fn illegal_samples_cause_no_panic_or_stray_write() {
    let backends = backends();
    for mut case in cases().filter(|case| case.content == Content::Random) {
        case.content = Content::Illegal;
        let mut stage = case.stage(layout_for(&case, any_offset));
        for &backend in &backends {
            assert!(stage.run(backend).unwrap().is_intact(), "{case} on {backend}");
        }
    }
}

#[test]
fn cases_have_unique_names_within_their_family() {
    for family in families() {
        for list in [(family.checked)(), (family.timed)()] {
            let mut names = HashSet::new();
            for case in list {
                assert!(case.kernel.starts_with(family.name), "{case}");
                assert!(names.insert(case.to_string()), "{case} is listed twice");
            }
        }
    }
}

#[test]
fn every_kernel_fits_a_small_stack() {
    let backends = backends();
    crate::support::on_small_stack(|| {
        for case in cases().filter(|case| case.content == Content::Random) {
            let mut stage = case.stage(Layout::ALIGNED);
            for &backend in &backends {
                assert!(stage.run(backend).unwrap().is_intact(), "{case} on {backend}");
            }
        }
    });
}
