//! dav1d's symbol decoder.

use pelkit::Sample;
use pelkit_catalogue::av1_symbols::{Script, Symbols};
use pelkit_catalogue::{Arena, Content};

use crate::contest::{Contest, Rival};
use crate::dav1d::symbol_table;
use crate::dav1d::symbols::play;
use crate::entrant::Entrant;

pub fn contests() -> Vec<Contest> {
    Symbols::timed().flat_map(Rival::contests).collect()
}

/// dav1d only pads its data for as long as a legal tile may read.
pub fn comparisons() -> Vec<Contest> {
    let whole = Symbols::checked().filter(|tile| tile.bytes > 24);
    whole.flat_map(|tile| tile.comparisons(Content::LEGAL)).collect()
}

impl Rival for Symbols {
    const PEER: &str = "dav1d";

    unsafe fn rival<S: Sample>(
        self,
        script: Script,
        _: &mut Arena,
        entrant: Entrant,
    ) -> impl Fn() + use<S> {
        let table = symbol_table(entrant);
        // SAFETY: the caller's duty.
        move || unsafe { play(script, &table) }
    }
}
