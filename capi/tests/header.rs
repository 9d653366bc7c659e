//! Generates `include/pelkit.h`, and fails if the committed one differs.
//!
//! cbindgen knows types by their bare names, and each group has a `Table`. So each group's raw
//! types come from a run of their own, straight from the library's source. cbindgen does not look
//! into macros, so it gets that source without the lines that open and close them.

use std::fs;
use std::path::Path;

use cbindgen::{Builder, Config, DocumentationStyle, ItemType, Language, Style};
use heck::{ToShoutySnakeCase, ToSnakeCase, ToUpperCamelCase};
use regex::{Captures, Regex};

/// The folder of each group, and its name in a sentence.
const GROUPS: &[(&str, &str)] = &[
    ("av1", "AV1"),
    ("hevc", "HEVC"),
    ("avs3", "AVS3"),
    ("av1/transform", "AV1 inverse transform"),
    ("av1/grain", "AV1 film grain"),
    ("av1/deblock", "AV1 deblocking"),
    ("av1/restoration", "AV1 loop restoration"),
    ("av1/blend", "AV1 blending"),
    ("av1/intra", "AV1 intra prediction"),
    ("av1/scaled", "AV1 scaled prediction"),
];

fn generate(sources: &[&Path], item_types: &[ItemType], exclude: &[&str]) -> String {
    let mut config = Config {
        language: Language::C,
        style: Style::Type,
        documentation_style: DocumentationStyle::Doxy,
        no_includes: true,
        usize_is_size_t: true,
        line_length: 90,
        ..Config::default()
    };
    config.export.item_types = item_types.to_vec();
    config.export.exclude = exclude.iter().map(|name| name.to_string()).collect();
    let builder = sources.iter().fold(Builder::new().with_config(config), Builder::with_src);
    let mut text = Vec::new();
    builder.generate().unwrap().write(&mut text);
    String::from_utf8(text).unwrap()
}

/// Gives the types that `text` declares, and `others`, their C names, in comments too.
fn rename(text: &str, prefix: &str, others: &str) -> String {
    let declaration =
        Regex::new(r"(?m)(?:^\} |^typedef \w+ |^typedef \w+ \(\*)([A-Z]\w+?)(?:_u8|_u16)?[;)]")
            .unwrap();
    let declared: Vec<_> =
        declaration.captures_iter(text).map(|found| found[1].to_owned()).collect();
    let in_code =
        Regex::new(&format!(r"\b({}|{others})(_u8|_u16)?\b", declared.join("|"))).unwrap();
    let to_c = |found: &Captures| format!("{prefix}{}", found[0].to_snake_case());
    let quoted = Regex::new(r"\[?`([A-Z]\w+)`(\]\([\w:]+\)|\])?").unwrap();
    let constant = Regex::new(r"(?m)^#define ([A-Z][a-z]\w+)").unwrap();
    let text = constant.replace_all(text, |found: &Captures| {
        format!("#define {}", format!("{prefix}{}", &found[1]).to_shouty_snake_case())
    });
    let line = |line: &str| match line.trim_start().starts_with('*') {
        true => quoted
            .replace_all(line, |found: &Captures| format!("`{}`", in_code.replace(&found[1], to_c)))
            .into_owned(),
        false => in_code
            .replace_all(line, to_c)
            .replace("BitDepth ", "uint32_t ")
            .replace("Window ", "uint32_t ")
            .replace("Filters ", "pelkit_av1_filters ")
            .replace("TransformType ", "uint32_t "),
    };
    text.lines().map(|text| line(text) + "\n").collect()
}

/// The codec's table, and the files of `standard` that it re-exports from.
fn declarations(library: &Path, codec: &str) -> String {
    let raw = fs::read_to_string(library.join(codec).join("raw.rs")).unwrap();
    let mut text = raw.clone();
    for family in Regex::new(r"crate::standard::(\w+)").unwrap().captures_iter(&raw) {
        let path = library.join("standard").join(&family[1]);
        let files = match fs::read_dir(&path) {
            Ok(entries) => entries.map(|entry| entry.unwrap().path()).collect(),
            Err(_) => vec![path.with_extension("rs")],
        };
        text.extend(files.iter().map(|file| fs::read_to_string(file).unwrap()));
    }
    let text =
        Regex::new(r"(?msR)^(?:entries|table)!\($(.*?)^\);$").unwrap().replace_all(&text, "$1");
    Regex::new(r"(?mR)^(//!.*|(pub\S* )?mod \w+;)$").unwrap().replace_all(&text, "").into_owned()
}

fn header(root: &Path) -> String {
    let mut header = fs::read_to_string(root.join("tests/preamble.h")).unwrap();
    header += "\n#ifdef __cplusplus\nextern \"C\" {\n#endif\n";

    let directory = tempfile::tempdir().unwrap();
    // cbindgen only emits what a function uses. It passes over a type that a codec lacks.
    let user = directory.path().join("user.rs");
    fs::write(
        &user,
        r#"#[no_mangle] pub extern "C" fn user(a: Table<u8>, b: Table<u16>, c: CdefPreset) {}"#,
    )
    .unwrap();
    for (codec, name) in GROUPS {
        let prefix = codec.replace('/', "_");
        let source = directory.path().join(format!("{prefix}.rs"));
        fs::write(&source, declarations(&root.join("../src"), codec)).unwrap();
        let types = generate(&[&source, &user], &[ItemType::Structs, ItemType::Typedefs], &[]);
        let rules = fs::read_to_string(root.join(format!("../src/{codec}/raw.rs"))).unwrap();
        let rules: String = rules
            .lines()
            .filter_map(|line| line.strip_prefix("//!"))
            .skip(1)
            .map(|line| format!(" *{line}\n"))
            .collect();
        header += &rename(
            &format!("\n/*\n * {name} tables.\n{rules} */\n\n{types}"),
            &format!("pelkit_{prefix}_"),
            "Table",
        )
        // A type may already start with its group's name.
        .replace("grain_grain_", "grain_");
    }

    let tables: Vec<_> = GROUPS
        .iter()
        .map(|(folder, _)| folder.to_upper_camel_case())
        .flat_map(|codec| ["U8", "U16"].map(|sample| format!("{codec}Table{sample}")))
        .collect();
    let tables: Vec<_> = tables.iter().map(String::as_str).collect();
    let everything =
        [ItemType::Constants, ItemType::Structs, ItemType::Typedefs, ItemType::Functions];
    let functions = generate(&[&root.join("src/lib.rs")], &everything, &tables);
    header += "\n/*\n * Functions.\n */\n\n";
    header += &rename(&functions, "pelkit_", r"(?:Av1|Hevc|Avs3)[A-Z]\w+");
    header + "\n#ifdef __cplusplus\n}\n#endif\n\n#endif /* PELKIT_H */\n"
}

#[test]
fn the_header_is_up_to_date() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let (path, header) = (root.join("include/pelkit.h"), header(root));
    if std::env::var_os("PELKIT_WRITE_HEADER").is_some() {
        fs::write(&path, &header).unwrap();
    }
    for line in header.lines().filter(|line| line.starts_with("#define ")) {
        assert!(line.starts_with("#define PELKIT_"), "{line}");
    }
    let committed = fs::read_to_string(&path).unwrap().replace('\r', "");
    assert!(
        committed == header,
        "pelkit.h is stale: run `PELKIT_WRITE_HEADER=1 cargo test -p pelkit-capi`"
    );
}
