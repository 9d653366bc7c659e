//! Shuffles that are computed at compile time.

/// Sixteen bytes, from the position of each.
macro_rules! bytes {
    (|$byte:ident| $value:expr) => {
        const {
            let (mut bytes, mut $byte) = ([0; 16], 0_usize);
            while $byte < 16 {
                bytes[$byte] = $value as u8;
                $byte += 1;
            }
            bytes
        }
    };
}
pub(super) use bytes;
