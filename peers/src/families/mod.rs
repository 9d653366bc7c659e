//! How the peers do the work of each family's timed cases.

mod av1_cdef;
mod av1_mc;
mod av1_smooth;
mod hevc_intra;

use crate::contest::Contest;

/// A family's name, and its contests.
pub type Family = (&'static str, fn() -> Vec<Contest>);

pub const FAMILIES: &[Family] = &[
    ("av1.smooth", av1_smooth::contests),
    ("av1.mc", av1_mc::contests),
    ("av1.cdef", av1_cdef::contests),
    ("hevc.intra", hevc_intra::contests),
];

#[cfg(test)]
mod tests {
    use super::FAMILIES;

    #[test]
    fn every_timed_case_has_a_peer_that_agrees_with_us() {
        let levels = crate::bench::levels().unwrap();
        for family in pelkit_catalogue::families() {
            let contests = FAMILIES.iter().find(|entry| entry.0 == family.name).unwrap().1();
            let mut entered: Vec<_> =
                contests.iter().map(|contest| contest.case.to_string()).collect();
            let mut timed: Vec<_> = (family.timed)().iter().map(ToString::to_string).collect();
            entered.sort();
            timed.sort();
            assert_eq!(entered, timed);
            for contest in contests {
                contest.sides(&levels).unwrap();
            }
        }
    }
}
