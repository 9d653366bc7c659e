//! Records the symbols that dav1d reads from a stream, with their CDFs.

use std::cell::RefCell;
use std::collections::HashMap;
use std::ffi::{c_int, c_uint, c_void};
use std::slice;

use anyhow::Result;
use pelkit::Backend;
use pelkit_catalogue::av1_symbols::{Cdf, Kind, Step};
use pelkit_dav1d::MsacContext;

use super::hooks::Dav1d;
use super::symbols::{Read, install, theirs};
use crate::av1::{Decoder, Host, Side};

#[derive(Default)]
pub struct Tile {
    pub data: Vec<u8>,
    pub adapts: bool,
    pub steps: Vec<Step>,
    /// As each was when it was first used.
    pub cdfs: Vec<[u16; 16]>,
    /// The address of the decoder's context, while that reads this tile.
    context: usize,
    /// The index of the CDF at each address.
    indices: HashMap<usize, u16>,
}

thread_local! {
    static TILES: RefCell<Option<Vec<Tile>>> = const { RefCell::new(None) };
}

pub fn record(packets: &[Vec<u8>]) -> Result<Vec<Tile>> {
    const READS: [Read; 7] =
        [read::<0>, read::<1>, read::<2>, read::<3>, read::<4>, read::<5>, read::<6>];
    let api = Dav1d(Backend::best()).select(Side::Stock)?;
    install(&READS.map(|read| read as *const c_void));
    TILES.set(Some(Vec::new()));
    let decoded = Decoder::open(api, 1, |_| ()).and_then(|decoder| decoder.decode(packets, |_| ()));
    let tiles = TILES.take().unwrap_or_default();
    decoded.map(|()| tiles)
}

unsafe extern "C" {
    fn __real_dav1d_msac_init(
        context: *mut MsacContext,
        data: *const u8,
        size: usize,
        is_frozen: c_int,
    );
}

#[unsafe(no_mangle)]
unsafe extern "C" fn __wrap_dav1d_msac_init(
    context: *mut MsacContext,
    data: *const u8,
    size: usize,
    is_frozen: c_int,
) {
    TILES.with_borrow_mut(|tiles| {
        if let Some(tiles) = tiles {
            // SAFETY: dav1d passes a tile's data.
            let data = unsafe { slice::from_raw_parts(data, size) }.to_vec();
            tiles.push(Tile {
                data,
                adapts: is_frozen == 0,
                context: context.addr(),
                ..Tile::default()
            });
        }
    });
    // SAFETY: the arguments are dav1d's own.
    unsafe { __real_dav1d_msac_init(context, data, size, is_frozen) }
}

unsafe extern "C" fn read<const SLOT: usize>(
    context: *mut MsacContext,
    cdf: *mut Cdf,
    last: usize,
) -> c_uint {
    let kind = Kind::ALL[SLOT];
    let values = match kind {
        Kind::Symbol4 | Kind::Symbol8 | Kind::Symbol16 => last + 1,
        Kind::HighToken => 4,
        _ => 2,
    };
    TILES.with_borrow_mut(|tiles| {
        let mut tiles = tiles.iter_mut().flatten();
        let tile =
            tiles.rfind(|tile| tile.context == context.addr()).expect("the tile was started");
        let argument = match kind {
            Kind::Bit => 0,
            Kind::Bool => cdf.addr() as u16,
            _ => *tile.indices.entry(cdf.addr()).or_insert_with(|| {
                let mut copy = [0; 16];
                // SAFETY: dav1d passes a CDF of this many words.
                copy[..values]
                    .copy_from_slice(unsafe { slice::from_raw_parts(cdf.cast(), values) });
                tile.cdfs.push(copy);
                tile.cdfs.len() as u16 - 1
            }),
        };
        tile.steps.push(Step { kind, values: values as u8, argument });
    });
    // SAFETY: the arguments are dav1d's own.
    unsafe { theirs(Backend::Scalar)[SLOT](context, cdf, last) }
}
