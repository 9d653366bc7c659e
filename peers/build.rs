//! Sends dav1d's calls of its table initialisers to the wrappers in `src/dav1d/hooks.rs`.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    for table in ["intra_pred", "mc", "cdef"] {
        for bits in [8, 16] {
            println!("cargo::rustc-link-arg=-Wl,--wrap=dav1d_{table}_dsp_init_{bits}bpc");
        }
    }
}
