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

/// The constants of a size.
pub(crate) struct Size<const W: usize, const H: usize>;

impl<const W: usize, const H: usize> Size<W, H> {
    /// The columns that have coefficients.
    pub const COLUMNS: usize = if W < 32 { W } else { 32 };
    /// The rows that have coefficients, and so the distance from one of their columns to the next.
    pub const ROWS: usize = if H < 32 { H } else { 32 };
    /// Whether the coefficients are first scaled by the square root of a half.
    pub const IS_TWO_TO_ONE: bool = W == 2 * H || H == 2 * W;
    /// `Transform_Row_Shift`.
    pub const ROW_SHIFT: u32 = match W * H {
        ..=32 => 0,
        area if area <= 128 || Self::IS_TWO_TO_ONE => 1,
        _ => 2,
    };

    /// For every fourth position of the default scan, one more than the sum of the column and the row
    /// that it or the next three reach. The scan goes through the diagonals in turn.
    const REACH: &[u8; 256] = &{
        let (mut reach, mut position, mut diagonal) = ([64; 256], 0, 0);
        while position < Self::COLUMNS * Self::ROWS {
            let mut x = 0;
            while x <= diagonal {
                if x < Self::COLUMNS && diagonal - x < Self::ROWS {
                    reach[position / 4] = diagonal as u8 + 1;
                    position += 1;
                }
                x += 1;
            }
            diagonal += 1;
        }
        reach
    };

    /// The columns and the rows outside which all is zero, if that holds after position `last`. They
    /// may be more than there are.
    #[cfg_attr(optimised, inline(always))]
    pub fn extent(kind: TransformType, last: usize) -> (usize, usize) {
        match kind.networks() {
            [Network::Identity, Network::Identity] => {}
            [_, Network::Identity] if W <= 16 && H <= 16 => return (W, last / W + 1),
            [Network::Identity, _] if W <= 16 && H <= 16 => return (last / H + 1, H),
            _ => {}
        }
        let reach = Self::REACH[last / 4 % 256].into();
        (reach, reach)
    }
}
