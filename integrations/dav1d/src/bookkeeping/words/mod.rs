//! A vector of eight words, in the target's instruction set.

#[cfg(target_arch = "aarch64")]
mod neon;
#[cfg(target_arch = "x86_64")]
mod sse41;

#[cfg(target_arch = "aarch64")]
pub(super) use neon::Words;
#[cfg(target_arch = "x86_64")]
pub(super) use sse41::Words;

impl Words {
    /// # Safety
    /// The CPU must run a vector backend.
    #[inline(always)]
    pub unsafe fn of<T: Copy>(sixteen_bytes: T) -> Self {
        const { assert!(size_of::<T>() == 16) };
        // SAFETY: any bits are a vector.
        unsafe { core::mem::transmute_copy(&sixteen_bytes) }
    }

    #[inline(always)]
    pub fn as_array(&self) -> &[u16; 8] {
        // SAFETY: any bits are words.
        unsafe { &*core::ptr::from_ref(self).cast() }
    }
}
