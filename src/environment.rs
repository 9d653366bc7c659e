//! Reading `PELKIT_BACKEND`. Unlike `std::env`, this needs no allocator and takes no lock.

cfg_if::cfg_if! {
    if #[cfg(all(feature = "env-override", unix))] {
        use core::ffi::{CStr, c_char};

        unsafe extern "C" {
            fn getenv(name: *const c_char) -> *const c_char;
        }

        /// What `parse` makes of the variable, if it is set.
        pub(crate) fn requested<T>(parse: fn(&str) -> Option<T>) -> Option<T> {
            // SAFETY: the name is a C string. The result is null or a C string, which stays valid
            // because whoever changes the environment must ensure that no other thread reads it.
            let value = unsafe {
                let value = getenv(c"PELKIT_BACKEND".as_ptr());
                (!value.is_null()).then(|| CStr::from_ptr(value))
            };
            parse(value?.to_str().ok()?)
        }
    } else if #[cfg(all(feature = "env-override", windows))] {
        // The C library's `getenv` reads a copy that was made at start-up, which `std::env::set_var`
        // does not change. Its `_putenv` changes both.
        #[link(name = "kernel32")]
        unsafe extern "system" {
            fn GetEnvironmentVariableW(name: *const u16, value: *mut u16, room: u32) -> u32;
        }

        /// What `parse` makes of the variable, if it is set and short enough to be a name.
        pub(crate) fn requested<T>(parse: fn(&str) -> Option<T>) -> Option<T> {
            const ROOM: usize = 64;
            let (name, mut value) = (b"PELKIT_BACKEND\0".map(u16::from), [0; ROOM]);
            // SAFETY: the name ends with a 0, and `value` has the room.
            let length =
                unsafe { GetEnvironmentVariableW(name.as_ptr(), value.as_mut_ptr(), ROOM as u32) };
            let text = value.map(|unit| u8::try_from(unit).unwrap_or(u8::MAX));
            parse(str::from_utf8(text.get(..length as usize)?).ok()?)
        }
    } else {
        /// There is no variable to read.
        pub(crate) fn requested<T>(_parse: fn(&str) -> Option<T>) -> Option<T> {
            None
        }
    }
}
