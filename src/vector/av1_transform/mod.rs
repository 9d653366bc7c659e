//! AV1 inverse transforms.
//!
//! A pass takes a strip of rows or columns, one in each lane, through a 1-D network. Every butterfly
//! of a network turns an element together with its mirror image, and every sum and difference of
//! elements has a twin among their images. So the networks are written in such *duos*, which an
//! instruction set lays out as suits its multiplier.
//!
//! # Why the lanes are exact
//!
//! The standard clips sums to a pass's range, and requires that butterflies stay inside it.
//!
//! | depth | rows | columns | lanes |
//! |---|---|---|---|
//! | 8 | 16 bits | 16 bits | words, whose saturation is the clipping |
//! | 10 | 18 bits | 16 bits | words, but 32 bits for large coefficients |
//! | 12 | 20 bits | 18 bits | 32 bits |
//!
//! No element of a DCT or an ADST has a weight above 1 for any input, since each sum joins elements
//! that are made of different inputs, or are two outputs' mean. So a row whose magnitudes add up to at
//! most `WORD_LIMIT` never leaves 16 bits: its roundings, at most 114, and the table's cannot make up
//! the other 767.
//!
//! In 32 bits products wrap, which is harmless: a sum that gives 20 bits after its shift by 12 fits.

mod apart;
mod block;
mod coefficients;
mod corner;
mod duo;
mod flat;
mod large;
mod lossless;
mod networks;
mod outputs;
mod passes;
mod small;
mod wide;

pub(crate) use apart::{Apart, Butterflies};
pub(crate) use block::{Functions, transform};
pub(crate) use duo::{Duo, Matrix, TransformKernels, add_rows, store_sixteen, transpose_32};
pub(crate) use lossless::lossless;
pub(crate) use wide::Wide;
