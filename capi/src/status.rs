//! Statuses, their messages, and the guard that every checked function runs under.

use std::cell::Cell;
use std::ffi::c_char;
use std::fmt;
use std::io::Write;
use std::panic::{AssertUnwindSafe, catch_unwind};

use pelkit::Error;

/// `PELKIT_OK`, or why a call was refused. A refused call has written nothing. Later releases may
/// add values.
pub type Status = i32;

/// The call did its work.
pub const PELKIT_OK: Status = 0;
/// A pointer is null, or is not aligned for its element.
pub const PELKIT_ERROR_POINTER: Status = 1;
/// No backend has this number or name, or this CPU does not run it.
pub const PELKIT_ERROR_BACKEND: Status = 2;
/// The codec does not have this bit depth.
pub const PELKIT_ERROR_BIT_DEPTH: Status = 3;
/// A size, stride, length or position does not fit.
pub const PELKIT_ERROR_SIZE: Status = 4;
/// Another value is out of range.
pub const PELKIT_ERROR_PARAMETER: Status = 5;
/// The standard rejects this warp model. Predict by translation instead.
pub const PELKIT_ERROR_WARP: Status = 6;
/// The program was compiled against a later release, whose table has more entries.
pub const PELKIT_ERROR_OLD_LIBRARY: Status = 7;
/// A fault in pelkit.
pub const PELKIT_ERROR_INTERNAL: Status = 8;

/// A sentence about a status. It is never null, and is never freed.
#[unsafe(no_mangle)]
pub extern "C" fn pelkit_status_message(status: Status) -> *const c_char {
    let message = match status {
        PELKIT_OK => c"success",
        PELKIT_ERROR_POINTER => c"a pointer is null or misaligned",
        PELKIT_ERROR_BACKEND => c"the backend is unknown, or this CPU does not run it",
        PELKIT_ERROR_BIT_DEPTH => c"the bit depth is not supported",
        PELKIT_ERROR_SIZE => c"a size, stride, length or position does not fit",
        PELKIT_ERROR_PARAMETER => c"a parameter is out of range",
        PELKIT_ERROR_WARP => c"the warp model is not valid",
        PELKIT_ERROR_OLD_LIBRARY => c"the library is older than the header",
        PELKIT_ERROR_INTERNAL => c"an internal error in pelkit",
        _ => c"unknown status",
    };
    message.as_ptr()
}

const MESSAGE_BYTES: usize = 256;

thread_local! {
    static LAST_ERROR: Cell<[u8; MESSAGE_BYTES]> = const { Cell::new([0; MESSAGE_BYTES]) };
}

/// The argument and value behind this thread's last refused call, or "" before the first. The text
/// lasts until the thread's next refused call.
#[unsafe(no_mangle)]
pub extern "C" fn pelkit_last_error() -> *const c_char {
    LAST_ERROR.with(|message| message.as_ptr().cast_const().cast())
}

/// A status other than `PELKIT_OK`, whose details are already recorded.
pub(crate) struct Refusal(Status);

pub(crate) type Outcome<T = ()> = Result<T, Refusal>;

impl Refusal {
    #[cold]
    pub fn new(status: Status, details: impl fmt::Display) -> Self {
        let mut message = [0; MESSAGE_BYTES];
        // A message that does not fit is cut short, and the last byte still ends it.
        let _ = write!(&mut message[..MESSAGE_BYTES - 1], "{details}");
        LAST_ERROR.set(message);
        Self(status)
    }

    pub fn parameter(name: &str, value: impl fmt::Display, expected: &str) -> Self {
        Self::new(PELKIT_ERROR_PARAMETER, format_args!("{name} is {value}: expected {expected}"))
    }
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        let status = match error {
            Error::UnknownBackend | Error::BackendUnavailable(_) => PELKIT_ERROR_BACKEND,
            Error::BitDepth { .. } => PELKIT_ERROR_BIT_DEPTH,
            Error::Size { .. }
            | Error::Stride { .. }
            | Error::TooShort { .. }
            | Error::OutsidePlane { .. } => PELKIT_ERROR_SIZE,
            _ => PELKIT_ERROR_PARAMETER,
        };
        Self::new(status, error)
    }
}

/// Runs a checked function's body, and keeps any panic on this side of the boundary.
pub(crate) fn guarded(body: impl FnOnce() -> Outcome) -> Status {
    match catch_unwind(AssertUnwindSafe(body)) {
        Ok(Ok(())) => PELKIT_OK,
        Ok(Err(refusal)) => refusal.0,
        Err(_) => Refusal::new(PELKIT_ERROR_INTERNAL, "pelkit panicked").0,
    }
}
