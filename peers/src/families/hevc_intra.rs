//! x265's intra prediction. [`crate::x265`] has its side of each contest.

use crate::contest::Contest;

#[cfg(target_arch = "x86_64")]
pub fn contests() -> Vec<Contest> {
    use pelkit_catalogue::hevc_intra::{AllAngles, Filter, Gather, InPlace, Predict};

    use crate::contest::Rival;

    (Gather::timed().flat_map(Rival::contests))
        .chain(Filter::timed().flat_map(Rival::contests))
        .chain(Predict::timed().flat_map(Rival::contests))
        .chain(AllAngles::timed().flat_map(Rival::contests))
        .chain(InPlace::timed().flat_map(Rival::contests))
        .collect()
}

#[cfg(not(target_arch = "x86_64"))]
pub fn contests() -> Vec<Contest> {
    Vec::new()
}
