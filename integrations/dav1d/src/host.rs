//! Where dav1d's tables and rav1d's differ.

use crate::table::Table;

/// The decoder whose tables are filled.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Host {
    /// dav1d, or a decoder with exactly its layouts.
    Dav1d,
    /// rav1d, which has `w_mask` in the opposite order, and gives `load_tmvs` another kind of frame.
    Rav1d,
}

/// Which of a table's entries belongs in a slot, if that is known. They are in dav1d's order, and
/// then come those that only rav1d has.
pub(crate) fn entry_for(host: Option<Host>, table: Table, slot: usize) -> Option<usize> {
    let in_rav1d = match (table, slot) {
        (Table::MotionCompensation, 43) => 45,
        (Table::MotionCompensation, 45) => 43,
        (Table::MotionVectors, 0) => 3,
        _ => return Some(slot),
    };
    Some(if host? == Host::Rav1d { in_rav1d } else { slot })
}
