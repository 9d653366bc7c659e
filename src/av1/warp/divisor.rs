//! AV1 7.11.3.7: division by way of a reciprocal from a table.

/// `Div_Lut`: the reciprocals of 1, 1 + 1/256 … 2, rounded to 14 bits.
static RECIPROCALS: [u16; 257] = {
    let (mut table, mut index) = ([0; 257], 0);
    while index < table.len() {
        let divisor = 256 + index as u32;
        table[index] = (((1 << 22) + divisor / 2) / divisor) as u16;
        index += 1;
    }
    table
};

/// `divFactor` and `divShift`.
#[derive(Clone, Copy)]
pub(super) struct Divisor {
    factor: i64,
    shift: u32,
}

impl Divisor {
    /// `None` for 0.
    pub fn new(value: i64) -> Option<Self> {
        let magnitude = value.unsigned_abs();
        let log2 = magnitude.checked_ilog2()?;
        let index = round2_signed(i128::from(magnitude - (1 << log2)) << 8, log2);
        let factor = value.signum() * i64::from(RECIPROCALS[index as usize]);
        Some(Self { factor, shift: log2 + 14 })
    }

    /// The quotient of `value * 2^scale`.
    pub fn divide(self, value: i64, scale: u32) -> i128 {
        round2_signed((i128::from(value) * i128::from(self.factor)) << scale, self.shift)
    }
}

/// `Round2Signed`: a division by `2^bits` that rounds halves away from 0.
pub(super) fn round2_signed(value: i128, bits: u32) -> i128 {
    let magnitude = (value.abs() + ((1 << bits) >> 1)) >> bits;
    if value < 0 { -magnitude } else { magnitude }
}
