//! rav1d without its assembly.

extern crate rav1d;
