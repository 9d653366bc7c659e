//! The names of a host's entries, and the family that each belongs to.

use pelkit_dav1d::{Backend, BitDepth, Host, Kernels, Table};

/// The name of a field of a table, its number of slots, and their family.
type Run = (&'static str, usize, &'static str);

const INTRA: &[Run] = &[
    ("ipred.intra_pred[DC..Z3]", 9, "av1.intra"),
    ("ipred.intra_pred[SMOOTH..SMOOTH_H]", 3, "av1.smooth"),
    ("ipred.intra_pred[PAETH..FILTER]", 2, "av1.intra"),
    ("ipred.cfl_ac", 3, "av1.intra"),
    ("ipred.cfl_pred", 6, "av1.intra"),
    ("ipred.pal_pred", 1, "av1.intra"),
];

const MOTION: &[Run] = &[
    ("mc.mc", 10, "av1.mc"),
    ("mc.mc_scaled", 10, "av1.scaled"),
    ("mc.mct", 10, "av1.mc"),
    ("mc.mct_scaled", 10, "av1.scaled"),
    ("mc.avg", 1, "av1.mc"),
    ("mc.w_avg", 1, "av1.mc"),
    ("mc.mask", 1, "av1.blend"),
    ("mc.w_mask", 3, "av1.blend"),
    ("mc.blend", 1, "av1.blend"),
    ("mc.blend_v", 1, "av1.blend"),
    ("mc.blend_h", 1, "av1.blend"),
    ("mc.warp8x8", 1, "av1.warp"),
    ("mc.warp8x8t", 1, "av1.warp"),
    ("mc.emu_edge", 1, "av1.mc"),
    ("mc.resize", 1, "av1.scaled"),
];

const GRAIN: &[Run] = &[
    ("fg.generate_grain_y", 1, "av1.grain"),
    ("fg.generate_grain_uv", 3, "av1.grain"),
    ("fg.fgy_32x32xn", 1, "av1.grain"),
    ("fg.fguv_32x32xn", 3, "av1.grain"),
];

const VECTORS: &[Run] = &[
    ("refmvs.load_tmvs", 1, "bookkeeping"),
    ("refmvs.save_tmvs", 1, "bookkeeping"),
    ("refmvs.splat_mv", 1, "bookkeeping"),
];

const TABLES: &[(Table, &[Run])] = &[
    (Table::IntraPrediction, INTRA),
    (Table::MotionCompensation, MOTION),
    (Table::Cdef, &[("cdef.dir", 1, "av1.cdef"), ("cdef.fb", 3, "av1.cdef")]),
    (Table::FilmGrain, GRAIN),
    (Table::Symbols, &[("msac", 7, "av1.symbols")]),
    (Table::InverseTransform, &[("itx.itxfm_add", 19 * 17, "av1.transform")]),
    (Table::LoopFilter, &[("lf.loop_filter_sb", 4, "av1.deblock")]),
    (
        Table::LoopRestoration,
        &[("lr.wiener", 2, "av1.restoration"), ("lr.sgr", 3, "av1.restoration")],
    ),
    (Table::MotionVectors, VECTORS),
    (Table::PaletteIndices, &[("pal.pal_idx_finish", 1, "bookkeeping")]),
];

/// For each slot of a table its field's name, and its family if we fill it at this level.
pub fn slots(
    table: Table,
    level: Backend,
) -> impl Iterator<Item = (&'static str, Option<&'static str>)> {
    let mut filled = vec![std::ptr::null(); table.slots()];
    let kernels = Kernels::with_backend(BitDepth::Eight, level).expect("the level was checked");
    kernels.for_host(Host::Dav1d).fill(table, &mut filled).expect("it has the table's size");
    let (_, runs) = TABLES.iter().find(|(known, _)| *known == table).expect("each table is listed");
    runs.iter()
        .flat_map(|&(name, count, family)| std::iter::repeat_n((name, family), count))
        .zip(filled)
        .map(|((name, family), entry)| (name, (!entry.is_null()).then_some(family)))
}

/// The fields that still hold the host's own code, given the tables that it had us fill. A field that
/// we fill in part has no valid use of the rest.
pub fn own(filled: &[Table], level: Backend) -> Vec<&'static str> {
    let slots = filled.iter().flat_map(|&table| slots(table, level));
    let ours: Vec<_> = slots.filter(|slot| slot.1.is_some()).map(|slot| slot.0).collect();
    // rav1d inlines our symbol decoder, so it has no such table and those calls go uncounted.
    let tables = TABLES.iter().filter(|(table, _)| *table != Table::Symbols);
    tables
        .flat_map(|(_, runs)| runs.iter().map(|run| run.0))
        .filter(|name| !ours.contains(name))
        .collect()
}
