//! The built-in clip: a textured landscape under a camera that pans, zooms and rotates.
//!
//! It uses integers only, so that it is the same on every CPU.

use pelkit::{BitDepth, Sample, Subsampling};

use super::{Format, Frame};

pub const FORMAT: Format = Format {
    width: 480,
    height: 272,
    depth: BitDepth::Eight,
    chroma: Some(Subsampling::CHROMA_420),
    is_full_range: false,
};
pub const DEFAULT_LENGTH: usize = 8;

/// Positions and fractions have 16 bits after the point.
const ONE: i64 = 1 << 16;

pub fn frame<S: Sample>(index: usize) -> Frame<S> {
    // The camera turns back every 32 frames, so a clip of any length stays in view.
    let time = (index % 64).min(64 - index % 64) as i64;
    // Each frame adds about 1.2% of zoom and 0.9 degrees.
    let (cos, sin) = (0..time).fold((ONE, 0), |(cos, sin), _| {
        ((cos * 64_740 - sin * 1020) >> 16, (sin * 64_740 + cos * 1020) >> 16)
    });
    Frame::from_fn(FORMAT, |plane, x, y| {
        let scale = if plane == 0 { 1 } else { 2 };
        let x = (scale * x) as i64 - FORMAT.width as i64 / 2;
        let y = (scale * y) as i64 - FORMAT.height as i64 / 2;
        let (u, v) = (cos * x - sin * y + time * 150_000, sin * x + cos * y + time * 45_000);
        S::truncate(landscape(plane, u, v).clamp(16, 235) as i32)
    })
}

fn landscape(plane: usize, u: i64, v: i64) -> i64 {
    let layer = |seed: u64, log2_cell: u32| noise(seed, u >> log2_cell, v >> log2_cell) - ONE / 2;
    // A steep ramp where the height crosses zero makes coasts with sharp edges.
    let land = (40 * (layer(1, 6) + layer(2, 4) / 4)).clamp(-ONE / 2, ONE / 2);
    let value = match plane {
        0 => 60 * land + 70 * layer(3, 5) + 45 * layer(4, 3) + 30 * layer(5, 2),
        1 => -50 * land + 20 * layer(6, 5),
        _ => 14 * land + 30 * layer(7, 5),
    };
    128 + (value >> 16)
}

/// Smooth noise from 0 to 1, with a random value at each whole position.
fn noise(seed: u64, u: i64, v: i64) -> i64 {
    let corner = |right: i64, down: i64| {
        let key = (((u >> 16) + right) << 32) ^ (((v >> 16) + down) & 0xffff_ffff);
        (xxhash_rust::xxh3::xxh3_64_with_seed(&key.to_le_bytes(), seed) >> 48) as i64
    };
    let blend = |from: i64, to: i64, position: i64| {
        let t = position & (ONE - 1);
        from + (((to - from) * ((t * t * (3 * ONE - 2 * t)) >> 32)) >> 16)
    };
    blend(blend(corner(0, 0), corner(1, 0), u), blend(corner(0, 1), corner(1, 1), u), v)
}
