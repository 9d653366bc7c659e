//! Palette prediction: the safe call.

use super::Kernels;
use crate::av1::transform_size::transform_size;
use crate::error::{require, require_size};
use crate::overhang::LARGE_BAND;
use crate::scratch::Scratch;
use crate::standard::av1_intra::Palette;
use crate::{Error, Plane, PlaneMut, Sample};

impl<S: Sample> Kernels<S> {
    /// Fills `dst` with the colour that `map` has the index of at each place (7.11.4).
    ///
    /// ```
    /// use pelkit::av1::intra::Kernels;
    /// use pelkit::{BitDepth, Plane, PlaneMut};
    ///
    /// let (map, mut block) = ([[0, 2, 1, 0]; 4].concat(), [0_u16; 16]);
    /// let mut dst = PlaneMut::new(&mut block, 4, 4, 4)?;
    /// Kernels::new(BitDepth::Ten)?.palette(&mut dst, &[64, 512, 940], &Plane::new(&map, 4, 4, 4)?)?;
    /// assert_eq!(block[..4], [64, 940, 512, 64]);
    /// # Ok::<(), pelkit::Error>(())
    /// ```
    ///
    /// # Errors
    /// Unless `dst` has a transform size, `map` has that size too, there are 1 to 8 colours, and each
    /// index has one.
    pub fn palette(
        &self,
        dst: &mut PlaneMut<'_, S>,
        colours: &[S],
        map: &Plane<'_, u8>,
    ) -> Result<(), Error> {
        let (size @ (width, height), map_size) = (dst.block_size(), (map.width(), map.height()));
        transform_size(width, height)?;
        require_size(map_size == size, map_size, "a map of the block's size")?;
        require(
            (1..=8).contains(&colours.len()),
            "the number of colours",
            colours.len(),
            "1 to 8",
        )?;

        let (mut packed, index) =
            (Scratch::<u8, { 64 * 64 / 2 }, 1>::new(), width.ilog2() as usize - 2);
        let (indices, pack) =
            (packed.cursor().pointer, [pack::<4>, pack::<8>, pack::<16>, pack::<32>, pack::<64>]);
        // SAFETY: the map has that width, and is at most 64x64.
        let largest = unsafe { pack[index](indices, map) };
        require(
            usize::from(largest) < colours.len(),
            "a colour's index",
            largest,
            "one in the palette",
        )?;
        let all: [S; 8] =
            core::array::from_fn(|index| colours.get(index).copied().unwrap_or_default());
        let (colours, entry) = (all.as_ptr(), self.table.palette[index]);
        // SAFETY: the size was checked, and takes one turn. The indices were just written.
        unsafe {
            dst.fill::<LARGE_BAND>(|dst, _, _| {
                Palette { dst, colours, indices, height }.call(entry)
            })
        };
        Ok(())
    }
}

/// Writes the indices two to a byte, and gives the largest.
///
/// # Safety
/// The map must be `W` wide, and there must be room for it.
unsafe fn pack<const W: usize>(packed: *mut u8, map: &Plane<'_, u8>) -> u8 {
    let mut largest = [0; W];
    for (y, row) in map.rows().enumerate() {
        let row = &row[..W];
        largest.iter_mut().zip(row).for_each(|(largest, &index)| *largest = index.max(*largest));
        for (x, &pair) in row.as_chunks().0.iter().enumerate() {
            let pair = u16::from_le_bytes(pair);
            // SAFETY: the caller's duty.
            unsafe { packed.add(y * W / 2 + x).write((pair | pair >> 4) as u8) };
        }
    }
    largest.into_iter().fold(0, u8::max)
}
