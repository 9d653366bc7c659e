//! Y4M files as people have them.

use crate::support::{Outcome, clip, command, finish, small_clip};

fn run(contents: &[u8]) -> Outcome {
    finish(command().args(["run", "-", "--json"]), contents)
}

fn replace(bytes: &[u8], from: &str, to: &str) -> Vec<u8> {
    // Latin-1 keeps every byte.
    let text: String = bytes.iter().map(|&byte| char::from(byte)).collect();
    text.replace(from, to).chars().map(|character| character as u8).collect()
}

#[test]
fn every_format_is_read_at_odd_and_tiny_sizes() {
    for (width, height) in [(1_usize, 1_usize), (3, 2), (19, 19)] {
        let (half_width, half_height) = (width.div_ceil(2), height.div_ceil(2));
        let formats = [
            ("420", "p", "4:2:0", (half_width, half_height)),
            ("422", "p", "4:2:2", (half_width, height)),
            ("444", "p", "4:4:4", (width, height)),
            ("mono", "", "4:0:0", (0, 0)),
        ];
        for ((name, infix, shown, chroma), bits) in
            formats.into_iter().flat_map(|f| [(f, 8), (f, 10), (f, 12)])
        {
            let tag = if bits == 8 { format!("C{name}") } else { format!("C{name}{infix}{bits}") };
            let outcome =
                finish(command().args(["run", "-"]), &clip(&tag, (width, height), chroma, bits, 3));
            let expected = format!("3 frames of {width}x{height}, {shown}, {bits} bits");
            assert!(
                outcome.status == 0 && outcome.stdout.starts_with(&expected),
                "{tag}: {}",
                outcome.stderr
            );
        }
    }
}

#[test]
fn tags_and_frame_parameters_do_not_change_the_results() {
    let plain = small_clip(3);
    let expected = run(&plain).checksums();
    let long = format!("C420jpeg X{}", "x".repeat(5000));
    let edits = [
        (" C420jpeg", ""),
        ("C420jpeg", "C420"),
        ("C420jpeg", "C420paldv"),
        ("C420jpeg", "F30000:1001 It A0:0 C420mpeg2 XYSCSS=420MPEG2 XCOLORRANGE=LIMITED"),
        ("C420jpeg", &long),
        ("W40 H24 C420jpeg", "C420jpeg  H24 W40 "),
        ("FRAME\n", "FRAME Ip XTIME=1\n"),
        ("FRAME\n", "FRAME\r\n"),
        ("FRAME\n", "FRAME Ip\r\n"),
        ("C420jpeg\n", "C420jpeg\r\n"),
    ];
    for (from, to) in edits {
        assert_eq!(run(&replace(&plain, from, to)).checksums(), expected, "{to}");
    }
}

#[test]
fn joined_clips_are_one_clip_if_they_have_one_format() {
    let clip_of_two = small_clip(2);
    let frames = &clip_of_two[clip_of_two.iter().position(|&byte| byte == b'\n').unwrap() + 1..];
    let expected = run(&[&clip_of_two, frames].concat()).checksums();
    for gap in ["", "\n", "\r\n"] {
        assert_eq!(
            run(&[&clip_of_two, gap.as_bytes(), &clip_of_two].concat()).checksums(),
            expected
        );
    }
    run(&[clip_of_two, clip("Cmono", (8, 8), (0, 0), 8, 1)].concat())
        .assert_refused("another clip starts at frame 3, and is 8x8, 4:0:0, 8 bits, not 40x24");
}

#[test]
fn a_clip_that_was_copied_as_text_is_named_as_that() {
    let newlines = [&b"YUV4MPEG2 W4 H1 Cmono\n"[..], &b"FRAME\na\nbc".repeat(2)].concat();
    run(&replace(&newlines, "\n", "\r\n")).assert_refused("written or copied as text");
}

#[test]
fn a_single_frame_leaves_out_the_inter_tools() {
    let outcome = run(&small_clip(1));
    let names: Vec<String> = outcome.checksums().into_iter().map(|(name, _)| name).collect();
    assert!(names.contains(&"av1.smooth".into()) && !names.contains(&"av1.mc".into()));
    assert!(outcome.stderr.contains("av1.mc is left out: it needs 2 frames, and the run has 1"));
}

#[test]
fn a_cut_off_last_frame_is_left_out_with_a_warning() {
    let (two, three) = (small_clip(2), small_clip(3));
    let whole = run(&two);
    assert!(!whole.stderr.contains("cut off"));
    for length in [two.len() + 1, two.len() + 6, three.len() - 1] {
        let outcome = run(&three[..length]);
        assert_eq!(outcome.checksums(), whole.checksums());
        assert!(outcome.stderr.contains("frame 3 is cut off"), "{}", outcome.stderr);
    }
}

#[test]
fn frames_of_the_wrong_size_are_never_misread() {
    // ffmpeg 5 writes each such chroma row one byte short.
    let short_rows = [b"FRAME\n".to_vec(), vec![0; 19 * 4 * 2 + 2 * 2 * 19]].concat();
    for frames in [1, 3] {
        let file = [b"YUV4MPEG2 W19 H4 C420p10\n".to_vec(), short_rows.repeat(frames)].concat();
        finish(command().args(["run", "-", "--frames", "1"]), &file)
            .assert_refused("ffmpeg 5 writes damaged files");
    }
    let mono_as_420 = replace(&clip("Cmono", (8, 8), (0, 0), 8, 4), "Cmono", "C420jpeg");
    run(&mono_as_420).assert_refused("frame 1 does not have the size of 8x8, 4:2:0, 8 bits");
}

#[test]
fn mono_that_x265_labels_as_420_is_read_as_mono() {
    for frames in [1, 3] {
        let mono = clip("Cmono", (8, 8), (0, 0), 8, frames);
        let outcome = run(&replace(&mono, "Cmono", "F25:1 Ip C420"));
        assert_eq!(outcome.checksums(), run(&mono).checksums());
        assert!(outcome.stderr.contains("reading it as mono"), "{}", outcome.stderr);
    }
}

#[test]
fn other_files_get_their_cause_and_a_way_to_convert() {
    let cases: [(&[u8], &str); 7] = [
        (
            b"\0\0\0\x20ftypisom\0\0\0\0",
            "an MP4 or QuickTime file, not Y4M. Convert it with: ffmpeg -i",
        ),
        (&[0x80; 384], "raw YUV, convert it with: ffmpeg -f rawvideo"),
        (b"YUV4MPEG2 W8 H8 C411\n", "\"411\" is not supported"),
        (b"YUV4MPEG2 W8 H8 C444alpha\n", "-pix_fmt yuv444p -strict"),
        (b"YUV4MPEG2 W8 H8 Cmono16\n", "-pix_fmt gray12le -strict"),
        (b"", "the input is empty"),
        (b"YUV4MPEG2 W8 H8\n", "the clip has no frames"),
    ];
    for (contents, cause) in cases {
        run(contents).assert_refused(cause);
    }
    let too_deep = replace(&clip("C444p12", (20, 4), (20, 4), 12, 1), "p12", "p10");
    run(&too_deep).assert_refused("above the 1023 of the 10 bits that the header states");
}

#[test]
fn absurd_headers_are_refused_at_once() {
    run(b"YUV4MPEG2 W16385 H8\nFRAME\n")
        .assert_refused("the width is \"16385\": expected 1 to 16384");
    run(b"YUV4MPEG2 W8 H99999999999999999999\n").assert_refused("the height is");
    run(b"YUV4MPEG2 W0 H8\n").assert_refused("the width is \"0\"");
    run(b"YUV4MPEG2 W8\n").assert_refused("the header gives no height");
    run(&[b"YUV4MPEG2 ".to_vec(), vec![b'X'; 1 << 20]].concat())
        .assert_refused("does not end within");
}
