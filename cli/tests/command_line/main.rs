//! The `pelkit` command, run as a user runs it.

mod checksum;
mod run;
mod support;
mod verify;
mod y4m;
