//! x265's intra prediction. It is only linked on x86-64, so elsewhere there is nothing to time.

#[cfg(not(target_arch = "x86_64"))]
use crate::contest::Contest;
#[cfg(target_arch = "x86_64")]
pub use crate::x265::rivals::{contests, walks};

#[cfg(not(target_arch = "x86_64"))]
pub fn contests() -> Vec<Contest> {
    Vec::new()
}

#[cfg(not(target_arch = "x86_64"))]
pub fn walks() -> Vec<Contest> {
    Vec::new()
}
