//! The types that coefficients are stored as.

/// `i16` for 8-bit samples, or `i32`.
pub trait Coefficient: Copy + sealed::FromI32 {}

impl Coefficient for i16 {}
impl Coefficient for i32 {}

mod sealed {
    pub trait FromI32 {
        fn truncate(value: i32) -> Self;
    }

    impl FromI32 for i16 {
        #[inline(always)]
        fn truncate(value: i32) -> Self {
            value as Self
        }
    }

    impl FromI32 for i32 {
        #[inline(always)]
        fn truncate(value: i32) -> Self {
            value
        }
    }
}
