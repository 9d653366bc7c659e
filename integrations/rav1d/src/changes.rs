//! Every change to rav1d. Our own code is in `glue/`.

use std::path::Path;

use anyhow::{Context, Result};

use crate::tree::Tree;

const GLUE: [(&str, &str); 4] = [
    ("src/pelkit/compound.rs", include_str!("../glue/compound.rs")),
    ("src/pelkit/coefficients.rs", include_str!("../glue/coefficients.rs")),
    ("src/pelkit/mod.rs", include_str!("../glue/mod.rs")),
    ("src/pelkit/msac.rs", include_str!("../glue/msac.rs")),
];

/// What only builds the assembly, or pins a toolchain.
const LEFT_OUT: [&str; 8] = [
    "src/x86/",
    "src/arm/",
    "src/ext/",
    "build.rs",
    "rust-toolchain.toml",
    "Cargo.lock",
    "Cargo.toml.orig",
    ".cargo",
];

enum Edit {
    Before(&'static str),
    After(&'static str),
    With(&'static str),
}
use Edit::{After, Before, With};

/// The file of each table, which needs dav1d's layout, and the words that start its struct.
const TABLES: [(&str, &str); 11] = [
    ("ipred", "Rav1dIntraPredDSP"),
    ("mc", "Rav1dMCDSP"),
    ("cdef", "Rav1dCdefDSP"),
    ("itx", "Rav1dInvTxfmDSP"),
    ("loopfilter", "Rav1dLoopFilterDSP"),
    ("loopfilter", "LoopFilterYUVDSP"),
    ("loopfilter", "LoopFilterHVDSP"),
    ("looprestoration", "Rav1dLoopRestorationDSP"),
    ("filmgrain", "Rav1dFilmGrainDSP"),
    ("refmvs", "Rav1dRefmvsDSP"),
    ("pal", "Rav1dPalDSP"),
];

/// A file, how often it has some words, the words, and what to do there.
const CHANGES: &[(&str, usize, &str, Edit)] = &[
    ("Cargo.toml", 1, "build = \"build.rs\"", With("build = false")),
    ("Cargo.toml", 1, "rust-version = \"1.79\"", With("rust-version = \"1.89\"")),
    ("lib.rs", 1, "    mod picture;", Before("    mod pelkit;\n")),
    ("lib.rs", 1, "    mod msac;", Before("    #[path = \"pelkit/msac.rs\"]\n")),
    // Each table is made as it would be without assembly, and then overwritten.
    ("src/cpu.rs", 1, "static rav1d_cpu_flags_mask", Before("pub(crate) ")),
    ("src/internal.rs", 3, "(flags, bpc)\n", With("(flags, bpc).on_pelkit(bpc)\n")),
    ("src/internal.rs", 1, "Self::new(flags)\n", With("Self::new(flags).on_pelkit()\n")),
    ("src/enum_map.rs", 1, "pub struct EnumMap<", Before("#[repr(transparent)]\n")),
    // A fault of rav1d's own: after a frame fails on one thread, its header is already gone.
    (
        "src/decode.rs",
        1,
        "f.frame_hdr.as_ref().unwrap().refresh_context != 0 {\n            let _",
        With(
            "f.frame_hdr.as_ref().is_some_and(|header| header.refresh_context != 0) {\n            let _",
        ),
    ),
    // rav1d's own code for the rest of the block stays below this, unused.
    (
        "src/recon.rs",
        1,
        "    // find end-of-block",
        Before(
            "    let block = pelkit::coefficients::block(f, ts, b, plane, tx, *txtp, get_dc_sign_ctx(tx, a, l));
    let len = 16 * t_dim.w.min(8) as usize * t_dim.h.min(8) as usize;
    let out = match cf {
        CfSelect::Frame(offset) => &mut *f.frame_thread.cf.mut_slice_as((offset as usize.., ..len)),
        CfSelect::Task => t_cf.select_mut::<BD>(),
    };
    return pelkit::coefficients::read::<BD>(ts_c, &block, out, res_ctx);

",
        ),
    ),
    (
        "src/recon.rs",
        1,
        "} else if let Some(comp_inter_type)",
        Before("} else if pelkit::compound::predict::<BD>(f, t.b, inter, [bw4, bh4]) {\n    "),
    ),
    // pelkit may read a fifth column to the right of a block, which must be inside the picture too.
    ("src/recon.rs", 1, "(mx != 0) as c_int * 4 > w", With("(mx != 0) as c_int * 5 > w")),
    ("src/recon.rs", 1, "dx + 8 + 4 > width", With("dx + 8 + 5 > width")),
    (
        "src/recon.rs",
        1,
        "if dx < (mx != 0)",
        Before(
            "if (mx | my) != 0 && ref_data[0].ref_eq(&cur_data[0]) {
            let size = [bw4 * h_mul + (mx != 0) as c_int, bh4 * v_mul + (my != 0) as c_int];
            Rav1dPictureDataComponentOffset {
                data: &pelkit::isolate::<BD>(f, emu_edge, &ref_data[pl], [w, h], [dx, dy], size),
                offset: pelkit::ISOLATED_ORIGIN,
            }
        } else ",
        ),
    ),
    (
        "src/recon.rs",
        1,
        "use crate::src::picture::Rav1dThreadPicture;",
        After("\nuse crate::src::pelkit;"),
    ),
];

pub fn apply(tree: &mut Tree) -> Result<()> {
    tree.0.retain(|path, _| !LEFT_OUT.iter().any(|start| path.starts_with(start)));
    for &(path, count, words, ref edit) in CHANGES {
        let new = match *edit {
            Before(text) => format!("{text}{words}"),
            After(text) => format!("{words}{text}"),
            With(text) => text.into(),
        };
        tree.replace(path, count, words, &new)?;
    }
    for (file, name) in TABLES {
        let words = format!("pub struct {name}");
        tree.replace(&format!("src/{file}.rs"), 1, &words, &format!("#[repr(C)]\n{words}"))?;
    }
    // The features keep their names, but the code behind them is under a cfg that is never set.
    for (_, bytes) in tree.0.iter_mut().filter(|(path, _)| path.ends_with(".rs")) {
        *bytes = str::from_utf8(bytes)?.replace("feature = \"asm", "assembled = \"asm").into();
    }
    change_dependencies(tree)?;
    tree.0.extend(GLUE.map(|(path, text)| (path.into(), text.into())));
    Ok(())
}

fn change_dependencies(tree: &mut Tree) -> Result<()> {
    let manifest = str::from_utf8(&tree.0["Cargo.toml"])?;
    let kept = manifest.split_inclusive("\n\n").filter(|part| !part.starts_with("[build-dep"));
    let integrations = Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name("");
    let (library, adapters) =
        (quoted(&integrations.with_file_name(""))?, quoted(&integrations.join("dav1d"))?);
    let manifest = format!(
        "{}
[dependencies.pelkit]
path = {library}

[dependencies.pelkit-dav1d]
path = {adapters}

# Cargo hides a registry's warnings, but not those of a path.
[lints.rust]
warnings = \"allow\"
",
        kept.collect::<String>()
    );
    tree.0.insert("Cargo.toml".into(), manifest.into());
    Ok(())
}

/// A path as a TOML string, whose escapes are JSON's.
pub fn quoted(path: &Path) -> Result<String> {
    let text = path.to_str().with_context(|| format!("{} is not UTF-8", path.display()))?;
    Ok(serde_json::to_string(text)?)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_change_that_does_not_apply_is_named() {
        let mut tree = Tree::read(&crate::stock_source().unwrap()).unwrap();
        tree.replace("src/recon.rs", 1, "dx + 8 + 4 > width", "dx + 12 > width").unwrap();
        assert_eq!(
            apply(&mut tree).unwrap_err().to_string(),
            "a change does not apply: src/recon.rs has \"dx + 8 + 4 > width\" 0 times, not 1"
        );
    }

    #[test]
    fn the_copy_needs_no_assembler() {
        let tree = crate::prepared().unwrap();
        let manifest = str::from_utf8(&tree.0["Cargo.toml"]).unwrap();
        assert!(!manifest.contains("build-dependencies") && manifest.contains("asm_arm64_i8mm"));
        assert!(!tree.0.keys().any(|path| path.ends_with(".asm") || path.ends_with(".S")));
    }
}
