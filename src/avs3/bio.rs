//! The safe calls for BIO, as a whole and in its two steps.

use core::ops::Range;

use super::mc::checked_size;
use super::reference::padded_length;
use super::{Flow, Kernels, Reference, Window};
use crate::error::check_length;
use crate::overhang::SMALL_BAND;
use crate::scratch::Scratch;
use crate::standard::avs3_bio::bands::{Block, most_rows};
use crate::standard::avs3_bio::{Bio, CLUSTER, Gradients, Planes};
use crate::{Error, Plane, PlaneMut, Sample};

/// The prediction from one reference with its gradients, for [`Kernels::refine`].
#[derive(Clone, Copy, Debug)]
pub struct Prediction<'a, S: Sample> {
    samples: Plane<'a, S>,
    gradients: [&'a [i16]; 2],
    stride: usize,
}

impl<'a, S: Sample> Prediction<'a, S> {
    /// Joins `samples` to their gradients along x and y, whose rows are `stride` values apart.
    ///
    /// Gradients that [`Kernels::gradients`] could not have made give unspecified results.
    ///
    /// # Errors
    /// If the gradients' rows overlap, or a slice is too short for the size of `samples`.
    #[inline]
    pub fn new(
        samples: Plane<'a, S>,
        gradients: [&'a [i16]; 2],
        stride: usize,
    ) -> Result<Self, Error> {
        check_gradients(gradients, samples.width(), samples.height(), stride)?;
        Ok(Self { samples, gradients, stride })
    }

    /// The planes, for reading, if they have the size.
    #[inline]
    fn planes(&self, size: (usize, usize)) -> Result<Planes<S>, Error> {
        let (width, height, samples) =
            (self.samples.width(), self.samples.height(), self.samples.cursor());
        if (width, height) != size {
            return Err(Error::Size {
                width,
                height,
                expected: "a prediction of the block's size",
            });
        }
        Ok(Planes {
            samples: samples.pointer,
            samples_stride: samples.stride,
            gradient_x: self.gradients[0].as_ptr().cast_mut(),
            gradient_y: self.gradients[1].as_ptr().cast_mut(),
            gradient_stride: self.stride as isize,
        })
    }
}

#[inline]
fn check_gradients(
    [x, y]: [&[i16]; 2],
    width: usize,
    height: usize,
    stride: usize,
) -> Result<(), Error> {
    if stride < width {
        return Err(Error::Stride { stride: stride as isize, width });
    }
    let span = stride.saturating_mul(height - 1).saturating_add(width);
    check_length("the gradient along x", x, span)?;
    check_length("the gradient along y", y, span)
}

#[inline]
fn checked_block<S: Sample>(
    dst: &mut PlaneMut<'_, S>,
    window: Window,
    flow: Option<&mut [Flow]>,
) -> Result<Block<S>, Error> {
    let (width, height) = checked_size(dst)?;
    if let Some(flow) = &flow {
        check_length("the flow", flow, width / CLUSTER * (height / CLUSTER))?;
    }
    let flow = flow.map_or(core::ptr::null_mut(), <[Flow]>::as_mut_ptr);
    Ok(Block { dst: dst.cursor(), width, height, window, flow })
}

impl<S: Sample> Kernels<S> {
    /// Fills `dst` with the prediction from the references of list 0 and list 1, refined by BIO.
    ///
    /// Their order matters. Whether BIO applies at all is for [`BioConditions`](super::BioConditions)
    /// to say. Any `flow` gets the vector of each 4x4 cluster, row by row, those that overhang too.
    ///
    /// ```
    /// use pelkit::avs3::{Flow, Kernels, MotionVector, Reference, Window};
    /// use pelkit::{BitDepth, Plane, PlaneMut};
    ///
    /// let (previous, next) = (vec![90_u8; 64 * 48], vec![100_u8; 64 * 48]);
    /// let references = [
    ///     Reference::new(Plane::new(&previous, 64, 48, 64)?, 32, 16, MotionVector { x: -5, y: 2 }),
    ///     Reference::new(Plane::new(&next, 64, 48, 64)?, 32, 16, MotionVector { x: 5, y: -2 }),
    /// ];
    /// let avs3 = Kernels::<u8>::new(BitDepth::Eight)?;
    /// let (mut block, mut flow) = ([0; 8 * 8], [Flow::default(); 4]);
    /// avs3.bio(&mut PlaneMut::new(&mut block, 8, 8, 8)?, &references, Window::Four, Some(&mut flow))?;
    ///
    /// // Flat pictures have no flow, which leaves the average.
    /// assert_eq!((block, flow), ([95; 64], [Flow { x: 0, y: 0 }; 4]));
    /// # Ok::<(), pelkit::Error>(())
    /// ```
    ///
    /// # Errors
    /// If [`put`](Self::put) does not take the size, or `flow` is too short.
    #[inline]
    pub fn bio(
        &self,
        dst: &mut PlaneMut<'_, S>,
        references: &[Reference<'_, S>; 2],
        window: Window,
        flow: Option<&mut [Flow]>,
    ) -> Result<(), Error> {
        let block @ Block { width, height, flow, .. } = checked_block(dst, window, flow)?;
        // SAFETY: the block was checked, and `inside` gives only sources that have their margins.
        unsafe {
            if !dst.overhangs()
                && let Some(first) = references[0].inside(width, height)
                && let Some(second) = references[1].inside(width, height)
            {
                let sources = [first, second];
                Bio { dst: block.dst, sources: sources.as_ptr(), width, height, window, flow }
                    .call(self.table.bio);
            } else {
                dst.fill::<SMALL_BAND>(move |dst, top, rows| {
                    self.bio_at_edge(Block { dst, ..block }, top..top + rows, references)
                });
            }
        }
        Ok(())
    }

    /// Pads a band at a time, since copies of two whole blocks would not fit the stack.
    ///
    /// # Safety
    /// The block must come from [`checked_block`], with room at its `dst` for this `part` of its rows.
    #[cold]
    #[inline(never)]
    unsafe fn bio_at_edge(
        &self,
        block: Block<S>,
        part: Range<usize>,
        references: &[Reference<'_, S>; 2],
    ) {
        const ROOM: usize = padded_length(128, most_rows(128));
        const { assert!(padded_length(64, most_rows(64)) <= ROOM) };
        let (mut scratch, table, width) = (Scratch::<S, ROOM, 1>::new(), self.table, block.width);
        // SAFETY: the caller's duty, the scratch holds any band, and the functions are this handle's.
        unsafe {
            block.in_bands(part, table.refine, |list, planes, top, rows| {
                let reference = &references[list];
                let source = match reference.inside(width, block.height) {
                    Some(source) => source.offset(0, top as isize),
                    None => {
                        reference.padded(table.emulate_edges, scratch.cursor(), top, width, rows)
                    }
                };
                Gradients { dst: planes, source: &source, width, height: rows }
                    .call(table.gradients);
            });
        }
    }

    /// The first step of BIO. Fills `dst` as [`put`](Self::put) does, and `gradients` with its
    /// gradients along x and y, in rows `stride` values apart. Those cover the whole block, even
    /// if `dst` overhangs.
    ///
    /// # Errors
    /// If `put` does not take the size, the gradients' rows overlap, or a slice is too short.
    #[inline]
    pub fn gradients(
        &self,
        dst: &mut PlaneMut<'_, S>,
        gradients: [&mut [i16]; 2],
        stride: usize,
        reference: &Reference<'_, S>,
    ) -> Result<(), Error> {
        let ((width, height), [x, y]) = (checked_size(dst)?, gradients);
        check_gradients([x, y], width, height, stride)?;
        // SAFETY: the size and the lengths were checked, and each source has its margins.
        unsafe {
            dst.fill::<SMALL_BAND>(
                #[cfg_attr(optimised, inline(always))]
                move |dst, top, height| {
                    let planes = Planes {
                        samples: dst.pointer,
                        samples_stride: dst.stride,
                        gradient_x: x.as_mut_ptr().add(top * stride),
                        gradient_y: y.as_mut_ptr().add(top * stride),
                        gradient_stride: stride as isize,
                    };
                    let predict = |source| {
                        Gradients { dst: &planes, source: &source, width, height }
                            .call(self.table.gradients)
                    };
                    match reference.down(top).inside(width, height) {
                        Some(source) => predict(source),
                        None => self.with_padded(reference, top, width, height, predict),
                    }
                },
            );
        }
        Ok(())
    }

    /// The second step of BIO: [`bio`](Self::bio) from predictions that you have. They may have been
    /// made in parts, as decoder-side vector refinement makes them.
    ///
    /// # Errors
    /// As for `bio`, and if a prediction's size is not that of `dst`.
    #[inline]
    pub fn refine(
        &self,
        dst: &mut PlaneMut<'_, S>,
        [first, second]: &[Prediction<'_, S>; 2],
        window: Window,
        flow: Option<&mut [Flow]>,
    ) -> Result<(), Error> {
        let block = checked_block(dst, window, flow)?;
        let size = (block.width, block.height);
        let planes = [first.planes(size)?, second.planes(size)?];
        // SAFETY: the block was checked, and each prediction's planes have its size.
        unsafe {
            dst.fill::<SMALL_BAND>(move |dst, top, rows| {
                let (planes, goes_on) =
                    ([planes[0].down(top), planes[1].down(top)], (top > 0, top + rows < size.1));
                block.band(dst, top, rows).refine(self.table.refine, &planes, goes_on);
            });
        }
        Ok(())
    }
}
