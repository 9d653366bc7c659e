//! The library's tests, as one program so that it links once.

mod av1_blend;
mod av1_block_copy;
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
mod catalogue;
mod dispatch;
mod hevc_intra;
mod hostile;
mod more_cases;
mod overhang;
mod planes;
mod support;
