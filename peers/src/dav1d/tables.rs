//! Fills one of dav1d's tables for an entrant.

use pelkit_catalogue::Buffer;
use pelkit_dav1d::Table;

use super::initialisers::{fill_with_ours, fill_with_theirs, limit_to};
use super::symbols::SymbolTable;
use crate::entrant::Entrant;

pub fn symbol_table(entrant: Entrant) -> SymbolTable {
    // SAFETY: the array is that table's layout.
    unsafe { filled(Table::Symbols, entrant) }
}

/// # Safety
/// `T` must be the table's layout, with no function pointer in a slot that the entrant leaves null.
pub(super) unsafe fn filled<T>(table: Table, Entrant { is_ours, backend, depth }: Entrant) -> T {
    let mut slots = vec![std::ptr::null(); table.slots()];
    assert_eq!(size_of_val(&slots[..]), size_of::<T>());
    limit_to(backend);
    let fill = if is_ours { fill_with_ours } else { fill_with_theirs };
    fill(table, &mut slots, backend, depth);
    // SAFETY: the caller's duty.
    unsafe { slots.as_ptr().cast::<T>().read() }
}

pub fn byte_stride<T>(buffer: Buffer<T>) -> isize {
    buffer.stride * size_of::<T>() as isize
}
