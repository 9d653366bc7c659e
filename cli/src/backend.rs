//! The choice of backend, from `--backend` and from the environment.

use anyhow::{Context, Result};
use pelkit::Backend;

use crate::output::warn;

#[derive(clap::Args)]
pub struct Backends {
    /// Use one backend instead of all that this CPU runs
    #[arg(long, value_name = "NAME", value_parser = available_backend)]
    backend: Option<Backend>,
}

impl Backends {
    pub fn list(&self) -> Vec<Backend> {
        self.backend.map_or_else(|| Backend::available().collect(), |backend| vec![backend])
    }
}

pub fn available_backend(name: &str) -> Result<Backend, pelkit::Error> {
    let backend: Backend = name.parse()?;
    if backend.is_available() {
        Ok(backend)
    } else {
        Err(pelkit::Error::BackendUnavailable(backend))
    }
}

/// The automatic choice. The library ignores a misspelt `PELKIT_BACKEND`, but a person should hear
/// of it.
pub fn automatic_backend() -> Result<Backend> {
    if let Some(name) = std::env::var_os("PELKIT_BACKEND").filter(|name| !name.is_empty()) {
        let name = name.to_string_lossy();
        let backend: Backend = name.parse().with_context(|| format!("PELKIT_BACKEND={name}"))?;
        if !backend.is_available() {
            warn(format_args!(
                "ignoring PELKIT_BACKEND: {}",
                pelkit::Error::BackendUnavailable(backend)
            ));
        }
    }
    Ok(Backend::best())
}
