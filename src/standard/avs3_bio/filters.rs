//! The 8-tap filters of each quarter-sample phase. Tap `t` applies to offset `t - 3`.

/// The samples that a filter needs before its own.
pub(crate) const BEFORE: usize = 3;
/// The samples that it needs after its own.
pub(crate) const AFTER: usize = 4;

/// A filter's taps, in both widths that multiplications want.
pub(crate) struct Filter {
    pub words: [i16; 8],
    pub bytes: [i8; 8],
}

impl Filter {
    const fn new(bytes: [i8; 8]) -> Self {
        let (mut words, mut t) = ([0; 8], 0);
        while t < 8 {
            words[t] = bytes[t] as i16;
            t += 1;
        }
        Self { words, bytes }
    }

    /// The filter that interpolates. Its taps sum to 64.
    #[cfg_attr(optimised, inline(always))]
    pub const fn interpolation(phase: usize) -> &'static Self {
        static FILTERS: [Filter; 4] = [
            Filter::new([0, 0, 0, 64, 0, 0, 0, 0]),
            Filter::new([-1, 4, -10, 57, 19, -7, 3, -1]),
            Filter::new([-1, 4, -11, 40, 40, -11, 4, -1]),
            Filter::new([-1, 3, -7, 19, 57, -10, 4, -1]),
        ];
        &FILTERS[phase % 4]
    }

    /// The filter that differentiates. Its taps sum to 0.
    #[cfg_attr(optimised, inline(always))]
    pub const fn gradient(phase: usize) -> &'static Self {
        static FILTERS: [Filter; 4] = [
            Filter::new([-4, 11, -39, -1, 41, -14, 8, -2]),
            Filter::new([-2, 6, -19, -31, 53, -12, 7, -2]),
            Filter::new([0, -1, 0, -50, 50, 0, 1, 0]),
            Filter::new([2, -7, 12, -53, 31, 19, -6, 2]),
        ];
        &FILTERS[phase % 4]
    }
}
