//! The choice of backend, and the filling of a table.

use core::ffi::c_void;

use pelkit::{Backend, BitDepth};

use crate::adapter::Entry;
use crate::error::Error;
use crate::host::{Host, entry_for};
use crate::level::{self, Level};
use crate::pixel::Pixel;
use crate::table::Table;
use crate::{cdef, deblock, grain, intra, motion, restoration, symbols, transform};

/// The entries of one backend at one bit depth.
#[derive(Clone, Copy, Debug)]
pub struct Kernels {
    backend: Backend,
    depth: BitDepth,
    host: Option<Host>,
}

impl Kernels {
    /// The entries of [`Backend::best`], which `PELKIT_BACKEND` can lower.
    ///
    /// # Errors
    /// Unless the depth is 8, 10 or 12.
    pub fn new(depth: BitDepth) -> Result<Self, Error> {
        Self::with_backend(depth, Backend::best())
    }

    /// As [`new`](Self::new), but with no backend that `dav1d_set_cpu_flags_mask(mask)` rules out.
    ///
    /// # Errors
    /// Unless the depth is 8, 10 or 12.
    pub fn with_cpu_mask(depth: BitDepth, mask: u32) -> Result<Self, Error> {
        // A level needs its own flag, and those of the levels below it.
        let flags = |backend: Backend| match backend {
            Backend::Scalar => Some(0),
            Backend::Neon => Some(0b1),
            Backend::Sse41 => Some(0b111),
            Backend::Avx2 => Some(0b1111),
            Backend::Avx512 => Some(0b11111),
            _ => None,
        };
        let allowed = Backend::available()
            .skip_while(|&backend| backend != Backend::best())
            .find(|&backend| flags(backend).is_some_and(|flags| flags & !mask == 0));
        Self::with_backend(depth, allowed.unwrap_or(Backend::Scalar))
    }

    /// The entries of one backend, whatever `PELKIT_BACKEND` says.
    ///
    /// # Errors
    /// Unless the depth is 8, 10 or 12, and the backend is available.
    pub fn with_backend(depth: BitDepth, backend: Backend) -> Result<Self, Error> {
        match depth {
            BitDepth::Eight => level::remember::<u8>(depth, backend)?,
            _ => level::remember::<u16>(depth, backend)?,
        }
        Ok(Self { backend, depth, host: None })
    }

    /// The same entries, and also those whose place or arguments depend on the decoder.
    #[must_use]
    pub fn for_host(self, host: Host) -> Self {
        Self { host: Some(host), ..self }
    }

    /// The backend in use.
    pub fn backend(&self) -> Backend {
        self.backend
    }

    /// Overwrites each slot that pelkit has a kernel for, and leaves the others as they are.
    ///
    /// # Errors
    /// Unless there are [`Table::slots`] of them. Nothing is then written.
    pub fn fill(&self, table: Table, slots: &mut [*const c_void]) -> Result<(), Error> {
        if slots.len() != table.slots() {
            return Err(Error::Slots { table, found: slots.len() });
        }
        let entries = match self.depth {
            BitDepth::Eight => self.entries::<u8>(table),
            _ => self.entries::<u16>(table),
        };
        for (index, slot) in slots.iter_mut().enumerate() {
            let entry = entry_for(self.host, table, index).and_then(|index| entries.get(index));
            *slot = entry.copied().filter(|entry| !entry.is_null()).unwrap_or(*slot);
        }
        Ok(())
    }

    fn entries<S: Pixel>(&self, table: Table) -> &'static [Entry] {
        match self.backend {
            #[cfg(target_arch = "x86_64")]
            Backend::Sse41 => entries::<level::Sse41, S>(table),
            #[cfg(target_arch = "x86_64")]
            Backend::Avx2 => entries::<level::Avx2, S>(table),
            #[cfg(target_arch = "x86_64")]
            Backend::Avx512 => entries::<level::Avx512, S>(table),
            #[cfg(target_arch = "aarch64")]
            Backend::Neon => entries::<level::Neon, S>(table),
            _ => entries::<level::Scalar, S>(table),
        }
    }
}

/// A slot that has no kernel is null.
fn entries<L: Level, S: Pixel>(table: Table) -> &'static [Entry] {
    match table {
        Table::IntraPrediction => const { &intra::entries::<L, S>() },
        Table::MotionCompensation => const { &motion::entries::<L, S>() },
        Table::InverseTransform => const { &transform::entries::<L, S>() },
        Table::Symbols => const { &symbols::entries::<L>() },
        Table::FilmGrain => const { &grain::entries::<L, S>() },
        Table::LoopFilter => const { &deblock::entries::<L, S>() },
        Table::LoopRestoration => const { &restoration::entries::<L, S>() },
        Table::Cdef => const { &cdef::entries::<L, S>() },
        Table::MotionVectors | Table::PaletteIndices => crate::bookkeeping_entries::<L>(table),
    }
}
