//! Binds each library to its own symbols: the assembly needs that, and `peers` has the same names.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-link-arg=-Wl,-Bsymbolic");
}
