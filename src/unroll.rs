//! Loops that are always unrolled.

/// Calls `body` with 0, 1 … `COUNT - 1`, at most 8 times.
///
/// LLVM leaves a loop with a large body rolled, which forces the arrays that it indexes into memory.
#[inline(always)]
#[cfg(x86_backends)]
pub(crate) fn unroll<const COUNT: usize>(mut body: impl FnMut(usize)) {
    macro_rules! steps {
        ($($index:literal)+) => { $(if const { $index < COUNT } { body($index); })+ };
    }
    const { assert!(COUNT <= 8) };
    steps!(0 1 2 3 4 5 6 7);
}

/// `array::map`, which is sometimes left as a call.
#[cfg(neon_backend)]
#[inline(always)]
pub(crate) fn map_both<T, U>([first, second]: [T; 2], function: impl Fn(T) -> U) -> [U; 2] {
    [function(first), function(second)]
}
