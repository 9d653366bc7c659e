//! Each backend's CPU features, which drive both detection and `#[target_feature]`.

/// Passes a backend's features beyond the target's baseline, and the rest of its input, to `$user!`.
#[doc(hidden)]
#[macro_export]
macro_rules! __with_features {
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
    ($baseline:ident, $($user:ident)::+, $($rest:tt)*) => { $($user)::+! { [] $($rest)* } };
}
pub(crate) use __with_features as with_features;

/// For [`with_features!`]: compiles a function with the features.
macro_rules! enable {
    ([$($feature:tt),*] $function:item) => {
        $(#[cfg_attr(x86_backends, target_feature(enable = $feature))])* $function
    };
}
pub(crate) use enable;

/// For [`with_features!`]: defines a function that says whether a backend is built and this CPU and
/// operating system run it.
macro_rules! detect {
    ([$($feature:tt),+] $function:ident, $backend:literal) => {
        #[cfg(backend = $backend)]
        pub(crate) fn $function() -> bool {
            cpufeatures::new!(features, $($feature),+);
            features::get()
        }

        #[cfg(not(backend = $backend))]
        pub(crate) fn $function() -> bool {
            false
        }
    };
}
with_features!(Sse41, detect, has_sse41, "sse4.1");
with_features!(Avx2, detect, has_avx2, "avx2");
with_features!(Avx512, detect, has_avx512, "avx512");
