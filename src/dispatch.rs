//! What the codecs' kernel tables have in common: one table for each backend and sample type.

use core::any::Any;

use crate::sample::is_byte;
use crate::{Backend, Error, Sample};

/// A table of function pointers.
pub(crate) trait Slots: 'static {
    /// The name and the address of every entry, always in the same order.
    fn slots(&self) -> impl Iterator<Item = (&'static str, *const ())>;
}

/// One table for each backend that the target has.
pub(crate) struct PerBackend<T> {
    pub scalar: T,
    #[cfg(x86_backends)]
    pub sse41: T,
    #[cfg(x86_backends)]
    pub avx2: T,
    #[cfg(x86_backends)]
    pub avx512: T,
    #[cfg(neon_backend)]
    pub neon: T,
}

impl<T: Slots> PerBackend<T> {
    /// Whichever of a codec's two statics has samples of type `S`.
    ///
    /// Tables are statics, not generic constants, so that kernels are compiled once, in this crate.
    #[inline]
    pub fn for_sample<S: Sample>(
        bytes: &'static impl Any,
        words: &'static impl Any,
    ) -> &'static Self {
        let tables: &'static dyn Any = if const { is_byte::<S>() } { bytes } else { words };
        tables.downcast_ref().expect("a codec has tables for u8 and for u16")
    }

    /// The backend's table. Holding it proves that the CPU runs its entries.
    pub fn get(&self, backend: Backend) -> Result<&T, Error> {
        let table = match backend {
            Backend::Scalar => Some(&self.scalar),
            #[cfg(x86_backends)]
            Backend::Sse41 => Some(&self.sse41),
            #[cfg(x86_backends)]
            Backend::Avx2 => Some(&self.avx2),
            #[cfg(x86_backends)]
            Backend::Avx512 => Some(&self.avx512),
            #[cfg(neon_backend)]
            Backend::Neon => Some(&self.neon),
            _ => None,
        };
        table.filter(|_| backend.is_available()).ok_or(Error::BackendUnavailable(backend))
    }

    /// For each slot of `table`, the lowest backend whose table holds the very same function.
    pub fn origins(&self, table: &T) -> impl Iterator<Item = (&'static str, Backend)> {
        table.slots().filter_map(|slot| {
            let holds_it = |other: &T| other.slots().any(|candidate| candidate == slot);
            let holders = Backend::available().filter(|&b| self.get(b).is_ok_and(holds_it));
            Some((slot.0, holders.last()?))
        })
    }
}

/// Implements [`Slots`] for a table. Leaving a field out does not compile.
macro_rules! impl_slots {
    ($table:ident: $($field:ident),+ $(,)?) => {
        impl<S: $crate::Sample> $crate::dispatch::Slots for $table<S> {
            fn slots(&self) -> impl Iterator<Item = (&'static str, *const ())> {
                let Self { $($field),+ } = *self;
                [$((stringify!($field), $field as *const ())),+].into_iter()
            }
        }
    };
}
pub(crate) use impl_slots;

/// Defines a codec's `Kernels` handle over its `Table<S>`.
///
/// `$bytes` and `$words` are its [`PerBackend`] statics. `$check_depth` refuses the depths that the
/// codec lacks.
macro_rules! kernels_handle {
    ($(#[$doc:meta])* $table:ident, $bytes:ident, $words:ident, $check_depth:expr) => {
        $(#[$doc])*
        #[derive(Clone, Copy)]
        pub struct Kernels<S: $crate::Sample> {
            pub(super) table: &'static $table<S>,
            pub(super) depth: $crate::BitDepth,
            backend: $crate::Backend,
        }

        impl<S: $crate::Sample> Kernels<S> {
            /// The kernels of [`Backend::best`](crate::Backend::best).
            ///
            /// # Errors
            /// If the codec lacks the depth, or it is not stored as `S`.
            pub fn new(depth: $crate::BitDepth) -> Result<Self, $crate::Error> {
                Self::with_backend(depth, $crate::Backend::best())
            }

            /// The kernels of one backend, whatever `PELKIT_BACKEND` says.
            ///
            /// # Errors
            /// As for [`new`](Self::new), and if this CPU does not run the backend.
            pub fn with_backend(
                depth: $crate::BitDepth,
                backend: $crate::Backend,
            ) -> Result<Self, $crate::Error> {
                let check_depth: fn($crate::BitDepth) -> Result<_, $crate::Error> = $check_depth;
                let depth = $crate::BitDepth::check_stored_as::<S>(check_depth(depth)?)?;
                Ok(Self { table: Self::tables().get(backend)?, depth, backend })
            }

            /// The backend in use.
            pub fn backend(&self) -> $crate::Backend {
                self.backend
            }

            /// The depth of the samples.
            pub fn bit_depth(&self) -> $crate::BitDepth {
                self.depth
            }

            /// The unchecked function pointers behind the methods. This CPU runs all of them.
            pub fn table(&self) -> &'static $table<S> {
                self.table
            }

            /// The name of each entry of the table, and the backend whose code it holds.
            pub fn origins(&self) -> impl Iterator<Item = (&'static str, $crate::Backend)> + use<S> {
                Self::tables().origins(self.table)
            }

            fn tables() -> &'static $crate::dispatch::PerBackend<$table<S>> {
                $crate::dispatch::PerBackend::for_sample::<S>(&$bytes, &$words)
            }
        }

        impl<S: $crate::Sample> core::fmt::Debug for Kernels<S> {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                write!(f, "Kernels({}, {} bits)", self.backend, self.depth)
            }
        }
    };
}
pub(crate) use kernels_handle;
