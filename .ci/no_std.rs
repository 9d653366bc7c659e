//! A program without the standard library. Its own panic handler would clash with that of `std`.

#![no_std]
#![no_main]

#[cfg(av1)]
use pelkit::av1::Kernels;
#[cfg(avs3)]
use pelkit::avs3::Kernels;
#[cfg(hevc)]
use pelkit::hevc::Kernels;

#[unsafe(no_mangle)]
extern "C" fn main() -> i32 {
    core::hint::black_box(Kernels::<u8>::new(pelkit::BitDepth::Eight)).is_err().into()
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {}
}

/// The prebuilt `core` names these, though nothing unwinds here.
#[unsafe(no_mangle)]
extern "C" fn rust_eh_personality() {}
#[unsafe(no_mangle)]
extern "C" fn _Unwind_Resume() {}
