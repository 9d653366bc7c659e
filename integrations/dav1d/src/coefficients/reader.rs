//! The checks, and the choice of instructions.

use core::fmt;

use pelkit::Backend;
use pelkit::av1::symbols::Decoder;

use super::scan::{CELLS, LAYOUTS};
use super::syntax::{self, Checked, Levels};
use super::{Block, Cdfs, Coefficient, Summary};
use crate::error::Error;
use crate::kernels::Kernels;

/// Reads blocks of coefficients. Keep one with each tile's symbol decoder.
#[derive(Clone)]
pub struct Reader {
    has_avx2: bool,
    /// All 0 between blocks.
    levels: Levels,
}

impl Reader {
    /// A reader that uses the instructions of the kernels' backend.
    pub fn new(kernels: &Kernels) -> Self {
        let has_avx2 = matches!(kernels.backend(), Backend::Avx2 | Backend::Avx512);
        Self { has_avx2, ..Self::default() }
    }

    /// Reads from `eob_pt` to the end of the block (5.11.39), and dequantises (7.12.3).
    ///
    /// It stores the coefficients that are not 0, by columns, of which it has at most 32 by 32. Any
    /// data and any CDFs give some coefficients.
    ///
    /// # Errors
    /// If the block is not one that AV1 has, or its matrix or `coefficients` is too short. Nothing is
    /// then read.
    #[inline]
    pub fn read<C: Coefficient>(
        &mut self,
        decoder: &mut Decoder<'_>,
        cdfs: &mut Cdfs,
        block: &Block<'_>,
        coefficients: &mut [C],
    ) -> Result<Summary, Error> {
        let refusal = |name, value: usize| Error::Block { name, value };
        let layout =
            LAYOUTS.get(usize::from(block.size)).ok_or(refusal("size", block.size.into()))?;
        let scan = layout.scans.get(usize::from(block.class)).filter(|scan| scan.len() > 1);
        let scan = *scan.ok_or(refusal("class", block.class.into()))?;
        let weights = block.matrix.map_or(usize::MAX, <[u8]>::len);
        match *block {
            Block { dc_sign_context: value @ 3.., .. } => {
                Err(refusal("dc_sign_context", value.into()))
            }
            Block { bits: value @ 13.., .. } => Err(refusal("bits", value.into())),
            _ if weights < scan.len() - 1 => Err(refusal("length of matrix", weights)),
            _ if coefficients.len() < scan.len() - 1 => {
                Err(refusal("length of coefficients", coefficients.len()))
            }
            _ => Ok(()),
        }?;
        let block = Checked { block, scan, size_context: layout.context.into() };
        let read = if self.has_avx2 { with_avx2 } else { with_baseline };
        // SAFETY: the block was checked, and `Kernels` proves that the CPU runs its backend.
        Ok(unsafe { read(decoder, cdfs, &mut self.levels, &block, coefficients.as_mut_ptr()) })
    }
}

/// One that uses only what the target always has.
impl Default for Reader {
    fn default() -> Self {
        Self { has_avx2: false, levels: [0; CELLS] }
    }
}

impl fmt::Debug for Reader {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reader").finish_non_exhaustive()
    }
}

macro_rules! compiled {
    ($($name:ident: $backend:ident),+) => {$(
        pelkit::__with_features! {
            $backend, crate::adapter::enable,
            #[inline(never)]
            unsafe fn $name<C: Coefficient>(
                decoder: &mut Decoder<'_>,
                cdfs: &mut Cdfs,
                levels: &mut Levels,
                block: &Checked<'_>,
                coefficients: *mut C,
            ) -> Summary {
                // SAFETY: the caller's duty.
                unsafe { syntax::read(decoder, cdfs, levels, block, coefficients) }
            }
        }
    )+};
}
compiled!(with_baseline: Scalar, with_avx2: Avx2);
