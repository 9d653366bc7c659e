/// If `peers` sets this, it sees each table once that is filled. Decoding itself is not changed.
#[no_mangle]
static mut PEERS_OBSERVER: Option<fn(Table, pelkit::Backend, &mut [*const c_void])> = None;

fn observe(table: Table, level: pelkit::Backend, slots: &mut [*const c_void]) {
    // SAFETY: it is only set before any decoder is opened.
    if let Some(observer) = unsafe { PEERS_OBSERVER } {
        observer(table, level, slots);
    }
}
