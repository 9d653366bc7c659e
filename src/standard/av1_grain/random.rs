//! The random number process (7.18.3.2), and its seeds.

/// `RandomRegister`.
#[derive(Clone, Copy)]
pub(crate) struct Register(u32);

impl Register {
    #[cfg_attr(optimised, inline(always))]
    pub fn of_template(seed: u16, plane: usize) -> Self {
        Self((seed ^ [0, 0xb524, 0x49d8][plane]).into())
    }

    #[cfg_attr(optimised, inline(always))]
    pub fn of_stripe(seed: u16, stripe: usize) -> Self {
        let stripe = stripe as u32 & 255;
        Self(u32::from(seed) ^ ((stripe * 37 + 178) & 255) << 8 ^ ((stripe * 173 + 105) & 255))
    }

    /// The next `N` numbers of `bits` bits. No tap is above bit 12, so up to four steps are one.
    #[cfg_attr(optimised, inline(always))]
    pub fn next<const N: usize>(&mut self, bits: u32) -> [usize; N] {
        let r = self.0;
        let longer = r | ((r ^ r >> 1 ^ r >> 3 ^ r >> 12) & ((1 << N) - 1)) << 16;
        self.0 = longer >> N;
        core::array::from_fn(|step| {
            (longer >> (17 + step as u32 - bits) & ((1 << bits) - 1)) as usize
        })
    }

    /// The column and the row of the template where the next block's grain starts.
    #[cfg_attr(optimised, inline(always))]
    pub fn next_offset(&mut self, subsampled_x: bool, subsampled_y: bool) -> (usize, usize) {
        let [number] = self.next(8);
        let place = |offset: usize, is_subsampled: bool| {
            if is_subsampled { 6 + offset } else { 9 + 2 * offset }
        };
        (place(number >> 4, subsampled_x), place(number & 15, subsampled_y))
    }
}
