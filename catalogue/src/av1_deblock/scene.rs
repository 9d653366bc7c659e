//! A piece of a coded picture: square transform blocks, each flat or textured, and each a little off
//! its neighbours' brightness.

use super::inputs::Inputs;
use crate::{Content, Generator, Random};

/// As many as a 64x64 superblock's luma has.
pub(super) const LINES: usize = 16;
/// The cells before the first line, so that blocks end there.
const LEAD: usize = 8;
/// In cells.
const LARGEST: usize = 8;

#[derive(Clone, Copy, Default)]
struct Block {
    /// In cells.
    side: usize,
    brightness: i32,
    texture: i32,
    level: u8,
}

/// Percentages of blocks.
#[derive(Clone, Copy)]
pub(super) struct Odds {
    pub split: i32,
    pub flat: i32,
}

fn divide(
    grid: &mut [Vec<Block>],
    [across, along]: [usize; 2],
    side: usize,
    odds: Odds,
    random: &mut Random,
) {
    let Odds { split, flat } = odds;
    if side > 1 && random.between(0, 99) < if side == 2 { split / 2 } else { split } {
        for [a, b] in [[0, 0], [0, 1], [1, 0], [1, 1]] {
            divide(grid, [across + a * side / 2, along + b * side / 2], side / 2, odds, random);
        }
        return;
    }
    let is_object = random.between(0, 9) == 0;
    let block = Block {
        side,
        brightness: 100 + random.between(-4, 4) + 70 * i32::from(is_object),
        texture: if random.between(0, 99) < flat { 0 } else { 1 << random.between(1, 4) },
        level: random.between(12, 28) as u8,
    };
    grid[across..][..side].iter_mut().for_each(|row| row[along..][..side].fill(block));
}

pub(super) fn inputs(cells: usize, is_luma: bool, odds: Odds, generator: &mut Generator) -> Inputs {
    let mut grid = vec![vec![Block::default(); cells]; LEAD + LINES + LARGEST];
    for across in (0..grid.len()).step_by(LARGEST) {
        for along in (0..cells).step_by(LARGEST) {
            divide(&mut grid, [across, along], LARGEST, odds, &mut generator.random);
        }
    }
    let mut masks = vec![[0; 3]; LINES];
    for (line, masks) in masks.iter_mut().enumerate() {
        for (cell, (block, previous)) in
            grid[LEAD + line].iter().zip(&grid[LEAD + line - 1]).enumerate()
        {
            let length = block.side.min(previous.side).min(if is_luma { 4 } else { 2 });
            masks[length.ilog2() as usize] |= u32::from(line % block.side == 0) << cell;
        }
    }
    let one = 1 << (generator.depth.bits() - 8);
    let mut sample = |across: usize, along: usize| {
        let Block { brightness, texture, .. } = grid[across / 4][along / 4];
        match generator.content {
            Content::Illegal => generator.random.between(0, 0xffff),
            _ => brightness * one + generator.random.between(0, (texture + 1) * one),
        }
    };
    let samples = (4 * LEAD - 8..4 * grid.len())
        .map(|across| (0..4 * cells).map(|along| sample(across, along)).collect())
        .collect();
    let levels = grid[LEAD - 1..].iter().map(|row| row.iter().map(|block| block.level).collect());
    Inputs { samples, levels: levels.collect(), masks }
}
