//! Counts the calls of our entries, by putting a thunk in front of each.

use std::collections::BTreeMap;
use std::ffi::c_void;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicPtr, AtomicU64};
use std::sync::{Mutex, MutexGuard, PoisonError};

use pelkit_dav1d::{Backend, Table};

use super::entries;

const THUNKS: usize = 4096;
const THUNK_BYTES: usize = 32;

/// A thunk's count, and where it goes on to.
#[repr(C)]
struct Counter(AtomicU64, AtomicPtr<c_void>);

static COUNTERS: [Counter; THUNKS] =
    [const { Counter(AtomicU64::new(0), AtomicPtr::new(std::ptr::null_mut())) }; THUNKS];

struct Seen {
    /// The family of each thunk that is in use.
    families: Vec<&'static str>,
    tables: Vec<Table>,
}

fn seen() -> MutexGuard<'static, Seen> {
    static SEEN: Mutex<Seen> = Mutex::new(Seen { families: Vec::new(), tables: Vec::new() });
    SEEN.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Thunks leave every argument as it is, so one kind serves every signature.
macro_rules! thunks {
    ($($instruction:literal),+) => {
        std::arch::global_asm!(
            ".pushsection .text", ".balign {BYTES}", ".globl peers_thunks", "peers_thunks:",
            ".set at, 0", ".rept {THUNKS}", $($instruction,)+
            ".balign {BYTES}", ".set at, at + 16", ".endr", ".popsection",
            counters = sym COUNTERS, BYTES = const THUNK_BYTES, THUNKS = const THUNKS,
        );
    };
}
#[cfg(target_arch = "x86_64")]
thunks!("lea r11, [rip + {counters} + at]", "lock inc qword ptr [r11]", "jmp qword ptr [r11 + 8]");
#[cfg(target_arch = "aarch64")]
thunks!(
    "adrp x16, {counters} + at",
    "add x16, x16, :lo12:{counters} + at",
    "2: ldxr x17, [x16]",
    "add x17, x17, 1",
    "stxr w9, x17, [x16]",
    "cbnz w9, 2b",
    "ldr x17, [x16, 8]",
    "br x17"
);

unsafe extern "C" {
    static peers_thunks: [[u8; THUNK_BYTES]; THUNKS];
}

/// Has the calls of our entries in a filled table counted.
pub fn count(table: Table, level: Backend, slots: &mut [*const c_void]) {
    let Seen { families, tables } = &mut *seen();
    tables.push(table);
    for (slot, (_, family)) in slots.iter_mut().zip(entries::slots(table, level)) {
        let Some(family) = family else { continue };
        let in_use = &COUNTERS[..families.len()];
        let known = in_use.iter().position(|counter| counter.1.load(Relaxed) == slot.cast_mut());
        let thunk = known.unwrap_or_else(|| {
            COUNTERS[families.len()].1.store(slot.cast_mut(), Relaxed);
            families.push(family);
            families.len() - 1
        });
        *slot = (&raw const peers_thunks).wrapping_byte_add(thunk * THUNK_BYTES).cast();
    }
}

/// The calls of each family since this was last asked.
pub fn take() -> BTreeMap<&'static str, u64> {
    let mut calls = BTreeMap::new();
    for (family, counter) in seen().families.iter().zip(&COUNTERS) {
        *calls.entry(*family).or_default() += counter.0.swap(0, Relaxed);
    }
    calls
}

/// The entries that the counted side left to the host's own code.
pub fn own_entries(level: Backend) -> Vec<&'static str> {
    entries::own(&seen().tables, level)
}
