//! Tables that are computed at compile time.

/// `array::from_fn` for constants.
macro_rules! tabulate {
    ($length:expr, |$index:ident| $value:expr) => {{
        let mut $index: usize = 0;
        let mut table = [$value; $length];
        while $index + 1 < $length {
            $index += 1;
            table[$index] = $value;
        }
        table
    }};
}
pub(crate) use tabulate;

/// A table that starts a cache line.
#[repr(C, align(64))]
pub(crate) struct CacheAligned<T>(pub T);

/// The indices of a byte shuffle or permutation, for a vector of any width.
#[derive(Clone, Copy)]
#[repr(C, align(64))]
pub(crate) struct ByteIndices(pub [u8; 64]);

/// Computes [`ByteIndices`] in a constant, from an expression in the position of each byte.
macro_rules! byte_indices {
    (|$byte:ident| $index:expr) => {{
        let mut table = [0; 64];
        let mut $byte: usize = 0;
        while $byte < 64 {
            table[$byte] = $index as u8;
            $byte += 1;
        }
        $crate::vector::ByteIndices(table)
    }};
}
pub(crate) use byte_indices;

/// A constant expression in the depth of `$sample`s, looked up at run time.
///
/// A vector is filled from memory in one instruction; working its value out takes several.
macro_rules! by_depth {
    ($sample:ty, $depth:expr, |$name:ident| $value:expr) => {
        if const { $crate::sample::is_byte::<$sample>() } {
            let $name = $crate::BitDepth::Eight;
            $value
        } else {
            let table = const {
                &[
                    {
                        let $name = $crate::BitDepth::Ten;
                        $value
                    },
                    {
                        let $name = $crate::BitDepth::Twelve;
                        $value
                    },
                ]
            };
            // Of 8, 10 and 12, only 12 has this bit.
            table[($depth.bits() >> 2 & 1) as usize]
        }
    };
}
pub(crate) use by_depth;
