//! Makes dav1d the peer: with the newer assembly that rav1d ships, with its plain C beside that, and
//! with its table initialisers sent to `src/dav1d/hooks.rs`.

use std::path::{Path, PathBuf};
use std::{env, fs};

use anyhow::{Context, Result};

/// Each table's name, and that of its C source.
const TABLES: &[(&str, &str)] = &[
    ("intra_pred", "ipred"),
    ("mc", "mc"),
    ("cdef", "cdef"),
    ("itx", "itx"),
    ("loop_filter", "loopfilter"),
    ("loop_restoration", "looprestoration"),
    ("film_grain", "filmgrain"),
];

/// The kinds of symbol that dav1d's C has a function for.
const SYMBOLS: [&str; 5] = ["symbol_adapt", "bool_adapt", "bool_equi", "bool", "hi_tok"];

/// The files of kernels that differ between the two crates, and have the same interface in both.
const NEWER_X86: [&str; 7] = [
    "mc_sse",
    "mc16_sse",
    "mc16_avx512",
    "looprestoration_sse",
    "looprestoration16_sse",
    "looprestoration_avx2",
    "looprestoration16_avx2",
];
const NEWER_ARM: [&str; 6] = ["mc", "mc16", "ipred", "ipred16", "filmgrain", "filmgrain16"];

fn main() -> Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    let built = Path::new(&env::var("DEP_DAV1D_PRODUCTS")?).with_file_name("");
    let info = fs::read(built.join("meson-info/meson-info.json"))?;
    let info: serde_json::Value = serde_json::from_slice(&info)?;
    let source = Path::new(info["directories"]["source"].as_str().context("dav1d has no source")?);
    println!("cargo::rustc-env=DAV1D_SOURCE={}", source.display());
    // Clippy links nothing, and runs this script apart from the real build's.
    if cfg!(clippy) {
        return Ok(());
    }
    link_newer_assembly(&built, source)?;
    compile_plain_c(&built, source)?;
    for (table, _) in TABLES {
        for bits in [8, 16] {
            println!("cargo::rustc-link-arg=-Wl,--wrap=dav1d_{table}_dsp_init_{bits}bpc");
        }
    }
    for name in ["refmvs_dsp_init", "pal_dsp_init", "msac_init"] {
        println!("cargo::rustc-link-arg=-Wl,--wrap=dav1d_{name}");
    }
    for symbol in SYMBOLS.iter().chain(&["symbol_adapt4", "symbol_adapt8", "symbol_adapt16"]) {
        for suffix in ["sse2", "avx2", "neon"] {
            println!("cargo::rustc-link-arg=-Wl,--wrap=dav1d_msac_decode_{symbol}_{suffix}");
        }
    }
    Ok(())
}

/// The linker takes these objects whole, and before dav1d's archive, so their functions win.
fn link_newer_assembly(dav1d: &Path, source: &Path) -> Result<()> {
    let rav1d = prepare_rav1d::stock_source()?;
    let objects = match env::var("CARGO_CFG_TARGET_ARCH")?.as_str() {
        "x86_64" => nasm_rs::Build::new()
            .files(NEWER_X86.map(|name| rav1d.join(format!("src/x86/{name}.asm"))))
            .include(dav1d)
            .include(rav1d.join("src"))
            .compile_objects()
            .map_err(anyhow::Error::msg)?,
        "aarch64" => cc::Build::new()
            .files(NEWER_ARM.map(|name| rav1d.join(format!("src/arm/64/{name}.S"))))
            // rav1d's package lacks one of the headers.
            .includes([dav1d, &rav1d, source])
            .try_compile_intermediates()?,
        _ => return Ok(()),
    };
    cc::Build::new().objects(objects).link_lib_modifier("+whole-archive").try_compile("newer")?;
    println!("cargo::rustc-link-arg=-Wl,--allow-multiple-definition");
    Ok(())
}

/// dav1d's release build drops the C that SSE2 or NEON replaces. This has it as `c_*_dsp_init_*`.
fn compile_plain_c(dav1d: &Path, source: &Path) -> Result<()> {
    let out = PathBuf::from(env::var("OUT_DIR")?);
    let config = fs::read_to_string(dav1d.join("config.h"))?;
    fs::write(out.join("config.h"), config.replace("HAVE_ASM 1", "HAVE_ASM 0"))?;
    for bits in ["8", "16"] {
        let mut c = cc::Build::new();
        for (table, file) in TABLES {
            let name = format!("{table}_dsp_init_{bits}bpc");
            c.define(&format!("dav1d_{name}"), &*format!("c_{name}"));
            c.file(source.join(format!("src/{file}_tmpl.c")));
        }
        if bits == "8" {
            for symbol in SYMBOLS {
                c.define(
                    &format!("dav1d_msac_decode_{symbol}_c"),
                    &*format!("c_msac_decode_{symbol}"),
                );
            }
            c.define("dav1d_msac_init", "c_msac_init")
                .define("dav1d_msac_decode_subexp", "c_subexp");
            c.files(["src/msac.c", "src/itx_1d.c"].map(|file| source.join(file)));
        }
        // dav1d's own flags.
        c.flags(["-std=c99", "-fomit-frame-pointer", "-ffast-math", "-fvisibility=hidden"])
            .opt_level(3)
            .warnings(false)
            .define("NDEBUG", None)
            .define("_GNU_SOURCE", None)
            .define("BITDEPTH", bits)
            .includes([&out, source, &source.join("include"), &dav1d.join("include")])
            .out_dir(out.join(bits))
            .try_compile(&format!("plain{bits}"))?;
    }
    Ok(())
}
