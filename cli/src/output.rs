//! Standard output, standard error and the exit status.

use std::fmt::Display;
use std::io::{self, ErrorKind, Write};

use anyhow::{Context, Result};

/// The exit status. A later variant is the worse news.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verdict {
    Passed = 0,
    Mismatch = 1,
    BadInput = 2,
}

/// Prints a line of results. A reader that has left is no error, so the status keeps its meaning.
pub fn print(line: impl Display) -> Result<()> {
    match writeln!(io::stdout(), "{line}") {
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        written => written.context("cannot write to standard output"),
    }
}

/// Prints a line to standard error, where a failure could not be reported anyway.
pub fn warn(message: impl Display) {
    let _ = writeln!(io::stderr(), "pelkit: {message}");
}
