//! A loop that is always unrolled.

/// Calls `body` with 0, 1 … `COUNT - 1`, at most 8 times.
///
/// LLVM leaves a loop with a large body rolled, which forces the arrays that it indexes into memory.
#[inline(always)]
pub(crate) fn unroll<const COUNT: usize>(mut body: impl FnMut(usize)) {
    macro_rules! steps {
        ($($index:literal)+) => { $(if const { $index < COUNT } { body($index); })+ };
    }
    const { assert!(COUNT <= 8) };
    steps!(0 1 2 3 4 5 6 7);
}
