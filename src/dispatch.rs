//! What every group of families has: a table for each backend and sample type, and a handle.

use core::any::Any;

use crate::sample::is_byte;
use crate::{Backend, Error, Sample};

/// A table of function pointers.
pub(crate) trait Slots: 'static {
    /// The name and the address of every entry, always in the same order.
    fn slots(&self) -> impl Iterator<Item = (&'static str, *const ())>;
}

/// The addresses in a field of a table.
///
/// # Safety
/// The field must be a function pointer, or arrays of them.
pub(crate) unsafe fn addresses<T>(field: &T) -> &[*const ()] {
    let count = size_of::<T>() / size_of::<*const ()>();
    // SAFETY: the caller's duty, and a function pointer is laid out as a data pointer is.
    unsafe { core::slice::from_raw_parts(core::ptr::from_ref(field).cast(), count) }
}

/// Declares a table as it is written, and derives [`Slots`]. Each field is an entry, or arrays of
/// them.
macro_rules! table {
    (
        $(#[$attribute:meta])*
        pub struct $table:ident<S> { $($(#[$doc:meta])* pub $field:ident: $type:ty,)+ }
    ) => {
        $(#[$attribute])*
        pub struct $table<S> { $($(#[$doc])* pub $field: $type,)+ }

        impl<S: $crate::Sample> $crate::dispatch::Slots for $table<S> {
            fn slots(&self) -> impl Iterator<Item = (&'static str, *const ())> {
                // SAFETY: a table holds nothing but entries.
                let fields = unsafe {
                    [$((stringify!($field), $crate::dispatch::addresses(&self.$field))),+]
                };
                fields.into_iter().flat_map(|(name, all)| all.iter().map(move |&one| (name, one)))
            }
        }
    };
}
pub(crate) use table;

/// The table of each backend that is built, the lowest first.
pub(crate) struct PerBackend<T: 'static>(pub &'static [(Backend, T)]);

impl<T: Slots> PerBackend<T> {
    /// Whichever of a group's two statics has samples of type `S`.
    ///
    /// Tables are statics, not generic constants, so that kernels are compiled once, in this crate.
    #[inline]
    pub fn for_sample<S: Sample>(
        bytes: &'static impl Any,
        words: &'static impl Any,
    ) -> &'static Self {
        let tables: &'static dyn Any = if const { is_byte::<S>() } { bytes } else { words };
        tables.downcast_ref().expect("a group has tables for u8 and for u16")
    }

    /// The backend's table. Holding it proves that the CPU runs its entries.
    pub fn get(&self, backend: Backend) -> Result<&'static T, Error> {
        let found = self.0.iter().find(|(own, _)| *own == backend && backend.is_available());
        found.map(|(_, table)| table).ok_or(Error::BackendUnavailable(backend))
    }

    /// For each slot of `table`, the lowest backend whose table holds the very same function.
    pub fn origins(&self, table: &T) -> impl Iterator<Item = (&'static str, Backend)> {
        table.slots().filter_map(|slot| {
            let holder = self.0.iter().find(|(_, other)| other.slots().any(|own| own == slot));
            Some((slot.0, holder?.0))
        })
    }
}

/// For `tables!`, where AVX-512 takes nothing from AVX2.
pub(crate) const fn own<T: Copy>(own: T, _avx2: T) -> T {
    own
}

/// The place of a backend in what `tables!` gives.
pub(crate) const fn position<T>(all: &[(Backend, T)], backend: Backend) -> Option<usize> {
    let mut index = 0;
    while index < all.len() {
        if all[index].0 as u8 == backend as u8 {
            return Some(index);
        }
        index += 1;
    }
    None
}

/// Defines a group's handle over its table.
///
/// `tables!(S)` gives the [`PerBackend`] of a sample type. `check_depth` refuses the depths that
/// the group lacks, or does not store as `S`.
macro_rules! group {
    (
        $(#[$doc:meta])*
        pub struct $handle:ident($table:ident);
        tables: $($tables:ident)::+!($($builder:ident),+);
        check_depth: $check_depth:expr;
    ) => {
        static BYTE_TABLES: $crate::dispatch::PerBackend<$table<u8>> =
            $crate::dispatch::PerBackend($($tables)::+!(u8, $($builder),+));
        static WORD_TABLES: $crate::dispatch::PerBackend<$table<u16>> =
            $crate::dispatch::PerBackend($($tables)::+!(u16, $($builder),+));

        $(#[$doc])*
        #[derive(Clone, Copy)]
        pub struct $handle<S: $crate::Sample> {
            pub(super) table: &'static $table<S>,
            pub(super) depth: $crate::BitDepth,
            backend: $crate::Backend,
        }

        impl<S: $crate::Sample> $handle<S> {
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
            /// As for [`new`](Self::new), and if the backend is not available.
            pub fn with_backend(
                depth: $crate::BitDepth,
                backend: $crate::Backend,
            ) -> Result<Self, $crate::Error> {
                let depth = $check_depth(depth)?;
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
                $crate::dispatch::PerBackend::for_sample::<S>(&BYTE_TABLES, &WORD_TABLES)
            }
        }

        impl<S: $crate::Sample> core::fmt::Debug for $handle<S> {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                write!(f, "{}({}, {} bits)", stringify!($handle), self.backend, self.depth)
            }
        }
    };
}
pub(crate) use group;
