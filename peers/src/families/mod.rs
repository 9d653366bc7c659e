//! How the peers do the work of each family's timed cases.

mod av1_blend;
mod av1_cdef;
mod av1_deblock;
mod av1_grain;
mod av1_intra;
mod av1_mc;
mod av1_restoration;
mod av1_scaled;
mod av1_smooth;
mod av1_symbols;
mod av1_transform;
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
    /// Untimed ones, which take each of dav1d's entries through all its sizes and modes.
    #[cfg_attr(not(test), expect(dead_code))]
    comparisons: fn() -> Vec<Contest>,
}

/// A family from those of its module's functions that it has.
macro_rules! family {
    ($name:literal, $module:ident: $($function:ident),+) => {
        Family { name: $name, $($function: $module::$function,)+ ..Family::EMPTY }
    };
}

impl Family {
    const EMPTY: Self =
        Self { name: "", contests: Vec::new, walks: Vec::new, comparisons: Vec::new };
}

pub const FAMILIES: &[Family] = &[
    family!("av1.smooth", av1_smooth: contests, walks),
    family!("av1.mc", av1_mc: contests, walks),
    family!("av1.warp", av1_warp: contests, walks),
    family!("av1.cdef", av1_cdef: contests, walks),
    family!("av1.transform", av1_transform: contests, comparisons),
    family!("av1.symbols", av1_symbols: contests, comparisons),
    family!("av1.grain", av1_grain: contests, comparisons),
    family!("av1.deblock", av1_deblock: contests, comparisons),
    family!("av1.restoration", av1_restoration: contests, comparisons),
    family!("av1.blend", av1_blend: contests, comparisons),
    family!("av1.intra", av1_intra: contests, comparisons),
    family!("av1.scaled", av1_scaled: contests, comparisons),
    family!("hevc.intra", hevc_intra: contests, walks),
    family!("avs3.bio", avs3_bio: contests, walks),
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
    use super::{FAMILIES, Family};
    use crate::contest::Rules;

    /// Every family, or the one that `PELKIT_TEST_FAMILY` names.
    fn families() -> impl Iterator<Item = &'static Family> {
        let name = std::env::var("PELKIT_TEST_FAMILY").ok();
        assert!(FAMILIES.iter().any(|family| name.as_ref().is_none_or(|name| name == family.name)));
        FAMILIES.iter().filter(move |family| name.as_ref().is_none_or(|name| name == family.name))
    }

    // One test, since dav1d has one CPU mask.
    #[test]
    fn the_peers_agree_with_us() {
        let catalogue = pelkit_catalogue::families();
        assert_eq!(catalogue.len(), FAMILIES.len());
        crate::dav1d::bookkeeping::assert_same_as_dav1d();
        for family in families() {
            let contests = (family.contests)();
            let timed = (catalogue.iter().find(|known| known.name == family.name).unwrap().timed)();
            let mut entered: Vec<_> =
                contests.iter().map(|contest| contest.case.to_string()).collect();
            let mut timed: Vec<_> = timed.iter().map(ToString::to_string).collect();
            entered.sort();
            timed.sort();
            assert_eq!(entered, timed);
            for contest in contests {
                contest.sides(&Rules::new(false)).unwrap();
                contest.sides(&Rules::new(true)).unwrap();
            }
            for contest in (family.comparisons)() {
                contest.sides(&Rules { is_against_c: true, ..Rules::new(false) }).unwrap();
            }
        }
    }
}
