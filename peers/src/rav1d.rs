//! rav1d as a host: stock, without assembly, and as `integrations/rav1d` prepares it.

use std::cell::OnceCell;
use std::ffi::{c_uint, c_void};
use std::path::{Path, PathBuf};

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
        let built = build(side, None)?;
        if side != Side::Counted {
            // SAFETY: it was just built.
            return Ok(unsafe { load(&built, self.backend) }?.0);
        }
        // Under another name, the same library is loaded again, with statics of its own.
        let copy = tempfile::NamedTempFile::new_in(built.with_file_name(""))?;
        std::fs::copy(&built, &copy)?;
        type Observer = Option<fn(Table, Backend, &mut [*const c_void])>;
        // SAFETY: it was just built, by the same compiler as this program.
        unsafe {
            let (api, library) = load(copy.path(), self.backend)?;
            library.get::<*mut Observer>(b"PEERS_OBSERVER")?.write(Some(calls::count));
            Ok(api)
        }
    }
}

/// Builds one side as a shared library, for this machine or for a target.
pub fn build(side: Side, target: Option<&str>) -> Result<PathBuf> {
    const HEADERS: &str =
        concat!("-I", env!("CARGO_MANIFEST_DIR"), "/hosts/rav1d/include -I", env!("DAV1D_SOURCE"));
    let name = match side {
        Side::Stock => "stock",
        Side::Fallback => "fallback",
        Side::Ours | Side::Counted => "prepared",
    };
    write_prepared()?;
    let mut arguments = vec!["--example", name, "--features", name];
    arguments.extend(target.iter().flat_map(|target| ["--target", target]));
    let package = Path::new(cargo::ROOT).join("hosts/rav1d");
    cargo::build(&package, &arguments, &[("CFLAGS_aarch64_unknown_linux_gnu", HEADERS)])
}

/// Loads a library for good, and keeps it to a level.
///
/// # Safety
/// It must be one that [`build`] made, and not loaded yet.
pub unsafe fn load(path: &Path, level: Backend) -> Result<(Api, &'static Library)> {
    // SAFETY: the library is rav1d, whose functions have these types, and no decoder of it is open.
    unsafe {
        let library = &*Box::leak(Box::new(Library::new(path)?));
        library.get::<unsafe extern "C" fn(c_uint)>(b"dav1d_set_cpu_flags_mask")?(cpu_mask(level));
        Ok((Api::of(library)?, library))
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
