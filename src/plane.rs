//! Borrowed views of the caller's pictures.

use core::marker::PhantomData;
use core::{fmt, slice};

use crate::cursor::Cursor;
use crate::error::check_length;
use crate::{Error, Sample};

/// A rectangle of samples in memory. It is never empty, and its rows do not overlap.
#[derive(Clone, Copy)]
struct Area<S> {
    origin: Cursor<S>,
    width: usize,
    height: usize,
}

// SAFETY: an area is only reached through a view, which shares or owns it as a slice would.
unsafe impl<S: Sample> Send for Area<S> {}
// SAFETY: as for `Send`.
unsafe impl<S: Sample> Sync for Area<S> {}

impl<S: Sample> Area<S> {
    #[inline]
    fn new(origin: Cursor<S>, width: usize, height: usize) -> Result<Self, Error> {
        if width == 0 || height == 0 {
            return Err(Error::Size { width, height, expected: "at least 1x1" });
        }
        if origin.stride.unsigned_abs() < width {
            return Err(Error::Stride { stride: origin.stride, width });
        }
        Ok(Self { origin, width, height })
    }

    /// The number of elements from the lowest address to the highest, or `usize::MAX`.
    #[inline]
    fn span(self) -> usize {
        let step = self.origin.stride.unsigned_abs();
        step.saturating_mul(self.height - 1).saturating_add(self.width)
    }

    /// Takes the origin as the lowest address, which the last row has if the stride is negative.
    #[inline]
    fn counted_from_lowest_address(self) -> Self {
        let rows = if self.origin.stride < 0 { self.height - 1 } else { 0 };
        Self { origin: self.origin.up(rows), ..self }
    }

    #[inline]
    fn crop(self, x: usize, y: usize, width: usize, height: usize) -> Result<Self, Error> {
        if x.saturating_add(width) > self.width || y.saturating_add(height) > self.height {
            let (plane_width, plane_height) = (self.width, self.height);
            return Err(Error::OutsidePlane { x, y, width, height, plane_width, plane_height });
        }
        Self::new(self.origin.at(x, y), width, height)
    }

    /// Checks an area whose memory the caller vouches for.
    fn from_raw_parts(origin: Cursor<S>, width: usize, height: usize) -> Result<Self, Error> {
        let area = Self::new(origin, width, height)?;
        if area.span() > isize::MAX as usize / size_of::<S>() {
            return Err(Error::Size { width, height, expected: "a plane that fits in memory" });
        }
        Ok(area)
    }

    fn debug(self, name: &str, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{name}({}x{}, stride {})", self.width, self.height, self.origin.stride)
    }
}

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

/// A writable view of a picture's plane, or of a block in one.
///
/// A kernel fills the whole view that it is given, so [`crop`](Self::crop) it to the block.
pub struct PlaneMut<'a, S> {
    area: Area<S>,
    borrow: PhantomData<&'a mut [S]>,
}

impl<'a, S: Sample> PlaneMut<'a, S> {
    /// The writable form of [`Plane::new`].
    ///
    /// # Errors
    /// If the plane is empty, its rows overlap, or the slice is too short.
    #[inline]
    pub fn new(
        samples: &'a mut [S],
        width: usize,
        height: usize,
        stride: isize,
    ) -> Result<Self, Error> {
        let area = Area::new(Cursor::new(samples.as_ptr(), stride), width, height)?;
        check_length("the plane's slice", samples, area.span())?;
        let area = Area { origin: Cursor { pointer: samples.as_mut_ptr(), stride }, ..area };
        Ok(Self { area: area.counted_from_lowest_address(), borrow: PhantomData })
    }

    /// The writable form of [`Plane::from_raw_parts`].
    ///
    /// # Errors
    /// If the plane is empty, its rows overlap, or it is too large for the address space.
    ///
    /// # Safety
    /// Each row must be valid as a `&'a mut [S]`. What lies between the rows is never touched.
    pub unsafe fn from_raw_parts(
        top_left: *mut S,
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
    pub fn crop(
        &mut self,
        x: usize,
        y: usize,
        width: usize,
        height: usize,
    ) -> Result<PlaneMut<'_, S>, Error> {
        Ok(PlaneMut { area: self.area.crop(x, y, width, height)?, borrow: PhantomData })
    }

    /// Splits the view into the rows above `y` and the rest, which different threads may write.
    ///
    /// # Errors
    /// If either part would be empty.
    pub fn split_at_row(self, y: usize) -> Result<(Self, Self), Error> {
        let Area { width, height, .. } = self.area;
        let top = self.area.crop(0, 0, width, y)?;
        let bottom = self.area.crop(0, y, width, height - y)?;
        Ok((Self { area: top, borrow: PhantomData }, Self { area: bottom, borrow: PhantomData }))
    }

    /// The same samples, read-only.
    #[inline]
    pub fn as_plane(&self) -> Plane<'_, S> {
        Plane { area: self.area, borrow: PhantomData }
    }

    /// The rows, from the top.
    #[inline]
    pub fn rows_mut(&mut self) -> impl DoubleEndedIterator<Item = &mut [S]> + ExactSizeIterator {
        let Area { origin, width, height } = self.area;
        // SAFETY: the view owns its rows, they do not overlap, and each is handed out once.
        (0..height)
            .map(move |y| unsafe { slice::from_raw_parts_mut(origin.down(y).pointer, width) })
    }

    /// The top-left sample, for reading and writing.
    #[inline]
    pub(crate) fn cursor(&mut self) -> Cursor<S> {
        self.area.origin
    }
}

impl<S: Sample> fmt::Debug for PlaneMut<'_, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.area.debug("PlaneMut", f)
    }
}
