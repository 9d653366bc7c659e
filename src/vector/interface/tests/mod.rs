//! Every operation of the interface against its definition. Each backend calls [`for_backend!`].

mod arithmetic;
mod memory;
mod values;

use std::io::Write;

use crate::vector::Isa;

/// Defines the test of a backend's vectors.
macro_rules! for_backend {
    ($name:ident, $isa:ty) => {
        #[test]
        fn $name() {
            $crate::vector::tests::check::<$isa>();
        }
    };
}
pub(crate) use for_backend;

pub(crate) fn check<I: Isa>() {
    let name = I::BACKEND.name();
    if !I::BACKEND.is_available() {
        let expected = std::env::var("PELKIT_EXPECT_BACKENDS").unwrap_or_default();
        assert!(!expected.split_whitespace().any(|one| one == name), "{name} did not run");
        // Unlike `eprintln!`, this is not captured.
        return writeln!(std::io::stderr(), "SKIPPED: {name} is not available").unwrap();
    }
    // SAFETY: the CPU runs the backend.
    unsafe {
        arithmetic::check::<I::V128>();
        arithmetic::check::<I::V256>();
        arithmetic::check::<I::V512>();
        memory::check::<I::V128>();
        memory::check::<I::V256>();
        memory::check::<I::V512>();
        memory::check_columns::<I::V128>();
    }
    assert_eq!(I::hidden(usize::MAX - 6), usize::MAX - 6);
    assert_eq!([4, 5, 6].map(|value| I::append_is_below::<5>(3, value)), [7, 6, 6]);
}
