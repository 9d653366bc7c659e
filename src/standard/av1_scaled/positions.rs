//! Where each column and row of a scaled prediction lies in its reference.

use super::{ScaledPrep, ScaledPut};
use crate::cursor::Cursor;
use crate::standard::av1_mc::Filters;
use crate::{BitDepth, Sample};

/// `SCALE_SUBPEL_BITS`.
pub(crate) const SCALE_BITS: u32 = 10;
/// `SUPERRES_SCALE_BITS`.
pub(crate) const UPSCALE_BITS: u32 = 14;

/// One direction of a prediction. Positions count 1024ths from its whole-sample position.
#[derive(Clone, Copy)]
pub(crate) struct Axis {
    pub length: usize,
    pub phase: u32,
    pub step: u32,
}

impl Axis {
    #[cfg_attr(optimised, inline(always))]
    pub fn position(self, index: usize) -> usize {
        self.phase as usize + index * self.step as usize
    }

    /// How many samples lie under the filters, from 3 before the first position on.
    #[cfg_attr(optimised, inline(always))]
    pub fn extent(self) -> usize {
        (self.position(self.length - 1) >> SCALE_BITS) + 8
    }
}

/// The arguments of either prediction, which writes `T`s. It has their contract.
#[derive(Clone, Copy)]
pub(crate) struct Block<S, T> {
    pub dst: Cursor<T>,
    pub src: Cursor<S>,
    pub x: Axis,
    pub y: Axis,
    pub filters: Filters,
    pub depth: BitDepth,
}

impl<S: Sample> ScaledPut<S> {
    #[cfg_attr(optimised, inline(always))]
    pub fn block(self) -> Block<S, S> {
        let Self { dst, src, filters, depth, .. } = self;
        let x = Axis { length: self.width, phase: self.phase_x, step: self.step_x };
        let y = Axis { length: self.height, phase: self.phase_y, step: self.step_y };
        Block { dst, src, x, y, filters, depth: depth.of::<S>() }
    }
}

impl<S: Sample> ScaledPrep<S> {
    #[cfg_attr(optimised, inline(always))]
    pub fn block(self) -> Block<S, i16> {
        let Self { dst, src, filters, depth, .. } = self;
        let x = Axis { length: self.width, phase: self.phase_x, step: self.step_x };
        let y = Axis { length: self.height, phase: self.phase_y, step: self.step_y };
        let dst = Cursor::new(dst, self.width as isize);
        Block { dst, src, x, y, filters, depth: depth.of::<S>() }
    }
}
