//! Backends, depths, and what the tables hold.

use pelkit::av1::{blend, deblock, grain, intra, restoration, scaled, transform};
use pelkit::{Backend, BitDepth, Error, av1, avs3, hevc};

use crate::support::backends;

/// A vector table holds no scalar code, and SSE4.1, AVX2 and NEON have all their own.
fn assert_origins(
    group: &str,
    backend: Backend,
    origins: impl Iterator<Item = (&'static str, Backend)>,
) {
    let origins: Vec<_> = origins.collect();
    assert!(!origins.is_empty());
    for (slot, origin) in origins {
        let is_inherited = backend == Backend::Avx512 && origin == Backend::Avx2;
        assert!(
            origin == backend || is_inherited,
            "{group}'s {slot} on {backend} is {origin} code"
        );
    }
}

#[test]
fn tables_hold_their_own_backends_code() {
    macro_rules! check {
        ($($group:ident),+) => {$(
            for backend in backends() {
                let bytes = $group::Kernels::<u8>::with_backend(BitDepth::Eight, backend);
                let words = $group::Kernels::<u16>::with_backend(BitDepth::Ten, backend);
                assert_origins(stringify!($group), backend, bytes.unwrap().origins());
                assert_origins(stringify!($group), backend, words.unwrap().origins());
            }
        )+};
    }
    check!(av1, hevc, avs3, blend, deblock, grain, intra, restoration, scaled, transform);
}

#[test]
fn detection_agrees_with_the_standard_library() {
    let mut expected = Vec::new();
    #[cfg(target_arch = "x86_64")]
    {
        use std::is_x86_feature_detected as has;
        let avx2 = has!("avx2") && has!("bmi1") && has!("bmi2");
        let ice_lake =
            has!("avx512vbmi") && has!("avx512vbmi2") && has!("avx512vnni") && has!("gfni");
        expected.extend((avx2 && ice_lake).then_some(Backend::Avx512));
        expected.extend(avx2.then_some(Backend::Avx2));
        expected.extend(has!("sse4.1").then_some(Backend::Sse41));
    }
    expected.extend(cfg!(target_arch = "aarch64").then_some(Backend::Neon));
    expected.push(Backend::Scalar);
    assert_eq!(backends(), expected);
}

#[test]
fn a_backend_that_the_cpu_lacks_is_refused() {
    let foreign = if cfg!(target_arch = "aarch64") { Backend::Avx2 } else { Backend::Neon };
    let error = av1::Kernels::<u8>::with_backend(BitDepth::Eight, foreign).unwrap_err();
    assert_eq!(error, Error::BackendUnavailable(foreign));
}

#[test]
fn names_parse_back() {
    for &backend in Backend::ALL {
        assert_eq!(backend.to_string().parse(), Ok(backend));
    }
    assert_eq!("avx".parse::<Backend>(), Err(Error::UnknownBackend));
}

#[test]
fn a_depth_must_suit_the_sample_type() {
    let message = |error: Error| error.to_string();
    assert_eq!(
        av1::Kernels::<u8>::new(BitDepth::Ten).map_err(message).unwrap_err(),
        "unsupported bit depth 10: expected 8 for u8 samples"
    );
    assert!(av1::Kernels::<u16>::new(BitDepth::Eight).is_err());
    assert_eq!(
        BitDepth::new(13).map_err(message).unwrap_err(),
        "unsupported bit depth 13: expected 8 to 12"
    );
    for depth in [BitDepth::Nine, BitDepth::Eleven] {
        assert!(matches!(av1::Kernels::<u16>::new(depth), Err(Error::BitDepth { .. })));
        assert!(matches!(avs3::Kernels::<u16>::new(depth), Err(Error::BitDepth { .. })));
        assert!(matches!(hevc::Kernels::<u8>::new(depth), Err(Error::BitDepth { .. })));
    }
}
