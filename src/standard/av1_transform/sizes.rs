//! The 19 sizes, and how far into one the coefficients reach.

use super::types::{Network, TransformType};

/// An array of `$item!(width, height)`, in the order of `TxSize`.
macro_rules! for_each_size {
    ($item:ident) => {
        for_each_size!($item: 4 4, 8 8, 16 16, 32 32, 64 64, 4 8, 8 4, 8 16, 16 8, 16 32, 32 16,
            32 64, 64 32, 4 16, 16 4, 8 32, 32 8, 16 64, 64 16)
    };
    ($item:ident: $($width:literal $height:literal),+) => { [$($item!($width, $height)),+] };
}
pub(crate) use for_each_size;

/// A size, with what follows from it.
pub(crate) struct Size {
    pub width: usize,
    pub height: usize,
    /// The columns that have coefficients.
    pub columns: usize,
    /// The rows that have coefficients, and so the distance from one of their columns to the next.
    pub rows: usize,
    /// Whether the coefficients are first scaled by the square root of a half.
    pub is_two_to_one: bool,
    /// `Transform_Row_Shift`.
    pub row_shift: u32,
    /// For every four positions of the default scan, the number of diagonals up to the last of them.
    /// The scan goes through the diagonals in turn.
    diagonals: [u8; 256],
}

impl Size {
    #[cfg_attr(optimised, inline(always))]
    pub const fn of<const W: usize, const H: usize>() -> &'static Self {
        const { &Self::new(W, H) }
    }

    const fn new(width: usize, height: usize) -> Self {
        let (columns, rows) =
            (if width < 32 { width } else { 32 }, if height < 32 { height } else { 32 });
        let is_two_to_one = width == 2 * height || height == 2 * width;
        let row_shift = match width * height {
            ..=32 => 0,
            area if area <= 128 || is_two_to_one => 1,
            _ => 2,
        };
        let (mut diagonals, mut position, mut diagonal) = ([64; 256], 0, 0);
        while position < columns * rows {
            let mut x = 0;
            while x <= diagonal {
                if x < columns && diagonal - x < rows {
                    diagonals[position / 4] = diagonal as u8 + 1;
                    position += 1;
                }
                x += 1;
            }
            diagonal += 1;
        }
        Self { width, height, columns, rows, is_two_to_one, row_shift, diagonals }
    }

    /// The columns and the rows outside which all is zero, if that holds after position `last`.
    #[cfg_attr(optimised, inline(always))]
    pub fn extent(&self, kind: TransformType, last: usize) -> (usize, usize) {
        let (columns, rows) = match kind.networks() {
            _ if kind as u32 <= TransformType::Identity as u32 => {
                let diagonals = self.diagonals[last / 4 % 256].into();
                (diagonals, diagonals)
            }
            [_, Network::Identity] => (self.columns, (last >> self.columns.trailing_zeros()) + 1),
            _ => ((last >> self.rows.trailing_zeros()) + 1, self.rows),
        };
        (columns.min(self.columns), rows.min(self.rows))
    }
}
