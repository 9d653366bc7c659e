//! Blocks of bytes on the heap, or between two pages that fault when touched.

use std::alloc::{self, Layout};
use std::slice;

/// Bytes that start on a cache line. They never move, so pointers into them stay valid.
pub(crate) struct Memory {
    start: *mut u8,
    length: usize,
    is_guarded: bool,
}

impl Memory {
    /// At least `length` bytes, all set to `fill`. Only Unix has guard pages.
    pub fn new(length: usize, is_guarded: bool, fill: u8) -> Self {
        let memory = if is_guarded {
            Self::guarded(length)
        } else {
            // SAFETY: the layout is not empty.
            let start = unsafe { alloc::alloc(Self::layout(length)) };
            assert!(!start.is_null(), "out of memory");
            Self { start, length, is_guarded }
        };
        // SAFETY: the bytes were just allocated.
        unsafe { memory.start.write_bytes(fill, memory.length) };
        memory
    }

    pub fn start(&self) -> *mut u8 {
        self.start
    }

    pub fn bytes(&self) -> &[u8] {
        // SAFETY: the bytes are allocated and initialised.
        unsafe { slice::from_raw_parts(self.start, self.length) }
    }

    pub fn restore(&mut self, bytes: &[u8]) {
        // SAFETY: as for `bytes`, and `self` is borrowed exclusively.
        unsafe { slice::from_raw_parts_mut(self.start, self.length) }.copy_from_slice(bytes);
    }

    fn layout(length: usize) -> Layout {
        Layout::from_size_align(length.max(1), 64).expect("a case's buffer is small")
    }

    #[cfg(unix)]
    fn guarded(length: usize) -> Self {
        let (page, flags) = (page_size(), libc::MAP_PRIVATE | libc::MAP_ANON);
        let length = length.next_multiple_of(page);
        // SAFETY: a new anonymous mapping, of which all but the first and last page is opened.
        unsafe {
            let mapping =
                libc::mmap(std::ptr::null_mut(), length + 2 * page, libc::PROT_NONE, flags, -1, 0);
            assert_ne!(mapping, libc::MAP_FAILED, "out of memory");
            let start = mapping.byte_add(page);
            assert_eq!(libc::mprotect(start, length, libc::PROT_READ | libc::PROT_WRITE), 0);
            Self { start: start.cast(), length, is_guarded: true }
        }
    }

    #[cfg(not(unix))]
    fn guarded(_length: usize) -> Self {
        panic!("guard pages need Unix")
    }
}

impl Drop for Memory {
    fn drop(&mut self) {
        // SAFETY: each branch undoes its own kind of allocation, with the same size.
        unsafe {
            if !self.is_guarded {
                alloc::dealloc(self.start, Self::layout(self.length));
            } else {
                #[cfg(unix)]
                libc::munmap(self.start.sub(page_size()).cast(), self.length + 2 * page_size());
            }
        }
    }
}

#[cfg(unix)]
fn page_size() -> usize {
    // SAFETY: a query with no side effects.
    unsafe { libc::sysconf(libc::_SC_PAGESIZE) as usize }
}
