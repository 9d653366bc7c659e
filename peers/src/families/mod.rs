//! How the peers do the work of each family's timed cases.

mod av1_cdef;
mod av1_mc;
mod av1_smooth;
mod av1_warp;
mod avs3_bio;
mod hevc_intra;

use clap::builder::PossibleValuesParser;
use pelkit_catalogue::Case;

use crate::contest::{Contest, name_in};

pub struct Family {
    pub name: &'static str,
    /// One for each of the catalogue's timed cases.
    pub contests: fn() -> Vec<Contest>,
    /// See [`crate::walk`].
    pub walks: fn() -> Vec<Contest>,
}

pub const FAMILIES: &[Family] = &[
    Family { name: "av1.smooth", contests: av1_smooth::contests, walks: av1_smooth::walks },
    Family { name: "av1.mc", contests: av1_mc::contests, walks: av1_mc::walks },
    Family { name: "av1.warp", contests: av1_warp::contests, walks: av1_warp::walks },
    Family { name: "av1.cdef", contests: av1_cdef::contests, walks: av1_cdef::walks },
    Family { name: "hevc.intra", contests: hevc_intra::contests, walks: hevc_intra::walks },
    Family { name: "avs3.bio", contests: avs3_bio::contests, walks: avs3_bio::walks },
];

#[derive(clap::Args)]
pub struct Selection {
    /// Only this family
    #[arg(long, value_parser = PossibleValuesParser::new(FAMILIES.iter().map(|family| family.name)))]
    family: Option<String>,
    /// Only the cases whose names contain TEXT; `bench` then lists them one by one
    #[arg(long, value_name = "TEXT")]
    cases: Option<String>,
}

impl Selection {
    pub fn has_family(&self, family: &str) -> bool {
        self.family.as_ref().is_none_or(|name| name == family)
    }

    pub fn has(&self, family: &str, case: &Case) -> bool {
        self.has_family(family)
            && self.cases.as_ref().is_none_or(|text| name_in(family, case).contains(text))
    }

    pub fn names_cases(&self) -> bool {
        self.cases.is_some()
    }

    /// The command-line arguments that make this selection.
    pub fn arguments(&self) -> impl Iterator<Item = String> {
        let options = [("family", &self.family), ("cases", &self.cases)];
        options
            .into_iter()
            .filter_map(|(name, value)| Some(format!("--{name}={}", value.as_ref()?)))
    }
}

#[cfg(test)]
mod tests {
    use super::FAMILIES;

    #[test]
    fn every_timed_case_has_a_peer_that_agrees_with_us() {
                for family in pelkit_catalogue::families() {
            let contests =
                (FAMILIES.iter().find(|entry| entry.name == family.name).unwrap().contests)();
            let mut entered: Vec<_> =
                contests.iter().map(|contest| contest.case.to_string()).collect();
            let mut timed: Vec<_> = (family.timed)().iter().map(ToString::to_string).collect();
            entered.sort();
            timed.sort();
            assert_eq!(entered, timed);
            for contest in contests {
                for is_native in [false, true] {
contest.sides(&crate::contest::Rules::new(is_native)).unwrap();
}
            }
        }
    }
}
