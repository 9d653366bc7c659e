//! Cases for the catalogue's tests beyond its own, which checksums hold fixed.

use pelkit::av1::Filter;
use pelkit_catalogue::av1_mc::{Average, Compound, Edges, Prediction, Prep, Put};
use pelkit_catalogue::{Case, Content, Recipe};

const PHASES: [(usize, usize); 4] = [(0, 0), (8, 0), (0, 8), (8, 8)];

pub fn more_cases(family: &str) -> Vec<Case> {
    match family {
        "av1.mc" => small_squares().chain(compounds()).chain(narrow_edges()).collect(),
        _ => Vec::new(),
    }
}

fn prediction(size: (usize, usize), phases: (usize, usize), filter: Option<Filter>) -> Prediction {
    let filter_pair = filter.map(|filter| (filter, filter));
    Prediction { width: size.0, height: size.1, phase_x: phases.0, phase_y: phases.1, filter_pair }
}

/// These have code of their own, so they get the worst contents too.
fn small_squares() -> impl Iterator<Item = Case> {
    let mut cases = Vec::new();
    for side in [4, 8, 16] {
        for filter in [Some(Filter::Regular), Some(Filter::Sharp), None] {
            for block in PHASES.map(|phases| prediction((side, side), phases, filter)) {
                cases.extend(Put(block).cases(Content::LEGAL));
                cases.extend(Prep(block).cases(Content::LEGAL));
            }
        }
        for weight in (0..=16).map(Some).chain([None]) {
            cases.extend(Average { width: side, height: side, weight }.cases(&[Content::Extreme]));
        }
    }
    cases.into_iter()
}

/// Every pairing of paths, on small squares and on both sides of each limit of a strip.
fn compounds() -> impl Iterator<Item = Case> {
    let mut cases = Vec::new();
    for size in [(4, 4), (8, 8), (16, 16), (32, 10), (64, 64), (64, 66), (128, 8)] {
        let contents = if size.0 * size.1 < 512 { Content::LEGAL } else { &[Content::Extreme] };
        for first in PHASES.map(|phases| prediction(size, phases, Some(Filter::Regular))) {
            for second_phases in PHASES {
                cases.extend(Compound { first, second_phases, weight: 8 }.cases(contents));
            }
        }
    }
    cases.into_iter()
}

/// Every position along a row, round the widths at which the size of a piece changes.
fn narrow_edges() -> impl Iterator<Item = Case> {
    let mut cases = Vec::new();
    for width in [3, 4, 7, 8, 11, 15, 16, 17, 32, 33] {
        for plane_width in [7, 8, 15, 16, 35] {
            for x in -(width as isize) - 1..=plane_width as isize + 1 {
                let y = x.rem_euclid(7) - 3;
                let edges = Edges { width, height: 3, plane_width, plane_height: 2, x, y };
                cases.extend(edges.cases(&[Content::Random]));
            }
        }
    }
    cases.into_iter()
}
