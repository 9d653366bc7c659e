//! `pelkit verify`.

use pelkit::Backend;

use crate::support::{pelkit, pelkit_on, windows_forms};

/// Each row is `Round2(weight * 200, 8)`, for the weights 255, 149, 85 and 64.
const CASE: &str = concat!(
    r#"{"kernel": "av1.smooth", "bit_depth": 8, "mode": "smooth_v", "w": 4, "h": 4, "extra": 1, "#,
    r#""above": [200, 200, 200, 200], "left": [9, 9, 9, 0], "#,
    r#""expect": [199, 199, 199, 199, 116, 116, 116, 116, 66, 66, 66, 66, 50, 50, 50, 50]}"#,
    "\n",
);

#[test]
fn a_file_passes_however_windows_saved_it() {
    let text = CASE.repeat(2);
    for contents in windows_forms(&text).into_iter().chain([text.into()]) {
        let outcome = pelkit_on(&["verify"], contents);
        assert_eq!(
            (outcome.status, outcome.stdout.lines().last()),
            (0, Some("2 passed, 0 failed"))
        );
    }
}

#[test]
fn a_failure_names_its_line_backend_and_sample() {
    let outcome = pelkit_on(&["verify"], format!("{CASE}\n{}", CASE.replace("66, 50", "67, 50")));
    assert_eq!((outcome.status, outcome.stdout.lines().last()), (1, Some("1 passed, 1 failed")));
    for backend in Backend::available() {
        let expected = format!(":3: av1.smooth on {backend}: sample (3, 2) is 66, expected 67\n");
        assert!(outcome.stdout.contains(&expected), "{}", outcome.stdout);
    }
}

#[test]
fn integers_may_be_spelt_as_floats_and_free_text_may_be_in_a_code_page() {
    let floats =
        CASE.replace(": 8,", ": 8.0,").replace("\"w\": 4", "\"w\": 4.0").replace("200", "2e2");
    let latin = [b"{\"source\": \"d\xe9codeur\", ", &CASE.as_bytes()[1..]].concat();
    let outcome = pelkit_on(&["verify"], [floats.into_bytes(), latin].concat());
    assert_eq!((outcome.status, outcome.stdout.lines().last()), (0, Some("2 passed, 0 failed")));
}

#[test]
fn an_unknown_kernel_fails() {
    let outcome = pelkit_on(&["verify"], r#"{"kernel": "vvc.alf"}"#);
    assert_eq!(outcome.status, 1);
    assert!(
        outcome.stdout.contains(":1: unknown kernel \"vvc.alf\"")
            && outcome.stdout.ends_with("0 passed, 1 failed\n")
    );
}

#[test]
fn a_bad_line_is_named_and_the_rest_still_run() {
    let bad_lines = [
        (CASE[..60].to_owned() + "\n", "not JSON"),
        (CASE.replace("[200,", "[300,"), "above holds 300, which does not fit 8 bits"),
        (CASE.replace("[200,", "[200.5,"), "200.5"),
        (CASE.replace("[199,", "["), "expect has 15 samples, not 4x4"),
        (CASE.replace("\"bit_depth\": 8", "\"bit_depth\": 9"), "unsupported bit depth 9"),
        (CASE.replace("\"mode\"", "\"mood\""), "missing field `mode`"),
    ];
    for (line, cause) in bad_lines {
        let outcome = pelkit_on(&["verify"], line + CASE);
        assert_eq!(
            (outcome.status, outcome.stdout.lines().last()),
            (2, Some("1 passed, 1 failed"))
        );
        assert!(
            outcome.stderr.contains(":1: ") && outcome.stderr.contains(cause),
            "{}",
            outcome.stderr
        );
    }
}

#[test]
fn an_empty_or_missing_file_is_refused() {
    pelkit_on(&["verify"], "\n").assert_refused("holds no test vectors");
    pelkit(&["verify", "missing.jsonl"]).assert_refused("cannot read missing.jsonl");
}
