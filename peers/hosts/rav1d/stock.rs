//! rav1d with its assembly.

extern crate rav1d;
