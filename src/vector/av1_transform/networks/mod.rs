//! The 1-D transforms (7.13.2), over any duo. Each is a method of [`Strip`].

mod adst;
mod dct;
mod identity;
mod strip;

pub(super) use strip::Strip;
