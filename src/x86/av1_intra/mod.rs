//! AV1 intra prediction: x86's steps of the common kernels, and AVX-512's own directional modes.

mod directional;
mod lines;
mod operations;
mod permute;
mod recursive;
