//! Eight words in NEON, with the operations that `sse41.rs` documents.

use core::arch::aarch64::*;

#[derive(Clone, Copy)]
#[repr(transparent)]
pub(crate) struct Words(uint16x8_t);

macro_rules! operations {
    ($($name:ident($first:ident, $second:ident) = $result:expr;)+) => {$(
        #[inline(always)]
        pub fn $name(self, other: Self) -> Self {
            // SAFETY: NEON is in the baseline, and any bits are a vector of any type.
            #[allow(clippy::missing_transmute_annotations, reason = "the intrinsic has the types")]
            #[allow(clippy::useless_transmute, reason = "only some intrinsics take words")]
            unsafe {
                let ($first, $second) = (core::mem::transmute(self.0), core::mem::transmute(other.0));
                Self(core::mem::transmute($result))
            }
        }
    )+};
}

impl Words {
    operations! {
        and(a, b) = vandq_u16(a, b);
        or(a, b) = vorrq_u16(a, b);
        add(a, b) = vaddq_u16(a, b);
        sub(a, b) = vsubq_u16(a, b);
        saturating_sub(a, b) = vqsubq_u16(a, b);
        min(a, b) = vminq_u16(a, b);
        mul_low(a, b) = vmulq_u16(a, b);
        mul_high(a, b) = vuzp2q_u16(
            vreinterpretq_u16_u32(vmull_u16(vget_low_u16(a), vget_low_u16(b))),
            vreinterpretq_u16_u32(vmull_high_u16(a, b))
        );
        equals(a, b) = vceqq_u16(a, b);
        with_sign(a, b) = vbslq_s16(vcltzq_s16(b), vnegq_s16(a), a);
        shuffle(a, b) = vqtbl1q_u8(a, b);
        zip_low_32(a, b) = vzip1q_u32(a, b);
        zip_high_32(a, b) = vzip2q_u32(a, b);
        zip_low_64(a, b) = vzip1q_u64(a, b);
        zip_high_64(a, b) = vzip2q_u64(a, b);
    }

    #[inline(always)]
    pub fn abs(self) -> Self {
        // SAFETY: NEON is in the baseline.
        Self(unsafe { vreinterpretq_u16_s16(vabsq_s16(vreinterpretq_s16_u16(self.0))) })
    }

    #[inline(always)]
    pub fn shr_4(self) -> Self {
        // SAFETY: as above.
        Self(unsafe { vshrq_n_u16::<4>(self.0) })
    }

    #[inline(always)]
    pub fn all(self) -> bool {
        // SAFETY: as above.
        unsafe { vminvq_u16(self.0) != 0 }
    }
}
