//! How a kernel becomes an entry of a table.
//!
//! A kernel is a plain generic function of one struct of arguments. An entry is an `extern "C"`
//! function with a backend's CPU features, into which the kernel is inlined. [`entries!`] derives
//! the struct from the entry's type, and [`entry!`] joins the two.

use crate::Backend;

/// A backend, as a type for kernels to be generic over.
pub(crate) trait Target: Copy + 'static {
    const BACKEND: Backend;
}

/// In place of a [`Target`], makes an entry that has no CPU features of its own, and is inlined into
/// a caller that has them.
pub(crate) enum Inlined {}

/// The entry that runs a kernel with the CPU features of a [`Target`], as a constant. It has the
/// contract of its type, and needs a CPU that runs the target.
///
/// Each use is compiled anew for each set of the enclosing generic arguments. So an entry that is
/// wanted in two places comes from one `const fn`.
macro_rules! entry {
    ($target:ty, $kernel:expr) => {
        const {
            $crate::entry::entry_point::<$target, _, _, _>(
                #[cfg_attr(optimised, inline(always))]
                #[allow(unused_unsafe, reason = "some uses are inside an unsafe block")]
                // SAFETY: only the entry calls this, and its caller vouches for the arguments.
                |arguments| unsafe { $kernel(arguments) },
            )
        }
    };
}
pub(crate) use entry;

/// Arguments that have an entry which passes them to the kernel `K`, with the features of `T`.
pub(crate) trait Arguments<T, K> {
    type Entry;
    const ENTRY: Self::Entry;
}

/// Names the types for [`entry!`]: that of a closure can only be inferred.
pub(crate) const fn entry_point<T, A: Arguments<T, K>, R, K: Fn(A) -> R + Copy>(_: K) -> A::Entry {
    A::ENTRY
}

/// The closure of an [`entry!`], which an entry has nowhere to keep.
///
/// # Safety
/// `K` must be the type of a value that [`entry_point`] was given.
pub(crate) const unsafe fn kernel<K: Copy>() -> K {
    assert!(size_of::<K>() == 0, "a kernel captures nothing");
    // SAFETY: the type has no bytes, and a value of it was free to be copied.
    unsafe { core::mem::zeroed() }
}

/// Declares the types of entries as they are written, and derives for each:
///
/// - the struct that `#[arguments(…)]` names, with a field for each parameter. A pointer and the
///   `isize` after it are a block, and make one [`Cursor`](crate::cursor::Cursor);
/// - the struct's method `call`, which passes the fields to an entry;
/// - the other way round, the functions behind [`entry!`]. A profile shows them as `Put<S>::avx2`.
macro_rules! entries {
    ($(
        $(#[doc = $doc:literal])*
        #[arguments($name:ident)]
        $visibility:vis type $entry:ident<$($generic:ident),+> =
            unsafe extern "C" fn($($parameter:tt)*) $(-> $output:ty)?;
    )+) => {$(
        $(#[doc = $doc])*
        $visibility type $entry<$($generic),+> = unsafe extern "C" fn($($parameter)*) $(-> $output)?;

        entries!(@fields [$name, $entry, [$($generic),+], ($($parameter)*), [$(-> $output)?]] []
            $($parameter)*);
    )+};

    // Each field is its name, its type, its value in an entry, and what it passes to one.
    (@fields $head:tt [$($fields:tt)*]
        $block:ident: *$access:tt $element:ty, $stride:ident: isize $(, $($rest:tt)*)?
    ) => {
        entries!(@fields $head [$($fields)* (
            $block, $crate::cursor::Cursor<$element>, $crate::cursor::Cursor::new($block, $stride),
            $block.pointer, $block.stride
        )] $($($rest)*)?);
    };
    (@fields $head:tt [$($fields:tt)*] $field:ident: $type:ty $(, $($rest:tt)*)?) => {
        entries!(@fields $head [$($fields)* ($field, $type, $field, $field)] $($($rest)*)?);
    };
    (@fields [$name:ident, $entry:ident, [$($generic:ident),+], $parameters:tt, [$($output:tt)*]]
        [$(($field:ident, $type:ty, $value:expr, $($passed:expr),+))+]
    ) => {
        #[doc = concat!("The arguments of [`", stringify!($entry), "`].")]
        /// Whatever takes them relies on its contract.
        #[derive(Clone, Copy)]
        pub(crate) struct $name<$($generic),+> {
            $(pub $field: $type),+
        }

        impl<$($generic: Copy),+> $name<$($generic),+> {
            /// # Safety
            /// The entry's contract, and the CPU must run it.
            #[cfg_attr(optimised, inline(always))]
            pub unsafe fn call(self, entry: $entry<$($generic),+>) $($output)* {
                let Self { $($field),+ } = self;
                // SAFETY: the caller's duty.
                unsafe { entry($($($passed),+),+) }
            }

            entries!(@functions [Scalar scalar, Sse41 sse41, Avx2 avx2, Avx512 avx512, Neon neon]
                $parameters [$($output)*] { $($field: $value),+ });
            entries!(@function Scalar #[cfg_attr(optimised, inline(always))] inlined
                $parameters [$($output)*] { $($field: $value),+ });
        }

        impl<$($generic: Copy,)+ K: Fn(Self) $($output)* + Copy>
            $crate::entry::Arguments<$crate::entry::Inlined, K> for $name<$($generic),+>
        {
            type Entry = $entry<$($generic),+>;
            const ENTRY: Self::Entry = Self::inlined::<K>;
        }

        impl<$($generic: Copy,)+ Isa: $crate::entry::Target, K: Fn(Self) $($output)* + Copy>
            $crate::entry::Arguments<Isa, K> for $name<$($generic),+>
        {
            type Entry = $entry<$($generic),+>;
            const ENTRY: Self::Entry = match Isa::BACKEND {
                $crate::Backend::Scalar => Self::scalar::<K>,
                $crate::Backend::Sse41 => Self::sse41::<K>,
                $crate::Backend::Avx2 => Self::avx2::<K>,
                $crate::Backend::Avx512 => Self::avx512::<K>,
                $crate::Backend::Neon => Self::neon::<K>,
            };
        }
    };

    (@functions [$($backend:ident $function:ident),+] $parameters:tt $output:tt $fields:tt) => {
        $(entries!(@function $backend #[inline(never)] $function $parameters $output $fields);)+
    };
    (@function $backend:ident #[$inlining:meta] $function:ident $parameters:tt [$($output:tt)*]
        $fields:tt
    ) => {
        $crate::cpu::with_features! {
            $backend, crate::cpu::enable,
            #[$inlining]
            unsafe extern "C" fn $function<K: Fn(Self) $($output)* + Copy> $parameters $($output)* {
                // SAFETY: `entry_point` is the only user of the constant that names this function.
                let kernel = const { unsafe { $crate::entry::kernel::<K>() } };
                kernel(Self $fields)
            }
        }
    };
}
pub(crate) use entries;
