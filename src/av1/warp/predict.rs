//! Affine prediction of a whole block: the safe calls, and the handling of the picture's edges.

use core::mem::MaybeUninit;
use core::ops::Range;

use super::WarpModel;
use super::precision::{PRECISION, check_position};
use crate::av1::Kernels;
use crate::av1::intermediate::{as_room, fill_intermediate};
use crate::cursor::Cursor;
use crate::overhang::LARGE_BAND;
use crate::scratch::Scratch;
use crate::standard::av1_warp::{Warp, WarpFn};
use crate::standard::edges::EmulateEdges;
use crate::{Error, Plane, PlaneMut, Sample, Subsampling};

// What `raw::WarpFn` reads: its size, and how far it starts before the projected centre.
const COLUMNS: usize = 16;
const ROWS: usize = 15;
const BEFORE_CENTRE: i64 = 7;

/// A reference plane, and the model that projects a block into it.
///
/// The projection may lie anywhere: outside the plane, the nearest sample inside it stands in.
#[derive(Clone, Copy, Debug)]
pub struct WarpReference<'a, S: Sample> {
    plane: Plane<'a, S>,
    shear: [i16; 4],
    /// Along x and along y.
    axes: [Axis; 2],
}

/// One coordinate of the projection.
#[derive(Clone, Copy, Debug)]
struct Axis {
    /// Where the centre of the first 8x8 block is projected to: the specification's `x4` or `y4`.
    first: i64,
    /// How that changes from one 8x8 block to the next.
    rightward: i64,
    downward: i64,
    /// From a projected centre's whole part to the start of a kernel's reads in the plane.
    to_start: i64,
    /// How many places in the plane those reads can start at.
    starts: u64,
    /// From a projected centre's fraction to a kernel's phase.
    to_phase: i32,
}

impl Axis {
    /// The start of the reads and the phase, for the 8x8 block in this column and row.
    #[cfg_attr(optimised, inline(always))]
    fn locate(&self, column: usize, row: usize) -> (i64, i32) {
        let centre = self.first + column as i64 * self.rightward + row as i64 * self.downward;
        ((centre >> PRECISION) + self.to_start, i32::from(centre as u16) + self.to_phase)
    }
}

impl<'a, S: Sample> WarpReference<'a, S> {
    /// Where `model` projects the block at (`x`, `y`), which count this plane's own samples.
    ///
    /// # Errors
    /// Unless the position is below 2^24.
    #[inline]
    pub fn new(
        plane: Plane<'a, S>,
        x: usize,
        y: usize,
        model: &WarpModel,
        subsampling: Subsampling,
    ) -> Result<Self, Error> {
        let [x, y] = check_position(x, y)?;
        let [sub_x, sub_y] = [subsampling.x, subsampling.y].map(u32::from);
        let [shift_x, shift_y, xx, xy, yx, yy] = model.matrix().map(i64::from);
        let project = |x: i64, y: i64, [shift_x, shift_y]: [i64; 2]| {
            let (x, y) = (x << sub_x, y << sub_y);
            [(xx * x + xy * y + shift_x) >> sub_x, (yx * x + yy * y + shift_y) >> sub_y]
        };
        let [alpha, beta, gamma, delta] = model.shear().map(i32::from);
        let first = project(x + 4, y + 4, [shift_x, shift_y]);
        // The steps are even before the subsampling halves them, so adding them up is exact.
        let (rightward, downward) = (project(8, 0, [0; 2]), project(0, 8, [0; 2]));
        let axis = |i: usize, side: usize, reads: usize, to_phase: i32| Axis {
            first: first[i],
            rightward: rightward[i],
            downward: downward[i],
            to_start: -BEFORE_CENTRE,
            starts: side.saturating_sub(reads - 1) as u64,
            to_phase,
        };
        let axes = [
            axis(0, plane.width(), COLUMNS, -4 * alpha - 7 * beta),
            axis(1, plane.height(), ROWS, -4 * gamma - 4 * delta),
        ];
        Ok(Self { plane, shear: model.shear(), axes })
    }

    /// Takes the plane as a window of the reference picture, whose top-left sample is the picture's
    /// (`x`, `y`). Outside the window, the nearest sample inside it stands in.
    #[inline]
    #[must_use]
    pub fn with_origin(mut self, x: i64, y: i64) -> Self {
        for (axis, origin) in self.axes.iter_mut().zip([x, y]) {
            // No plane reaches 2^58, so an origin beyond it reads the same samples.
            axis.to_start = -BEFORE_CENTRE - origin.clamp(-1 << 58, 1 << 58);
        }
        self
    }
}

#[inline]
fn check_size(width: usize, height: usize) -> Result<(), Error> {
    let is_side = |side: usize| side.is_multiple_of(8) && (8..=128).contains(&side);
    if is_side(width) && is_side(height) {
        return Ok(());
    }
    Err(Error::Size { width, height, expected: "sides of 8, 16, 24 … 128" })
}

impl<S: Sample> Kernels<S> {
    /// Fills `dst` with the affine prediction from one reference (7.11.3.5).
    ///
    /// ```
    /// use pelkit::av1::{Kernels, WarpModel, WarpReference};
    /// use pelkit::{BitDepth, Plane, PlaneMut, Subsampling};
    ///
    /// // Each sample is twice its column.
    /// let previous: Vec<u8> = (0..96 * 64).map(|index| (2 * (index % 96)) as u8).collect();
    /// let previous = Plane::new(&previous, 96, 64, 96)?;
    ///
    /// // Predict the 16x16 block at (32, 16) from 1⅛ times as far from the picture's corner.
    /// let model = WarpModel::new([0, 0, 73728, 0, 0, 73728])?;
    /// let reference = WarpReference::new(previous, 32, 16, &model, Subsampling::NONE)?;
    /// let mut block = [0; 16 * 16];
    /// let av1 = Kernels::<u8>::new(BitDepth::Eight)?;
    /// av1.warp(&mut PlaneMut::new(&mut block, 16, 16, 16)?, &reference)?;
    ///
    /// assert_eq!([block[0], block[8]], [72, 90]);
    /// # Ok::<(), pelkit::Error>(())
    /// ```
    ///
    /// # Errors
    /// Unless the sides are multiples of 8, up to 128.
    #[inline]
    pub fn warp(
        &self,
        dst: &mut PlaneMut<'_, S>,
        reference: &WarpReference<'_, S>,
    ) -> Result<(), Error> {
        let (width, height) = dst.block_size();
        check_size(width, height)?;
        // SAFETY: the size was checked, and bands are whole rows of 8x8 blocks.
        unsafe {
            dst.fill::<LARGE_BAND>(
                #[cfg_attr(optimised, inline(always))]
                move |dst, top, rows| {
                    self.warp_with(self.table.warp_8x8, dst, width, top..top + rows, reference)
                },
            );
        }
        Ok(())
    }

    /// Predicts one half of a compound block into the first `width * height` values of
    /// `intermediate`, for [`average`](Self::average). The other half may be warped too, or come
    /// from [`prep`](Self::prep).
    ///
    /// # Errors
    /// If [`warp`](Self::warp) does not take the size, or `intermediate` is too short.
    #[inline]
    pub fn warp_prep(
        &self,
        intermediate: &mut [i16],
        width: usize,
        height: usize,
        reference: &WarpReference<'_, S>,
    ) -> Result<(), Error> {
        // SAFETY: only initialised values are written.
        let room = unsafe { as_room(intermediate) };
        self.warp_prep_uninit(room, width, height, reference).map(drop)
    }

    /// As [`warp_prep`](Self::warp_prep), into memory that need not be initialised. It returns what
    /// it wrote.
    ///
    /// # Errors
    /// As for `warp_prep`.
    #[inline]
    pub fn warp_prep_uninit<'a>(
        &self,
        intermediate: &'a mut [MaybeUninit<i16>],
        width: usize,
        height: usize,
        reference: &WarpReference<'_, S>,
    ) -> Result<&'a mut [i16], Error> {
        check_size(width, height)?;
        // SAFETY: the size was checked, and the prediction writes the whole block.
        unsafe {
            fill_intermediate(intermediate, width, height, |dst| {
                self.warp_with(self.table.warp_prep_8x8, dst, width, 0..height, reference)
            })
        }
    }

    /// # Safety
    /// `kernel` must be from the table, and `dst` must have room for these `rows` of a checked
    /// block, which start and end at multiples of 8.
    #[cfg_attr(optimised, inline(always))]
    unsafe fn warp_with<T: Copy>(
        &self,
        kernel: WarpFn<S, T>,
        dst: Cursor<T>,
        width: usize,
        rows: Range<usize>,
        reference: &WarpReference<'_, S>,
    ) {
        let (height, first_row) = (rows.len(), rows.start / 8);
        // SAFETY: the caller's duty, and each 8x8 lies in the block.
        unsafe {
            // A single one does not pay for setting up the loops.
            if (width, height) == (8, 8) {
                return self.warp_8x8(kernel, dst, reference, 0, first_row);
            }
            for row in 0..height / 8 {
                for column in 0..width / 8 {
                    self.warp_8x8(
                        kernel,
                        dst.at(8 * column, 8 * row),
                        reference,
                        column,
                        first_row + row,
                    );
                }
            }
        }
    }

    /// As [`warp_with`](Self::warp_with), for the 8x8 block in this column and row of them.
    #[cfg_attr(optimised, inline(always))]
    unsafe fn warp_8x8<T: Copy>(
        &self,
        kernel: WarpFn<S, T>,
        dst: Cursor<T>,
        reference: &WarpReference<'_, S>,
        column: usize,
        row: usize,
    ) {
        let WarpReference { plane, shear, axes: [along, down] } = reference;
        let ((x, phase_x), (y, phase_y)) = (along.locate(column, row), down.locate(column, row));
        let mut padded = Scratch::<S, COLUMNS, ROWS>::new();
        // SAFETY: the caller's duty, the scratch has the window's size, and the shear is a model's.
        unsafe {
            let window = if (x as u64) < along.starts && (y as u64) < down.starts {
                plane.cursor().offset(x as isize, y as isize)
            } else {
                EmulateEdges::new(padded.cursor(), (COLUMNS, ROWS), plane, x, y)
                    .call(self.table.emulate_edges);
                padded.cursor()
            };
            Warp { dst, src: window.at(3, 3), shear, phase_x, phase_y, depth: self.depth }
                .call(kernel);
        }
    }
}
