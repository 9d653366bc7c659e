//! AVS3 BIO. The usual kernels are in [`crate::vector::avs3_bio`], and AVX-512 has [`sliding`] ones.

mod operations;
mod sliding;
mod solve;

use super::level::Avx2;
use crate::Sample;
use crate::standard::avs3_bio::bands::Block;
use crate::standard::avs3_bio::{Bio, Gradients, Refine};
use crate::vector::avs3_bio::{
    BioKernels, bio_entry, bio_in_steps, gradients_entry, gradients_in_strips, refine_entry,
    refine_in_strips,
};
use crate::x86::vector::Level;

/// At 128 bits, AVX-512 gains too little to be worth its code, and runs AVX2's.
impl<L: Level> BioKernels for L {
    #[cfg_attr(optimised, inline(always))]
    unsafe fn gradients<S: Sample>(step: Gradients<S>) {
        let Gradients { dst, source, width, height } = step;
        // SAFETY: the contract of `GradientsFn`.
        unsafe {
            if const { !L::AVX512 } {
                return gradients_in_strips::<L, S>(step);
            }
            match width {
                4 => step.call(const { gradients_entry::<Avx2, S>() }),
                8 => sliding::gradients::<L::V256, S, 8>(*dst, *source, width, height),
                _ => sliding::gradients::<L::V512, S, 16>(*dst, *source, width, height),
            }
        }
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn refine<S: Sample>(step: Refine<S>) {
        // SAFETY: the contract of `RefineFn`.
        unsafe {
            if const { L::AVX512 } && step.width < 16 {
                step.call(const { refine_entry::<Avx2, S>() });
            } else {
                refine_in_strips::<L, S>(step);
            }
        }
    }

    #[cfg_attr(optimised, inline(always))]
    unsafe fn bio<S: Sample>(bio: Bio<S>) {
        // SAFETY: the contract of `BioFn`.
        unsafe {
            if const { !L::AVX512 } {
                return bio_in_steps::<L, S>(bio);
            }
            match bio.width {
                4 => bio.call(const { bio_entry::<Avx2, S>() }),
                8 => sliding::bio::<L::V256, S, 8>(Block::new(&bio), &*bio.sources.cast()),
                _ => sliding::bio::<L::V512, S, 16>(Block::new(&bio), &*bio.sources.cast()),
            }
        }
    }
}
