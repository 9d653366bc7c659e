//! The vector interface on NEON, and what NEON's own kernels add to it.

mod arithmetic;
mod layout;
mod memory;
mod neon;
mod words;

pub(super) use memory::with_sample;
pub(crate) use neon::Neon;
pub(super) use words::{
    Sums, lane, load_bytes, load_narrow_bytes, load_words, store_bytes, store_u8, store_words,
    window, with_lane,
};
