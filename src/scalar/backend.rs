//! The reference backend, as a type.

use crate::Backend;
use crate::entry::Target;

#[derive(Clone, Copy)]
pub(crate) enum Scalar {}

impl Target for Scalar {
    const BACKEND: Backend = Backend::Scalar;
}
