//! Hands a block's coefficients to pelkit's reader.

use std::ffi::{c_int, c_uint};
use std::ptr;

use pelkit_dav1d::coefficients::{Block, Cdfs};

use crate::include::common::bitdepth::{BPC, BitDepth};
use crate::src::internal::{Rav1dFrameData, Rav1dTileState, Rav1dTileStateContext, TileStateRef};
use crate::src::levels::{Av1Block, IDTX, TxfmSize, TxfmType};
use crate::src::tables::dav1d_tx_type_class;

#[inline(always)]
pub(crate) fn block(
    frame: &Rav1dFrameData,
    tile: &Rav1dTileState,
    block: &Av1Block,
    plane: usize,
    size: TxfmSize,
    kind: TxfmType,
    dc_sign_context: c_uint,
) -> Block<'static> {
    let quantisers = if let TileStateRef::Local = tile.dq.get() { &tile.dqmem } else { &frame.dq };
    Block {
        size: size as u8,
        class: dav1d_tx_type_class[kind as usize] as u8,
        is_chroma: plane != 0,
        dc_sign_context: dc_sign_context as u8,
        quantisers: quantisers[block.seg_id.get()][plane].each_ref().map(|step| step.get()),
        matrix: frame.qm[size as usize][plane].filter(|_| kind < IDTX),
        bits: frame.cur.p.bpc,
    }
}

/// Returns the position of the last.
#[inline(always)]
pub(crate) fn read<BD: BitDepth>(
    Rav1dTileStateContext { cdf, msac }: &mut Rav1dTileStateContext,
    block: &Block,
    out: &mut [BD::Coef],
    context: &mut u8,
) -> c_int {
    let (reader, decoder) = (&mut msac.coefficients, &mut msac.decoder);
    let (cdfs, out) = (ptr::from_mut(&mut cdf.coef).cast::<Cdfs>(), ptr::from_mut(out));
    // SAFETY: the CDFs have dav1d's layout, and these are the depths' types of coefficient.
    let summary = match BD::BPC {
        BPC::BPC8 => unsafe { reader.read(decoder, &mut *cdfs, block, &mut *(out as *mut [i16])) },
        BPC::BPC16 => unsafe { reader.read(decoder, &mut *cdfs, block, &mut *(out as *mut [i32])) },
    };
    let summary = summary.expect("rav1d has only AV1's blocks");
    *context = summary.context;
    summary.last.into()
}
