//! The three x86 levels: their CPU features, their detection and their entry points.

use super::vector::{Vector, Xmm, Ymm, Zmm};
use crate::Backend;

/// An x86 backend, as a type for kernels to be generic over.
pub(super) trait Level: Copy {
    /// Whether this is the AVX-512 level, which has its instructions at every width.
    const AVX512: bool;
    /// The 128-bit vector.
    type V128: Vector<Level = Self>;
    /// The widest vector of at most 256 bits.
    type V256: Vector<Level = Self>;
    /// The widest vector of at most 512 bits.
    type V512: Vector<Level = Self>;
}

#[derive(Clone, Copy)]
pub(super) enum Sse41 {}
#[derive(Clone, Copy)]
pub(super) enum Avx2 {}
#[derive(Clone, Copy)]
pub(super) enum Avx512 {}

impl Level for Sse41 {
    const AVX512: bool = false;
    type V128 = Xmm<Self>;
    type V256 = Xmm<Self>;
    type V512 = Xmm<Self>;
}

impl Level for Avx2 {
    const AVX512: bool = false;
    type V128 = Xmm<Self>;
    type V256 = Ymm<Self>;
    type V512 = Ymm<Self>;
}

impl Level for Avx512 {
    const AVX512: bool = true;
    type V128 = Xmm<Self>;
    type V256 = Ymm<Self>;
    type V512 = Zmm;
}

/// The one list of each level's CPU features. It passes them, and the rest of its input, to `$user!`.
macro_rules! with_features {
    (Sse41, $($user:ident)::+, $($rest:tt)*) => {
        $($user)::+! { ["sse3", "ssse3", "sse4.1"] $($rest)* }
    };
    (Avx2, $($user:ident)::+, $($rest:tt)*) => {
        $($user)::+! { ["avx2", "bmi1", "bmi2"] $($rest)* }
    };
    (Avx512, $($user:ident)::+, $($rest:tt)*) => {
        $($user)::+! {
            ["avx2", "bmi1", "bmi2", "gfni", "avx512f", "avx512bw", "avx512dq", "avx512vl",
                "avx512vbmi", "avx512vbmi2", "avx512vnni"]
            $($rest)*
        }
    };
}
pub(super) use with_features;

macro_rules! detect {
    ([$($feature:tt),+] $module:ident) => { cpufeatures::new!($module, $($feature),+); };
}
with_features!(Sse41, detect, has_sse41);
with_features!(Avx2, detect, has_avx2);
with_features!(Avx512, detect, has_avx512);

/// Whether the backend is an x86 level that this CPU and operating system run.
pub(crate) fn is_available(backend: Backend) -> bool {
    match backend {
        Backend::Sse41 => has_sse41::get(),
        Backend::Avx2 => has_avx2::get(),
        Backend::Avx512 => has_avx512::get(),
        Backend::Scalar | Backend::Neon => false,
    }
}

macro_rules! enable {
    ([$($feature:tt),+] $function:item) => { $(#[target_feature(enable = $feature)])+ $function };
}
pub(super) use enable;

/// Repeats its functions in the modules `sse41`, `avx2` and `avx512`, with that level's features
/// enabled and `L` naming the level. Items in a leading `plain { … }` get no features.
macro_rules! per_level {
    (@in $module:ident, $level:ident, [$($plain:item)*], $($function:item)*) => {
        pub(crate) mod $module {
            use super::*;

            type L = $crate::x86::level::$level;

            $($plain)*
            $($crate::x86::level::with_features!($level, crate::x86::level::enable, $function);)*
        }
    };
    (plain { $($plain:item)* } $($function:item)*) => {
        per_level!(@in sse41, Sse41, [$($plain)*], $($function)*);
        per_level!(@in avx2, Avx2, [$($plain)*], $($function)*);
        per_level!(@in avx512, Avx512, [$($plain)*], $($function)*);
    };
    ($($function:item)*) => { per_level!(plain {} $($function)*); };
}
pub(super) use per_level;
