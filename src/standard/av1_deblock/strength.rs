//! What the sharpness does to a level (7.14.4).

/// `limit` is the level shifted right, and then kept from 1 to `ceiling`.
#[derive(Clone, Copy)]
pub(crate) struct Sharpness {
    pub shift: u8,
    pub ceiling: u8,
}

impl Sharpness {
    #[cfg_attr(optimised, inline(always))]
    pub fn new(sharpness: u32) -> Self {
        let table = const {
            let (mut table, mut sharpness) = ([Self { shift: 0, ceiling: 63 }; 8], 1);
            while sharpness < 8 {
                let shift = if sharpness > 4 { 2 } else { 1 };
                table[sharpness as usize] = Self { shift, ceiling: 9 - sharpness };
                sharpness += 1;
            }
            &{ table }
        };
        table[sharpness as usize % 8]
    }
}
