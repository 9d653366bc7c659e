//! `peers symbols`: the symbol decoders, timed on the probabilities and the order of real streams.

use std::io::Write;
use std::path::Path;

use anyhow::{Result, ensure};
use pelkit::{Backend, BitDepth};
use pelkit_catalogue::av1_symbols::Script;

use crate::av1::read_packets;
use crate::contest::Rules;
use crate::dav1d::recording::record;
use crate::dav1d::symbol_table;
use crate::dav1d::symbols::play;
use crate::entrant::Entrant;
use crate::timing::{race, repeater};

pub fn time(path: &Path) -> Result<()> {
    let (tiles, mut out) = (record(&read_packets(path)?)?, std::io::stdout());
    let count: usize = tiles.iter().map(|tile| tile.steps.len()).sum();
    ensure!(count > 0, "the stream has no symbols");
    let mut results: Vec<_> = tiles.iter().map(|tile| vec![0; tile.steps.len()]).collect();
    let scripts: Vec<_> = (tiles.iter().zip(&mut results))
        .map(|(tile, symbols)| Script {
            data: &tile.data[..],
            adapts: tile.adapts,
            steps: &tile.steps[..],
            first_cdfs: &tile.cdfs[..],
            symbols: symbols.as_mut_ptr(),
        })
        .collect();

    writeln!(
        out,
        "{}: {count} symbols\nlevel   dav1d ns  called ns  ratio  inlined ns  ratio",
        path.display()
    )?;
    for backend in Rules::new(false).levels {
        let scripts = &scripts;
        let through = |is_ours: bool| {
            let table = symbol_table(Entrant { is_ours, backend, depth: BitDepth::Eight });
            // SAFETY: the tiles and the results outlive the calls.
            repeater(move || scripts.iter().for_each(|&script| unsafe { play(script, &table) }))
        };
        // SAFETY: as above.
        let inlined = |script: &Script| unsafe { script.play_inlined(backend == Backend::Scalar) };
        let sides = [through(false), through(true), repeater(|| scripts.iter().for_each(inlined))];
        let read = sides.each_ref().map(|side| {
            side(1);
            results.concat()
        });
        ensure!(read[0] == read[1] && read[0] == read[2], "the symbols differ on {backend}");
        let times = race(&sides.each_ref());
        let [theirs, called, inlined] = [0, 1, 2].map(|side| times[side] / count as f64);
        writeln!(
            out,
            "{backend:<8}{theirs:>8.2}{called:>11.2}{:>7.2}{inlined:>12.2}{:>7.2}",
            theirs / called,
            theirs / inlined
        )?;
    }
    Ok(())
}
