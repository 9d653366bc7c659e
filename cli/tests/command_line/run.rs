//! `pelkit backends` and `pelkit run`.

use std::process::Stdio;

use pelkit::Backend;

use crate::support::{clip, command, finish, pelkit, pelkit_on, small_clip};

#[test]
fn backends_are_listed_best_first() {
    let expected: String = Backend::available().map(|backend| format!("{backend}\n")).collect();
    assert_eq!(pelkit(&["backends"]).stdout, expected);
    assert!(expected.ends_with("scalar\n"));
}

/// These also hold on every other CPU, since the clip and the decisions use integers only.
#[test]
fn the_built_in_clip_has_known_results() {
    let outcome = pelkit(&["run", "--frames", "3", "--json"]);
    let found: Vec<String> =
        outcome.checksums().iter().map(|(name, sum)| format!("{name} {sum}")).collect();
    assert_eq!(found, include_str!("built-in-clip.txt").lines().collect::<Vec<_>>());

    let report = outcome.report();
    assert_eq!(report["backend"], Backend::available().next().unwrap().name());
    let tools = report["tools"].as_array().unwrap();
    let psnr = |name: &str| {
        tools.iter().find(|tool| tool["name"] == name).unwrap()["psnr_db"].as_f64().unwrap()
    };
    assert!(psnr("av1.mc") > psnr("av1.smooth"));
    assert!(psnr("av1.intra") > psnr("av1.smooth"));
    assert!(psnr("av1.warp") > psnr("av1.mc"));
    assert!(psnr("avs3.bio") > psnr("avs3.bi"));
    for name in ["av1.cdef", "av1.deblock", "av1.restoration"] {
        let filter = tools.iter().find(|tool| tool["name"] == name).unwrap();
        assert!(psnr(name) > filter["psnr_before_db"].as_f64().unwrap(), "{name}");
    }
    assert!(psnr("av1.transform") > 35.0 && (25.0..45.0).contains(&psnr("av1.grain")));
    for tool in tools {
        assert!(
            tool["mpx_per_s"].as_f64().unwrap() > 0.0 && tool["speedup"].as_f64().unwrap() > 0.0
        );
    }
}

#[test]
fn every_backend_gives_the_same_checksums() {
    for clip in [small_clip(3), clip("C422p10", (35, 19), (18, 19), 10, 3)] {
        let on =
            |backend: Backend| pelkit_on(&["run", "--json", "--backend", backend.name()], &clip);
        let expected = on(Backend::Scalar).checksums();
        for backend in Backend::available() {
            let outcome = on(backend);
            assert_eq!(outcome.report()["backend"], backend.name());
            assert_eq!(outcome.checksums(), expected);
        }
    }
}

#[test]
fn the_environment_lowers_the_backend_but_never_raises_it() {
    let with = |name: &str| {
        finish(command().env("PELKIT_BACKEND", name).args(["run", "-", "--json"]), &small_clip(1))
    };
    let best = Backend::available().next().unwrap();
    for &backend in Backend::ALL {
        let expected = if backend.is_available() { backend } else { best };
        assert_eq!(with(backend.name()).report()["backend"], expected.name());
    }
    with("avx3").assert_refused("PELKIT_BACKEND=avx3: unknown backend");
}

#[test]
fn a_lossless_prediction_has_a_number_for_its_psnr() {
    let flat = [&b"YUV4MPEG2 W2 H2 Cmono\n"[..], &b"FRAME\naaaa".repeat(2)].concat();
    let report = pelkit_on(&["run", "--json"], flat).report();
    assert_eq!(
        (&report["tools"][1]["name"], &report["tools"][1]["psnr_db"]),
        (&"av1.mc".into(), &100.0.into())
    );
}

#[test]
fn each_tool_gets_a_picture() {
    let directory = tempfile::tempdir().unwrap();
    let pictures = directory.path().join("new/pictures");
    let outcome = pelkit_on(&["run", "--json", "--png", pictures.to_str().unwrap()], small_clip(3));
    for (tool, _) in outcome.checksums() {
        let file = std::io::BufReader::new(
            std::fs::File::open(pictures.join(format!("{tool}.png"))).unwrap(),
        );
        let (width, height) = png::Decoder::new(file).read_info().unwrap().info().size();
        assert!(width > 3 * 40 && height == 24, "{tool}: {width}x{height}");
    }
    assert_eq!(pictures.read_dir().unwrap().count(), outcome.checksums().len());
}

#[test]
fn a_picture_keeps_the_levels_of_the_clips_range() {
    for (tag, levels, at_sixteen) in
        [("XCOLORRANGE=FULL", 256, 16), ("XCOLORRANGE=LIMITED", 220, 0), ("", 220, 0)]
    {
        let directory = tempfile::tempdir().unwrap();
        let ramp = format!("YUV4MPEG2 W256 H1 Cmono {tag}\nFRAME\n")
            .bytes()
            .chain(0..=255)
            .collect::<Vec<_>>();
        assert_eq!(
            pelkit_on(&["run", "--png", directory.path().to_str().unwrap()], ramp).status,
            0
        );
        let file =
            std::io::Cursor::new(std::fs::read(directory.path().join("av1.smooth.png")).unwrap());
        let mut reader = png::Decoder::new(file).read_info().unwrap();
        let mut reds: Vec<u8> = reader
            .next_row()
            .unwrap()
            .unwrap()
            .data()
            .iter()
            .step_by(3)
            .take(256)
            .copied()
            .collect();
        assert_eq!(reds[16], at_sixteen, "{tag}");
        reds.dedup();
        assert_eq!(reds.len(), levels, "{tag}");
    }
}

/// Not even root can make a file in `/proc`.
#[test]
#[cfg(target_os = "linux")]
fn a_directory_that_takes_no_files_is_refused_before_the_first_frame() {
    let damaged = [small_clip(1), b"garbage".to_vec()].concat();
    pelkit_on(&["run", "--png", "/proc"], damaged)
        .assert_refused("cannot write in the directory /proc");
}

#[test]
fn the_results_survive_a_picture_that_cannot_be_saved() {
    let directory = tempfile::tempdir().unwrap();
    std::fs::create_dir(directory.path().join("av1.smooth.png")).unwrap();
    let outcome = pelkit_on(&["run", "--png", directory.path().to_str().unwrap()], small_clip(1));
    assert!(outcome.status == 2 && outcome.stderr.contains("av1.smooth.png"), "{}", outcome.stderr);
    assert!(outcome.stdout.contains("hevc.intra"), "{}", outcome.stdout);
}

#[test]
fn the_report_names_its_clip() {
    let run = |arguments: &[&str]| {
        finish(command().args(["run", "--frames", "1"]).args(arguments), &small_clip(1))
    };
    let unread = run(&["--json"]);
    assert_eq!(unread.report()["clip"], "the built-in clip");
    assert!(unread.stderr.contains("run: pelkit run -"), "{}", unread.stderr);
    assert_eq!(run(&["-", "--json"]).report()["clip"], "standard input");
    assert!(run(&["-"]).stdout.contains(" from standard input, on "));
}

#[test]
fn a_failed_run_writes_no_picture() {
    let directory = tempfile::tempdir().unwrap();
    let damaged = [small_clip(3), b"garbage".to_vec()].concat();
    pelkit_on(&["run", "--png", directory.path().to_str().unwrap()], damaged)
        .assert_refused("damaged");
    assert_eq!(directory.path().read_dir().unwrap().count(), 0);
}

#[test]
fn bad_usage_is_refused() {
    let foreign = if cfg!(target_arch = "aarch64") { "avx2" } else { "neon" };
    pelkit(&["run", "--backend", foreign]).assert_refused("this CPU does not run");
    pelkit(&["run", "--backend", "mmx"]).assert_refused("unknown backend");
    pelkit(&["run", "--frames", "0"]).assert_refused("--frames");
    pelkit(&["run", "missing.y4m"]).assert_refused("cannot open missing.y4m");
}

#[test]
fn a_closed_pipe_is_no_failure() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let output = command().arg("backends").stdout(writer).stderr(Stdio::piped()).output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), vec![]));
}
