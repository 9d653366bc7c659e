//! AV1 symbol decoding (8.2).
//!
//! A symbol is too small a job for a call through a table. So a [`Decoder`] is inlined, and uses the
//! vectors that the target always has: SSE2 or NEON.
//!
//! ```
//! use pelkit::av1::symbols::Decoder;
//!
//! // Three values that are equally likely. Then come the counter and a word of padding.
//! let mut cdf = [32768 - 10923, 32768 - 21845, 0, 0];
//! let mut decoder = Decoder::new(&[0xb5, 0x00, 0x80], true);
//!
//! assert_eq!(decoder.symbol(&mut cdf, 3), 2);
//! assert_eq!(cdf, [22527, 12288, 1, 0]);
//! assert_eq!(decoder.bits_left(), 7);
//! ```

mod decoder;
mod window;

pub use decoder::Decoder;
