//! Hands a block's coefficients to pelkit's reader.

use std::ffi::c_uint;
use std::{ptr, slice};

use pelkit_dav1d::coefficients::{Block, Cdfs, Summary};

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

#[inline(always)]
pub(crate) fn read<BD: BitDepth>(
    Rav1dTileStateContext { cdf, msac }: &mut Rav1dTileStateContext,
    block: &Block,
    coefficients: &mut [BD::Coef],
) -> Summary {
    let (reader, decoder) = (&mut msac.coefficients, &mut msac.decoder);
    let (first, length) = (coefficients.as_mut_ptr(), coefficients.len());
    // SAFETY: the CDFs have dav1d's layout, and these are the depths' types of coefficient.
    let summary = unsafe {
        let cdfs: &mut Cdfs = &mut *ptr::from_mut(&mut cdf.coef).cast();
        match BD::BPC {
            BPC::BPC8 => reader.read::<i16>(
                decoder,
                cdfs,
                block,
                slice::from_raw_parts_mut(first.cast(), length),
            ),
            BPC::BPC16 => reader.read::<i32>(
                decoder,
                cdfs,
                block,
                slice::from_raw_parts_mut(first.cast(), length),
            ),
        }
    };
    summary.expect("rav1d has only AV1's blocks")
}
