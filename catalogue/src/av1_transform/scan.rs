//! The order in which a stream has a block's coefficients.

use pelkit::av1::transform::TransformType;

/// The column and the row of each position of the scan.
pub fn scan(width: usize, height: usize, kind: TransformType) -> Vec<(usize, usize)> {
    let (columns, rows) = (width.min(32), height.min(32));
    let mut positions: Vec<_> = (0..columns * rows).map(|i| (i / rows, i % rows)).collect();
    match kind as u32 {
        10 | 12 | 14 => positions.sort_by_key(|&(x, y)| (y, x)),
        11 | 13 | 15 => {}
        // Diagonals run down in a tall block, up in a wide one, and in turn in a square.
        _ => positions.sort_by_key(|&(x, y)| {
            let runs_down = columns < rows || columns == rows && (x + y) % 2 == 1;
            (x + y, if runs_down { y } else { x })
        }),
    }
    positions
}
