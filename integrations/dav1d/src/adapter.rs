//! How a function with dav1d's arguments becomes an entry of its tables.

use core::ffi::{c_uint, c_void};

/// The address of an `extern "C"` function, or null.
pub(crate) type Entry = *const c_void;

pub(crate) const NONE: Entry = core::ptr::null();

/// Declares adapters as functions of dav1d's arguments, generic over a `Level`, a `Pixel` and any
/// constants. Each name becomes a `const fn` that gives the [`Entry`], with the level's CPU features.
///
/// An adapter is sound when it is called as dav1d calls it, through a table that `Kernels` filled:
/// that has checked the CPU and looked up pelkit's tables.
macro_rules! adapters {
    ($(
        $(#[doc = $doc:literal])*
        unsafe fn $name:ident<L, S $(, const $constant:ident: usize)*>
            ($($parameter:ident: $type:ty),+ $(,)?) $(-> $output:ty)? $body:block
    )+) => {$(
        $(#[doc = $doc])*
        const fn $name<L: $crate::level::Level, S: $crate::pixel::Pixel $(, const $constant: usize)*>()
        -> $crate::adapter::Entry {
            #[inline(always)]
            #[allow(clippy::too_many_arguments, reason = "they are dav1d's")]
            unsafe fn adapt<L: $crate::level::Level, S: $crate::pixel::Pixel $(, const $constant: usize)*>(
                $($parameter: $type),+
            ) $(-> $output)? $body

            adapters!(@levels [Scalar baseline, Sse41 sse41, Avx2 avx2, Avx512 avx512]
                [[$($constant)*] [$($parameter: $type),+] [$($output)?]]);
            match L::BACKEND {
                pelkit::Backend::Sse41 => sse41::<L, S $(, $constant)*> as _,
                pelkit::Backend::Avx2 => avx2::<L, S $(, $constant)*> as _,
                pelkit::Backend::Avx512 => avx512::<L, S $(, $constant)*> as _,
                _ => baseline::<L, S $(, $constant)*> as _,
            }
        }
    )+};

    (@levels [$($backend:ident $function:ident),+] $signature:tt) => {
        $(adapters!(@function $backend $function $signature);)+
    };
    (@function $backend:ident $function:ident
        [[$($constant:ident)*] [$($parameter:ident: $type:ty),+] [$($output:ty)?]]
    ) => {
        pelkit::__with_features! {
            $backend, crate::adapter::enable,
            unsafe extern "C" fn $function<
                L: $crate::level::Level, S: $crate::pixel::Pixel $(, const $constant: usize)*
            >($($parameter: $type),+) $(-> $output)? {
                // SAFETY: the caller's duty.
                unsafe { adapt::<L, S $(, $constant)*>($($parameter),+) }
            }
        }
    };
}
pub(crate) use adapters;

/// Compiles a function with some of x86's features.
macro_rules! enable {
    ([$($feature:tt),*] $function:item) => {
        $(#[cfg_attr(all(target_arch = "x86_64", target_feature = "sse2"), target_feature(enable = $feature))])*
        $function
    };
}
pub(crate) use enable;

/// The entries of an adapter, one for each value of its last constant.
macro_rules! each {
    ($adapter:ident: $($value:literal)+) => { &[$($adapter::<L, S, $value>()),+] };
    ($adapter:ident, $first:ident: $($value:literal)+) => { &[$($adapter::<L, S, $first, $value>()),+] };
}
pub(crate) use each;

/// # Safety
/// `entries`, which start at the width `least` and double, must have one for `width`.
#[inline(always)]
pub(crate) unsafe fn for_width<T: Copy>(entries: &[T], least: c_uint, width: c_uint) -> T {
    // SAFETY: the caller's duty.
    unsafe {
        core::hint::assert_unchecked(width != 0);
        *entries.get_unchecked(width.trailing_zeros() as usize - least.ilog2() as usize)
    }
}

/// A table, from the runs of entries that make it up.
pub(crate) const fn joined<const SLOTS: usize>(runs: &[&[Entry]]) -> [Entry; SLOTS] {
    let (mut table, mut filled, mut run) = ([NONE; SLOTS], 0, 0);
    while run < runs.len() {
        table.split_at_mut(filled).1.split_at_mut(runs[run].len()).0.copy_from_slice(runs[run]);
        filled += runs[run].len();
        run += 1;
    }
    assert!(filled == SLOTS);
    table
}
