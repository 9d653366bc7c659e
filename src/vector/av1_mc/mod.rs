//! AV1 translational motion compensation: the choice among an architecture's kernels, and the
//! compound that is made of them.

pub(crate) mod entries;
pub(crate) mod leaf;
pub(crate) mod paths;
