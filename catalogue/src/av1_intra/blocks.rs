//! The sizes and the forms of DC that the recipes share.

/// The transform sizes with no side above `limit`.
pub(crate) fn sizes(limit: usize) -> impl Iterator<Item = (usize, usize)> + Clone {
    const SIDES: [usize; 5] = [4, 8, 16, 32, 64];
    let sizes = SIDES.into_iter().flat_map(|width| SIDES.map(|height| (width, height)));
    sizes.filter(move |&(width, height)| width.max(height) <= limit.min(4 * width.min(height)))
}

/// The squares, and an oblong each way.
pub(super) fn timed_sizes(limit: usize) -> impl Iterator<Item = (usize, usize)> + Clone {
    sizes(limit)
        .filter(|&(width, height)| width == height || [(8, 16), (16, 8)].contains(&(width, height)))
}

/// The place of a width in the table's arrays.
pub(super) fn index(width: usize) -> usize {
    width.ilog2() as usize - 2
}

/// The names of the forms of DC, by the edges that they use.
pub(super) const SIDES: [&str; 4] = ["neither", "above", "left", "both"];
