//! The backend, which is also its only vector.

use core::arch::aarch64::*;
use core::arch::asm;

use crate::Backend;
use crate::entry::Target;
use crate::vector::Isa;

#[derive(Clone, Copy)]
#[repr(transparent)]
pub(crate) struct Neon(int8x16_t);

/// Converts to and from each type that the intrinsics take.
macro_rules! views {
    ($($view:ident: $vector:ty),+) => {$(
        impl Neon {
            #[cfg_attr(optimised, inline(always))]
            pub fn $view(self) -> $vector {
                // SAFETY: both are 128 plain bits.
                unsafe { core::mem::transmute::<Self, $vector>(self) }
            }
        }

        impl From<$vector> for Neon {
            #[cfg_attr(optimised, inline(always))]
            fn from(vector: $vector) -> Self {
                // SAFETY: both are 128 plain bits.
                unsafe { core::mem::transmute::<$vector, Self>(vector) }
            }
        }
    )+};
}
views! {
    i8: int8x16_t, u8: uint8x16_t, i16: int16x8_t, u16: uint16x8_t,
    i32: int32x4_t, u32: uint32x4_t, u64: uint64x2_t
}

impl Target for Neon {
    const BACKEND: Backend = Backend::Neon;
}

impl Isa for Neon {
    type V128 = Self;
    type V256 = Self;
    type V512 = Self;

    #[cfg_attr(optimised, inline(always))]
    fn hidden(value: usize) -> usize {
        let mut value = value as u64;
        // SAFETY: it has no instructions.
        unsafe {
            asm!("/* {} */", inout(reg) value, options(pure, nomem, nostack, preserves_flags))
        };
        value as usize
    }
}

#[cfg(test)]
mod tests {
    crate::vector::tests::for_backend!(neon, super::Neon);
}
