//! dav1d's symbol decoder, as a table that its decoder calls through.
//!
//! dav1d names these functions at compile time. The linker sends their calls here (see `build.rs`), which
//! costs stock and ours the same jump.

use std::ffi::{c_int, c_uint, c_void};
use std::mem::{MaybeUninit, transmute};
use std::sync::atomic::AtomicPtr;
use std::sync::atomic::Ordering::Relaxed;

use pelkit::Backend;
use pelkit_catalogue::av1_symbols::{Cdf, Kind, Reader, Script, Step};
use pelkit_dav1d::MsacContext;

/// Each kind takes as many of these as it needs. A boolean has its probability in place of a CDF.
pub type Read =
    unsafe extern "C" fn(context: *mut MsacContext, cdf: *mut Cdf, last: usize) -> c_uint;

/// In the order of [`Kind`].
pub type SymbolTable = [Read; 7];

/// What dav1d's decoder calls.
static IN_USE: [AtomicPtr<c_void>; 7] = [const { AtomicPtr::new(std::ptr::null_mut()) }; 7];

/// No decoder may be open.
pub fn install(slots: &[*const c_void]) {
    IN_USE.iter().zip(slots).for_each(|(cell, slot)| cell.store(slot.cast_mut(), Relaxed));
}

/// Wraps each of dav1d's functions, and gives the real ones.
macro_rules! wrapped {
    ($($slot:literal $name:literal),+) => {[$({
        #[unsafe(export_name = concat!("__wrap_dav1d_msac_decode_", $name))]
        unsafe extern "C" fn wrapper(context: *mut MsacContext, cdf: *mut Cdf, last: usize) -> c_uint {
            // SAFETY: a table is installed before a decoder is opened.
            unsafe { transmute::<*mut c_void, Read>(IN_USE[$slot].load(Relaxed))(context, cdf, last) }
        }
        external!("__real_dav1d_msac_decode_" $name)
    }),+]};
}

macro_rules! external {
    ($prefix:literal $name:literal) => {{
        unsafe extern "C" {
            #[link_name = concat!($prefix, $name)]
            fn read(context: *mut MsacContext, cdf: *mut Cdf, last: usize) -> c_uint;
        }
        read as Read
    }};
}

/// dav1d's own functions at a level, or its C for scalar.
pub fn theirs(level: Backend) -> SymbolTable {
    if level == Backend::Scalar {
        let symbol = external!("c_msac_decode_" "symbol_adapt");
        return [
            symbol,
            symbol,
            symbol,
            external!("c_msac_decode_" "bool_adapt"),
            external!("c_msac_decode_" "bool_equi"),
            external!("c_msac_decode_" "bool"),
            external!("c_msac_decode_" "hi_tok"),
        ];
    }
    #[cfg(target_arch = "aarch64")]
    return wrapped! {
        0 "symbol_adapt4_neon", 1 "symbol_adapt8_neon", 2 "symbol_adapt16_neon", 3 "bool_adapt_neon",
        4 "bool_equi_neon", 5 "bool_neon", 6 "hi_tok_neon"
    };
    #[cfg(target_arch = "x86_64")]
    {
        let [avx2, mut table @ ..] = wrapped! {
            2 "symbol_adapt16_avx2", 0 "symbol_adapt4_sse2", 1 "symbol_adapt8_sse2",
            2 "symbol_adapt16_sse2", 3 "bool_adapt_sse2", 4 "bool_equi_sse2", 5 "bool_sse2",
            6 "hi_tok_sse2"
        };
        if level != Backend::Sse41 {
            table[2] = avx2;
        }
        table
    }
}

unsafe extern "C" {
    fn c_msac_init(context: *mut MsacContext, data: *const u8, size: usize, is_frozen: c_int);
}

struct ThroughTable<'a>(&'a mut MsacContext, &'a SymbolTable);

impl Reader for ThroughTable<'_> {
    #[inline(always)]
    unsafe fn read(&mut self, step: Step, cdf: *mut Cdf) -> u8 {
        let is_bool = step.kind == Kind::Bool;
        let cdf =
            if is_bool { std::ptr::without_provenance_mut(step.argument.into()) } else { cdf };
        // SAFETY: the caller's duty.
        let symbol =
            unsafe { self.1[step.kind as usize](self.0, cdf, usize::from(step.values) - 1) };
        symbol as u8 - if step.kind == Kind::HighToken { 3 } else { 0 }
    }
}

/// Plays a script through dav1d's signatures.
///
/// # Safety
/// The script's pointers must be valid.
#[inline(never)]
pub unsafe fn play(script: Script, table: &SymbolTable) {
    let mut context = MaybeUninit::uninit();
    // SAFETY: the caller's duty, and the first call fills the context.
    unsafe {
        c_msac_init(
            context.as_mut_ptr(),
            script.data.cast(),
            script.data.len(),
            (!script.adapts).into(),
        );
        script.play(ThroughTable(context.assume_init_mut(), table));
    }
}
