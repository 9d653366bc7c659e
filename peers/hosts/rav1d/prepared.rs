//! rav1d on pelkit.

extern crate prepared;
