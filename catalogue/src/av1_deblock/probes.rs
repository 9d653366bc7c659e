//! A line whose samples lie on each threshold of the filters' choice, or just past it.

use super::inputs::Inputs;
use crate::{Content, Generator, Random};

pub(super) fn inputs(
    cells: usize,
    sharpness: u32,
    longest: usize,
    generator: &mut Generator,
) -> Inputs {
    let content = generator.content;
    let mut masks = [0; 3];
    let mut levels = vec![vec![0; cells]; 2];
    let mut samples = vec![Vec::new(); 16];
    for cell in 0..cells {
        let random = &mut generator.random;
        // A cell may have no filter, or a shorter one as well.
        for (length, mask) in masks[..=longest].iter_mut().enumerate() {
            let odds = if length == longest { 2 } else { 1 };
            *mask |= u32::from(random.between(0, odds) > 0) << cell;
        }
        for side in &mut levels {
            side[cell] = match (content, random.between(0, 5)) {
                (_, 0) => 0,
                (Content::Illegal, _) => random.between(0, 255),
                (Content::Random, _) => random.between(1, 63),
                _ => random.between(60, 63),
            } as u8;
        }
        let level = if levels[1][cell] == 0 { levels[0][cell] } else { levels[1][cell] };
        for _ in 0..4 {
            let profile = profile(level.into(), sharpness as i32, generator);
            samples.iter_mut().zip(profile).for_each(|(row, sample)| row.push(sample));
        }
    }
    Inputs { samples, levels, masks: vec![masks] }
}

/// The 16 samples across an edge.
fn profile(level: i32, sharpness: i32, generator: &mut Generator) -> [i32; 16] {
    let (one, max) = (1 << (generator.depth.bits() - 8), i32::from(generator.depth.max_sample()));
    if generator.content == Content::Illegal || generator.random.between(0, 15) == 0 {
        return [0; 16].map(|_| generator.value(0, max, true));
    }
    let ceiling = if sharpness == 0 { 63 } else { 9 - sharpness };
    let limit = (level >> ((sharpness + 3) / 4)).clamp(1, ceiling);
    let blimit = (2 * (level + 2) + limit) * one;
    let (p0, content) = (generator.value(0, max, true), generator.content);
    let random = &mut generator.random;
    let kind = random.between(0, 5);
    let [p, q] = [(); 2].map(|()| side(kind, [one, limit * one, (level >> 4) * one], random));

    let towards_middle = if p0 > max / 2 { -1 } else { 1 };
    let cost = |step: i32| 2 * step + (p[1] - q[1] - towards_middle * step).abs() / 2;
    let largest = (0..blimit).take_while(|&step| cost(step) <= blimit).last().unwrap_or(0);
    let step = match random.between(0, 3) {
        0 => largest + random.between(0, 1),
        1 => random.between(0, largest.min(4 * one)),
        _ => random.between(0, largest),
    };
    // Clipping would spoil the shape at the very end of the range.
    let inset = if content == Content::Random { 0 } else { random.between(0, 1) * one };
    let p0 = p0 + towards_middle * inset;
    let q0 = p0 + towards_middle * step;
    let mut profile =
        std::array::from_fn(|i| if i < 8 { p0 + p[7 - i] } else { q0 + q[i - 8] }.clamp(0, max));
    if random.between(0, 1) == 0 {
        profile.reverse();
    }
    profile
}

/// How the samples on one side differ from the first.
fn side(kind: i32, [one, limit, thresh]: [i32; 3], random: &mut Random) -> [i32; 8] {
    let mut sign = || 2 * random.between(0, 1) - 1;
    let (direction, signs) = (sign(), [(); 8].map(|()| sign()));
    let mut side = [0; 8];
    for i in 1..8 {
        side[i] = match kind {
            0 => direction * one,
            1 | 2 => random.between(-one, one),
            3 => side[i - 1] + signs[i] * thresh,
            4 => side[i - 1] + direction * limit,
            _ => side[i - 1] + random.between(-limit, limit),
        };
    }
    if random.between(0, 2) == 0 {
        let spoilt = random.between(1, 7) as usize;
        side[spoilt] += side[spoilt].signum();
    }
    side
}
