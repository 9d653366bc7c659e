//! CDEF (7.15): the safe calls.

mod band;
mod block;
mod frame;
mod walk;

pub use frame::CdefFrame;
