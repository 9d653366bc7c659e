//! The subsamplings that AV1 has.

use crate::error::require;
use crate::{Error, Subsampling};

/// Refuses the one that AV1 lacks.
#[inline]
pub(super) fn check_subsampling(Subsampling { x, y }: Subsampling) -> Result<(), Error> {
    require(x || !y, "the vertical subsampling", 1, "0 with no horizontal subsampling")
}
