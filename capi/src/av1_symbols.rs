//! AV1 symbol decoding. A symbol is too small a job for checks, so only the start has them.

use pelkit::av1::symbols::Decoder;

use crate::pointers::{array, write};
use crate::status::{Status, guarded};

/// The state of a tile's symbol decoder. It may be copied, and there is nothing to free.
#[repr(C)]
pub struct Av1Symbols {
    /// Private.
    pub state: [u64; 8],
}

const _: () = assert!(size_of::<Decoder<'_>>() <= size_of::<Av1Symbols>());

/// Starts to decode `size` bytes of a tile (AV1 8.2.2). If it `adapts`, each symbol updates its CDF.
///
/// A CDF is laid out as in dav1d. For N values it has `32768 - cdf[i]` for each `i` below N - 1, then
/// the counter, and then padding up to 2, 4, 8 or 16 words. Any data and any CDF give symbols in range.
///
/// # Safety
/// The data stays as it is while the decoder is used.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pelkit_av1_symbols_start(
    symbols: *mut Av1Symbols,
    data: *const u8,
    size: usize,
    adapts: bool,
) -> Status {
    // SAFETY: the caller's duty.
    guarded(|| unsafe {
        write("symbols", symbols.cast(), Decoder::new(array("data", data, size)?, adapts))
    })
}

/// # Safety
/// The decoder must have been started.
unsafe fn decoder<'a>(symbols: *mut Av1Symbols) -> &'a mut Decoder<'a> {
    // SAFETY: the caller's duty.
    unsafe { &mut *symbols.cast() }
}

/// `read_symbol`, for 2 to 16 `values`. Any other number counts as the nearest of those.
///
/// # Safety
/// The decoder has been started, and the CDF has its padding.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pelkit_av1_read_symbol(
    symbols: *mut Av1Symbols,
    cdf: *mut u16,
    values: usize,
) -> u32 {
    // SAFETY: the caller's duty.
    unsafe {
        match values {
            ..=2 => decoder(symbols).adaptive_bool(&mut *cdf.cast()).into(),
            3..=4 => decoder(symbols).symbol::<4>(&mut *cdf.cast(), values) as u32,
            5..=8 => decoder(symbols).symbol::<8>(&mut *cdf.cast(), values) as u32,
            _ => decoder(symbols).symbol::<16>(&mut *cdf.cast(), values) as u32,
        }
    }
}

/// A boolean that is true with this `probability`, out of 32768.
///
/// # Safety
/// The decoder has been started.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pelkit_av1_read_bool(symbols: *mut Av1Symbols, probability: u16) -> bool {
    // SAFETY: the caller's duty.
    unsafe { decoder(symbols) }.bool(probability)
}

/// `read_literal`. Of more than 32 bits it gives the last 32.
///
/// # Safety
/// The decoder has been started.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pelkit_av1_read_literal(symbols: *mut Av1Symbols, bits: u32) -> u32 {
    // SAFETY: the caller's duty.
    unsafe { decoder(symbols) }.literal(bits)
}

/// The sum of a coefficient's `coeff_br` symbols, from 0 to 12.
///
/// # Safety
/// The decoder has been started, and the CDF has 4 words.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pelkit_av1_read_high_token(
    symbols: *mut Av1Symbols,
    cdf: *mut u16,
) -> u32 {
    // SAFETY: the caller's duty.
    unsafe { decoder(symbols).high_token(&mut *cdf.cast()) as u32 }
}

/// `SymbolMaxBits`: the bits of the data that are left. A tile that takes it below -14 is damaged.
///
/// # Safety
/// The decoder has been started.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pelkit_av1_symbols_bits_left(symbols: *const Av1Symbols) -> i64 {
    // SAFETY: the caller's duty.
    unsafe { &*symbols.cast::<Decoder<'_>>() }.bits_left()
}
