//! Backends, by number.

use std::ffi::{CStr, c_char};

use crate::pointers::{checked, write};
use crate::status::{Outcome, PELKIT_ERROR_BACKEND, Refusal, Status, guarded};

/// One of the `PELKIT_BACKEND_` values. Later releases may add some.
pub type Backend = u32;

/// The best backend that this CPU runs, unless the environment's `PELKIT_BACKEND` names a lower one.
pub const PELKIT_BACKEND_AUTO: Backend = 0;
/// The portable reference.
pub const PELKIT_BACKEND_SCALAR: Backend = 1;
/// x86-64 with SSE4.1.
pub const PELKIT_BACKEND_SSE41: Backend = 2;
/// x86-64 with AVX2, BMI1 and BMI2.
pub const PELKIT_BACKEND_AVX2: Backend = 3;
/// x86-64 with the AVX-512 of Ice Lake.
pub const PELKIT_BACKEND_AVX512: Backend = 4;
/// AArch64 with NEON.
pub const PELKIT_BACKEND_NEON: Backend = 5;

const BACKENDS: [(Backend, pelkit::Backend, &CStr); 5] = [
    (PELKIT_BACKEND_SCALAR, pelkit::Backend::Scalar, c"scalar"),
    (PELKIT_BACKEND_SSE41, pelkit::Backend::Sse41, c"sse4.1"),
    (PELKIT_BACKEND_AVX2, pelkit::Backend::Avx2, c"avx2"),
    (PELKIT_BACKEND_AVX512, pelkit::Backend::Avx512, c"avx512"),
    (PELKIT_BACKEND_NEON, pelkit::Backend::Neon, c"neon"),
];
const _: () = assert!(BACKENDS.len() == pelkit::Backend::ALL.len());

fn entry(number: Backend) -> Option<(Backend, pelkit::Backend, &'static CStr)> {
    let is_wanted = |&(own, backend, _): &(Backend, pelkit::Backend, &CStr)| match number {
        PELKIT_BACKEND_AUTO => backend == pelkit::Backend::best(),
        _ => own == number,
    };
    BACKENDS.into_iter().find(is_wanted)
}

pub(crate) fn resolve(number: Backend) -> Outcome<pelkit::Backend> {
    let unknown =
        || Refusal::new(PELKIT_ERROR_BACKEND, format_args!("no backend has the number {number}"));
    entry(number).map(|(_, backend, _)| backend).ok_or_else(unknown)
}

/// Whether this CPU runs the backend.
#[unsafe(no_mangle)]
pub extern "C" fn pelkit_backend_is_available(backend: Backend) -> bool {
    entry(backend).is_some_and(|(_, backend, _)| backend.is_available())
}

/// The backend's name, or null if there is none with this number. For `PELKIT_BACKEND_AUTO` it is
/// the name of the one that is chosen.
#[unsafe(no_mangle)]
pub extern "C" fn pelkit_backend_name(backend: Backend) -> *const c_char {
    entry(backend).map_or(std::ptr::null(), |(_, _, name)| name.as_ptr())
}

/// Finds a backend by its name, whether or not this CPU runs it.
///
/// # Safety
/// `name` is a C string.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pelkit_backend_from_name(
    name: *const c_char,
    backend: *mut Backend,
) -> Status {
    // SAFETY: the caller's duty, and both pointers are checked.
    guarded(|| unsafe {
        let found: pelkit::Backend =
            CStr::from_ptr(checked("name", name)?).to_str().unwrap_or_default().parse()?;
        let number = BACKENDS
            .into_iter()
            .find(|entry| entry.1 == found)
            .ok_or(pelkit::Error::UnknownBackend)?
            .0;
        write("backend", backend, number)
    })
}
