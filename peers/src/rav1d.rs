//! rav1d as a host: stock, without assembly, and as `integrations/rav1d` prepares it.

use std::cell::OnceCell;
use std::ffi::{c_uint, c_void};
use std::path::Path;

use anyhow::{Context, Result};
use libloading::Library;
use pelkit::Backend;
use pelkit_dav1d::Table;

use crate::av1::{Api, Host, Side, calls, cpu_mask};
use crate::cargo;

/// rav1d makes its tables once, so each side is a library of its own. None is ever unloaded.
pub struct Rav1d {
    backend: Backend,
    sides: [OnceCell<Api>; 4],
}

impl Rav1d {
    pub fn new(backend: Backend) -> Self {
        Self { backend, sides: Default::default() }
    }

    fn load(&self, side: Side) -> Result<Api> {
        let name = match side {
            Side::Stock => "stock",
            Side::Fallback => "fallback",
            Side::Ours | Side::Counted => "prepared",
        };
        write_prepared()?;
        let package = Path::new(cargo::ROOT).join("hosts/rav1d");
        let built = cargo::build(&package, &["--example", name, "--features", name])?;
        // Under another name, the same library is loaded again, with statics of its own.
        let copy = tempfile::NamedTempFile::new_in(built.with_file_name(""))?;
        if side == Side::Counted {
            std::fs::copy(&built, &copy)?;
        }
        // SAFETY: the library is rav1d, whose functions have these types. It was built by the same
        // compiler as this program, and no decoder of it is open yet.
        unsafe {
            let path = if side == Side::Counted { copy.path() } else { &built };
            let library = Box::leak(Box::new(Library::new(path)?));
            let set_mask =
                library.get::<unsafe extern "C" fn(c_uint)>(b"dav1d_set_cpu_flags_mask")?;
            set_mask(cpu_mask(self.backend));
            if side == Side::Counted {
                type Observer = Option<fn(Table, Backend, &mut [*const c_void])>;
                library.get::<*mut Observer>(b"PEERS_OBSERVER")?.write(Some(calls::count));
            }
            Api::of(library)
        }
    }
}

impl Host for Rav1d {
    fn has_fallback(&self) -> bool {
        true
    }

    fn select(&self, side: Side) -> Result<Api> {
        let cell = &self.sides[side as usize];
        if let Some(api) = cell.get() {
            return Ok(*api);
        }
        let api = self.load(side).context("cannot build rav1d")?;
        Ok(*cell.get_or_init(|| api))
    }
}

/// The prepared copy, with a way to see its tables.
fn write_prepared() -> Result<()> {
    const GLUE: &str = "src/pelkit/mod.rs";
    const FILLED: &str = "tables are dav1d's\");";
    let mut tree = prepare_rav1d::prepared()?;
    tree.replace(
        GLUE,
        1,
        FILLED,
        &format!("{FILLED}\n    observe(table, kernels.backend(), slots);"),
    )?;
    tree.0.entry(GLUE.into()).or_default().extend(include_bytes!("../hosts/rav1d/observer.rs"));
    tree.write(&Path::new(cargo::ROOT).join("target/rav1d-on-pelkit"))
}
