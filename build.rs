//! Names the vector backends that the target gets: `cfg(x86_backends)` or `cfg(neon_backend)`.

use std::env;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(x86_backends, neon_backend, vector_backends)");

    let target = |key: &str| env::var(format!("CARGO_CFG_TARGET_{key}")).unwrap_or_default();
    // Soft-float targets, such as kernels and firmware, may not touch vector registers.
    let has = |feature: &str| target("FEATURE").split(',').any(|name| name == feature);
    let backends = match target("ARCH").as_str() {
        "x86_64" if has("sse2") => "x86_backends",
        "aarch64" if has("neon") && target("ENDIAN") == "little" => "neon_backend",
        _ => return,
    };
    println!("cargo::rustc-cfg={backends}");
    println!("cargo::rustc-cfg=vector_backends");
}
