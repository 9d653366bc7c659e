//! A read-only view of the caller's picture.

use core::marker::PhantomData;
use core::{fmt, slice};

use crate::area::Area;
use crate::cursor::Cursor;
use crate::error::check_length;
use crate::{Error, Sample};

/// A read-only view of a picture's plane, or of a block in one.
#[derive(Clone, Copy)]
pub struct Plane<'a, S> {
    area: Area<S>,
    borrow: PhantomData<&'a [S]>,
}

impl<'a, S: Sample> Plane<'a, S> {
    /// Views `samples` as `height` rows of `width`, each `stride` samples after the one above.
    ///
    /// With a negative stride the picture is stored bottom up: its last row starts the slice. No
    /// padding is needed anywhere.
    ///
    /// # Errors
    /// If the plane is empty, its rows overlap, or the slice is too short.
    #[inline]
    pub fn new(
        samples: &'a [S],
        width: usize,
        height: usize,
        stride: isize,
    ) -> Result<Self, Error> {
        let area = Area::new(Cursor::new(samples.as_ptr(), stride), width, height)?;
        check_length("the plane's slice", samples, area.span())?;
        Ok(Self { area: area.counted_from_lowest_address(), borrow: PhantomData })
    }

    /// Views foreign memory, given the address of its top-left sample.
    ///
    /// # Errors
    /// If the plane is empty, its rows overlap, or it is too large for the address space.
    ///
    /// # Safety
    /// Each row must be valid as a `&'a [S]`. What lies between the rows is never touched.
    pub unsafe fn from_raw_parts(
        top_left: *const S,
        width: usize,
        height: usize,
        stride: isize,
    ) -> Result<Self, Error> {
        let area = Area::from_raw_parts(Cursor::new(top_left, stride), width, height)?;
        Ok(Self { area, borrow: PhantomData })
    }

    /// The number of columns.
    #[inline]
    pub fn width(&self) -> usize {
        self.area.width
    }

    /// The number of rows.
    #[inline]
    pub fn height(&self) -> usize {
        self.area.height
    }

    /// The rectangle whose top-left sample is at (`x`, `y`).
    ///
    /// # Errors
    /// If the rectangle is empty or reaches outside the plane.
    #[inline]
    pub fn crop(&self, x: usize, y: usize, width: usize, height: usize) -> Result<Self, Error> {
        Ok(Self { area: self.area.crop(x, y, width, height)?, borrow: PhantomData })
    }

    /// The rows, from the top.
    #[inline]
    pub fn rows(
        &self,
    ) -> impl DoubleEndedIterator<Item = &'a [S]> + ExactSizeIterator + use<'a, S> {
        let area = self.area;
        // SAFETY: the view borrows each of its rows for `'a`.
        (0..area.height)
            .map(move |y| unsafe { slice::from_raw_parts(area.origin.down(y).pointer, area.width) })
    }

    /// # Safety
    /// Each of the area's rows must be valid as a `&'a [S]`.
    #[inline]
    pub(crate) unsafe fn of_area(area: Area<S>) -> Self {
        Self { area, borrow: PhantomData }
    }

    /// The top-left sample, for reading.
    #[inline]
    pub(crate) fn cursor(&self) -> Cursor<S> {
        self.area.origin
    }
}

impl<S: Sample> fmt::Debug for Plane<'_, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.area.debug("Plane", f)
    }
}
