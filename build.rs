//! Decides which vector backends the target gets, and names them as cfgs.
//!
//! | cfg | is set |
//! |---|---|
//! | `backend = "NAME"` | for each vector backend that is built |
//! | `x86_backends`, `neon_backend` | if any of that architecture's is |
//! | `optimised` | unless the opt-level is 0 |

use std::env;

const X86: &[&str] = &["sse4.1", "avx2", "avx512"];
const NEON: &[&str] = &["neon"];

fn main() {
    let known = [X86, NEON].concat();
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(x86_backends, neon_backend, optimised)");
    println!("cargo::rustc-check-cfg=cfg(backend, values(\"{}\"))", known.join("\", \""));

    let wanted = cfg_list("PELKIT_BACKENDS");
    for name in wanted.iter().flatten() {
        if name != "scalar" && !known.contains(&name.as_str()) {
            let names = known.join(", ");
            println!("cargo::error=pelkit_backends has \"{name}\": the names are scalar, {names}");
        }
    }

    let (architecture, possible) = target_backends();
    let is_wanted = |name: &&str| wanted.as_ref().is_none_or(|list| list.iter().any(|n| n == name));
    let (built, left_out): (Vec<_>, Vec<_>) = possible.iter().copied().partition(is_wanted);
    println!("cargo::rustc-env=PELKIT_LEFT_OUT={}", left_out.join(","));
    for name in &built {
        println!("cargo::rustc-cfg=backend=\"{name}\"");
    }
    if !built.is_empty() {
        println!("cargo::rustc-cfg={architecture}");
    }
    if is_optimised() {
        println!("cargo::rustc-cfg=optimised");
    }
}

/// The values of one of the target's cfgs, if it is set.
fn cfg_list(key: &str) -> Option<Vec<String>> {
    let values = env::var(format!("CARGO_CFG_{key}")).ok()?;
    Some(values.split(',').map(|value| value.trim().to_owned()).collect())
}

/// The cfg of the target's architecture, and the vector backends that it can run.
fn target_backends() -> (&'static str, &'static [&'static str]) {
    let has =
        |key: &str, value: &str| cfg_list(key).is_some_and(|list| list.contains(&value.into()));
    // Miri has no inline assembly. Soft-float targets, such as firmware, have no vector registers.
    if cfg_list("MIRI").is_some() {
        ("", &[])
    } else if has("TARGET_ARCH", "x86_64") && has("TARGET_FEATURE", "sse2") {
        ("x86_backends", X86)
    } else if has("TARGET_ARCH", "aarch64")
        && has("TARGET_FEATURE", "neon")
        && has("TARGET_ENDIAN", "little")
    {
        ("neon_backend", NEON)
    } else {
        ("", &[])
    }
}

/// Kernels are only fast when all their helpers are inlined. Without optimisation, forcing that
/// gains nothing, and multiplies the build's time and size.
fn is_optimised() -> bool {
    // RUSTFLAGS come after the profile's flags, and so overrule them.
    let flags = env::var("CARGO_ENCODED_RUSTFLAGS").unwrap_or_default();
    let from_flags = flags.rsplit('\x1f').find_map(|flag| match flag {
        "-O" => Some("3"),
        _ => Some(flag.split_once("opt-level=")?.1),
    });
    from_flags.map_or_else(|| env::var("OPT_LEVEL").as_deref() != Ok("0"), |level| level != "0")
}
