//! The instruction sets that kernels are written for, and the choice among them.

use core::fmt;
use core::sync::atomic::{AtomicU8, Ordering};

use crate::{cpu, environment};

/// A set of kernels written for one instruction set.
///
/// Every variant exists on every target; [`Backend::is_available`] says whether this CPU runs it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Backend {
    /// The portable reference.
    Scalar,
    /// x86-64 with SSE4.1.
    Sse41,
    /// x86-64 with AVX2, BMI1 and BMI2.
    Avx2,
    /// x86-64 with Ice Lake's AVX-512: F, BW, DQ, VL, VBMI, VBMI2 and VNNI, with GFNI.
    Avx512,
    /// AArch64 with NEON.
    Neon,
}

impl Backend {
    /// Every backend that pelkit knows, whether or not this CPU runs it, the best first.
    pub const ALL: &'static [Self] =
        &[Self::Neon, Self::Avx512, Self::Avx2, Self::Sse41, Self::Scalar];

    /// The backends that this CPU runs, the best first. The last is always the scalar one.
    pub fn available() -> impl Iterator<Item = Self> + Clone {
        Self::ALL.iter().copied().filter(|backend| backend.is_available())
    }

    /// The automatic choice: the best backend that this CPU runs.
    ///
    /// A backend's name in the environment variable `PELKIT_BACKEND` lowers the choice to that
    /// backend. Any other value, or a backend that is not available, has no effect. The variable
    /// is read at the first call.
    pub fn best() -> Self {
        // Racing first calls work out the same answer, so any of them may store it.
        static INDEX: AtomicU8 = AtomicU8::new(u8::MAX);
        if let Some(&backend) = Self::ALL.get(usize::from(INDEX.load(Ordering::Relaxed))) {
            return backend;
        }
        let requested =
            environment::requested(Self::named).filter(|backend| backend.is_available());
        let best = requested.or_else(|| Self::available().next()).unwrap_or(Self::Scalar);
        if let Some(index) = Self::ALL.iter().position(|&backend| backend == best) {
            INDEX.store(index as u8, Ordering::Relaxed);
        }
        best
    }

    /// Whether this CPU and operating system run the backend, and the build has not left it out.
    pub fn is_available(self) -> bool {
        match self {
            Self::Scalar => true,
            Self::Sse41 => cpu::has_sse41(),
            Self::Avx2 => cpu::has_avx2(),
            Self::Avx512 => cpu::has_avx512(),
            Self::Neon => cfg!(backend = "neon"),
        }
    }

    /// The name that [`str::parse`], `PELKIT_BACKEND` and the command line accept.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Scalar => "scalar",
            Self::Sse41 => "sse4.1",
            Self::Avx2 => "avx2",
            Self::Avx512 => "avx512",
            Self::Neon => "neon",
        }
    }

    pub(crate) fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|backend| backend.name().eq_ignore_ascii_case(name.trim()))
    }

    /// Whether the target could have the backend, but `--cfg pelkit_backends` does not list it.
    pub(crate) fn is_left_out(self) -> bool {
        env!("PELKIT_LEFT_OUT").split(',').any(|name| name == self.name())
    }
}

impl fmt::Display for Backend {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
