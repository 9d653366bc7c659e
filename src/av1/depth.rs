//! The depths that AV1 has.

use crate::{BitDepth, Error, Sample};

pub(super) fn check_depth<S: Sample>(depth: BitDepth) -> Result<BitDepth, Error> {
    match depth {
        BitDepth::Eight | BitDepth::Ten | BitDepth::Twelve => depth.check_stored_as::<S>(),
        _ => Err(Error::BitDepth { bits: depth.bits(), expected: "8, 10 or 12 for AV1" }),
    }
}
