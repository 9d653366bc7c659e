//! Loops that are always unrolled.

/// Calls `body` with 0, 1 … `COUNT - 1`, at most 16 times.
///
/// LLVM leaves a loop with a large body rolled, which forces the arrays that it indexes into memory.
#[cfg_attr(optimised, inline(always))]
pub(crate) fn unroll<const COUNT: usize>(mut body: impl FnMut(usize)) {
    macro_rules! steps {
        ($($index:literal)+) => { $(if const { $index < COUNT } { body($index); })+ };
    }
    const { assert!(COUNT <= 16) };
    steps!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15);
}

/// The closure itself. As an argument it may have the attribute that forces its inlining.
#[cfg_attr(optimised, inline(always))]
pub(crate) fn inlined<A, R, F: Fn(A) -> R>(closure: F) -> F {
    closure
}

/// Repeats a body for each of a list of values, so that what depends on the value is a constant.
macro_rules! unroll_for {
    ($index:ident in [$($value:expr),+] $body:block) => { $({ let $index = $value; $body })+ };
}
pub(crate) use unroll_for;

/// `array::map` for a short array that is not empty, and never left as a call.
#[cfg_attr(optimised, inline(always))]
pub(crate) fn each<T: Copy, U: Copy, const N: usize>(
    items: [T; N],
    function: impl Fn(T) -> U,
) -> [U; N] {
    let mut results = [function(items[0]); N];
    for index in 1..N {
        results[index] = function(items[index]);
    }
    results
}
