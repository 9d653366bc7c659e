//! AV1 CDEF through the safe API.

mod blocks;
mod frames;

use pelkit::av1::CdefFilter;

fn filter([primary, secondary, damping, direction]: [u8; 4]) -> CdefFilter {
    CdefFilter { primary, secondary, damping, direction }
}

fn assert_starts(message: impl ToString, start: &str) {
    let message = message.to_string();
    assert!(message.starts_with(start), "{message}");
}
