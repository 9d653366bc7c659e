//! A writable view of the caller's picture, and the ways to divide one.

use core::marker::PhantomData;
use core::{fmt, slice};

use crate::area::Area;
use crate::cursor::Cursor;
use crate::error::{check_length, require_size};
use crate::{Error, Plane, Sample};

/// A writable view of a picture's plane, or of a block in one.
///
/// A predictor takes its block's size from the view that it fills, so give it a
/// [`block`](Self::block) of the picture.
pub struct PlaneMut<'a, S> {
    area: Area<S>,
    /// The columns and the rows by which a [`block`](Self::block) goes on beyond its area.
    overhang: [usize; 2],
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
        Ok(Self::of_area(area.counted_from_lowest_address()))
    }

    /// The writable form of [`Plane::from_raw_parts`].
    ///
    /// # Errors
    /// If the plane is empty, its rows overlap, or it is too large for the address space.
    ///
    /// # Safety
    /// Each row must be valid as a `&'a mut [S]`, but need not be initialised while the view is only
    /// used as a block to fill. What lies between the rows is never touched.
    pub unsafe fn from_raw_parts(
        top_left: *mut S,
        width: usize,
        height: usize,
        stride: isize,
    ) -> Result<Self, Error> {
        let area = Area::from_raw_parts(Cursor::new(top_left, stride), width, height)?;
        Ok(Self::of_area(area))
    }

    #[inline]
    fn of_area(area: Area<S>) -> Self {
        Self { area, overhang: [0; 2], borrow: PhantomData }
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

    /// The rectangle whose top-left sample is at (`x`, `y`). For a block that may reach past the
    /// picture, use [`block`](Self::block): a prediction of its visible size would have other samples.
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
        Ok(PlaneMut::of_area(self.area.crop(x, y, width, height)?))
    }

    /// The block whose top-left sample is at (`x`, `y`). It may overhang on the right and below.
    ///
    /// A predictor computes the whole block, and writes only the part inside the plane. To all else,
    /// [`width`](Self::width) and [`height`](Self::height) too, the view is just that part.
    ///
    /// ```
    /// use pelkit::av1::{Kernels, SmoothMode};
    /// use pelkit::{BitDepth, PlaneMut};
    ///
    /// let mut samples = [0_u8; 17 * 9];
    /// let mut picture = PlaneMut::new(&mut samples, 17, 9, 17)?;
    /// let mut block = picture.block(16, 0, 16, 16)?;
    /// assert_eq!((block.width(), block.height()), (1, 9));
    ///
    /// Kernels::new(BitDepth::Eight)?.smooth(&mut block, &[200; 16], &[0; 16], SmoothMode::Vertical)?;
    /// assert_eq!(samples[7 * 17 + 16], 66);
    /// # Ok::<(), pelkit::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the block is empty, or its top-left sample is outside the plane.
    #[inline]
    pub fn block(
        &mut self,
        x: usize,
        y: usize,
        width: usize,
        height: usize,
    ) -> Result<PlaneMut<'_, S>, Error> {
        let Area { width: plane_width, height: plane_height, .. } = self.area;
        if x >= plane_width || y >= plane_height {
            return Err(Error::OutsidePlane { x, y, width, height, plane_width, plane_height });
        }
        let area =
            self.area.crop(x, y, width.min(plane_width - x), height.min(plane_height - y))?;
        let overhang = [width - area.width, height - area.height];
        Ok(PlaneMut { area, overhang, borrow: PhantomData })
    }

    /// Splits the view into the rows above `y` and the rest, which different threads may write.
    ///
    /// # Errors
    /// If either part would be empty.
    pub fn split_at_row(self, y: usize) -> Result<(Self, Self), Error> {
        let Area { width, height, .. } = self.area;
        let top = self.area.crop(0, 0, width, y)?;
        let bottom = self.area.crop(0, y, width, height - y)?;
        Ok((Self::of_area(top), Self::of_area(bottom)))
    }

    /// Splits the view into the columns before `x` and the rest, which different threads may write.
    ///
    /// # Errors
    /// If either part would be empty.
    pub fn split_at_column(self, x: usize) -> Result<(Self, Self), Error> {
        let Area { width, height, .. } = self.area;
        let left = self.area.crop(0, 0, x, height)?;
        let right = self.area.crop(x, 0, width - x, height)?;
        Ok((Self::of_area(left), Self::of_area(right)))
    }

    /// Cuts the view into tiles, which different threads may write. It gives each one's column, row
    /// and view, in raster order. Those at the right and the bottom may be smaller.
    ///
    /// ```
    /// # let mut samples = [0_u8; 17 * 9];
    /// let picture = pelkit::PlaneMut::new(&mut samples, 17, 9, 17)?;
    /// let tiles = picture.tiles(8, 8)?;
    /// std::thread::scope(|scope| {
    ///     for (x, y, mut tile) in tiles {
    ///         scope.spawn(move || tile.rows_mut().for_each(|row| row.fill((x + y) as u8)));
    ///     }
    /// });
    /// assert_eq!(samples[17 * 9 - 1], 16 + 8);
    /// # Ok::<(), pelkit::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a tile would be empty.
    pub fn tiles(
        self,
        width: usize,
        height: usize,
    ) -> Result<impl ExactSizeIterator<Item = (usize, usize, Self)> + use<'a, S>, Error> {
        require_size(width > 0 && height > 0, (width, height), "tiles of at least 1x1")?;
        let (area, columns) = (self.area, self.area.width.div_ceil(width));
        Ok((0..columns * area.height.div_ceil(height)).map(move |index| {
            let (x, y) = (index % columns * width, index / columns * height);
            let (width, height) = (width.min(area.width - x), height.min(area.height - y));
            (x, y, Self::of_area(Area { origin: area.origin.at(x, y), width, height }))
        }))
    }

    /// The same samples, read-only.
    #[inline]
    pub fn as_plane(&self) -> Plane<'_, S> {
        // SAFETY: the result borrows the view, which owns the rows.
        unsafe { Plane::of_area(self.area) }
    }

    /// The same samples, read-only from now on: a finished tile, say, for other threads to read.
    #[inline]
    pub fn into_plane(self) -> Plane<'a, S> {
        // SAFETY: the view owned the rows, and is gone.
        unsafe { Plane::of_area(self.area) }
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

    /// Whether the view is less than its block.
    #[inline]
    pub(crate) fn overhangs(&self) -> bool {
        self.overhang[0] | self.overhang[1] != 0
    }

    /// The width and the height, with any overhang.
    #[inline]
    pub(crate) fn block_size(&self) -> (usize, usize) {
        (self.area.width + self.overhang[0], self.area.height + self.overhang[1])
    }
}

impl<S: Sample> fmt::Debug for PlaneMut<'_, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.area.debug("PlaneMut", f)
    }
}
