//! rust_h265 0.4.0, with all its intra prediction going through pelkit's safe API.

pub mod selection;

include!(concat!(env!("OUT_DIR"), "/lib.rs"));
