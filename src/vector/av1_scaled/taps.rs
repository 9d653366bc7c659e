//! The filters, as groups of four signed bytes.

use crate::standard::av1_mc::filters::SUBPEL_FILTERS;
use crate::standard::av1_scaled::UPSCALE_FILTER;
use crate::vector::{CacheAligned, tabulate};

/// How many pairs of taps a set of `Subpel_Filters` needs, round its middle. Bilinear counts as 2.
#[cfg_attr(optimised, inline(always))]
pub(super) const fn pairs_in(set: usize) -> usize {
    match set {
        0 | 1 => 3,
        2 => 4,
        _ => 2,
    }
}

/// `Subpel_Filters` halved, by set, group and phase. A set starts at the first tap that it needs.
pub(super) static HALVED: CacheAligned<[[[[i8; 4]; 16]; 2]; 6]> =
    CacheAligned(tabulate!(6, |set| {
        tabulate!(2, |group| tabulate!(16, |phase| halved(set, group, phase)))
    }));

const fn halved(set: usize, group: usize, phase: usize) -> [i8; 4] {
    let first = 4 - pairs_in(set) + 4 * group;
    tabulate!(4, |t| if first + t < 8 {
        (SUBPEL_FILTERS[set][phase][first + t] / 2) as i8
    } else {
        0
    })
}

/// `Upscale_Filter` negated, so that 128 fits. Taps 1 and 4 never sum to more than that, nor do 3
/// and 6, and they are the only positive ones. So each half of a sum of bytes fits a word.
pub(super) static NEGATED: [[i8; 8]; 64] =
    tabulate!(64, |phase| tabulate!(8, |t| -UPSCALE_FILTER[phase][t] as i8));
