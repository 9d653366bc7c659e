//! `hevc.intra`: each block, in coding order, from those before it in the source, by its best mode.

use anyhow::Result;
use pelkit::hevc::{Availability, Block, BlockSize, Kernels, Mode, References, Settings};
use pelkit::{Backend, Sample, Subsampling};

use crate::clip::{BLOCK, Format, Frame, Picture};
use crate::run::distortion::{cheapest, trial};
use crate::run::plan::Plan;
use crate::run::scene::Scene;

/// The luma side of a coding unit. Four make a coding tree unit.
const SIDE: usize = BLOCK / 2;
/// The side of the units that availability is kept in.
const UNIT: usize = 4;

struct Decision {
    position: (usize, usize),
    block: Block,
    mode: Mode,
}

struct Decisions<'a, S> {
    source: &'a Frame<S>,
    planes: Vec<Vec<Decision>>,
}

pub fn plan<'a, S: Sample>(scene: &'a Scene<'a, S>) -> Result<Box<dyn Plan<S> + 'a>> {
    let source = scene.current;
    let hevc = Kernels::<S>::with_backend(source.format.depth, scene.backend)?;
    let mut references = References::new();
    let plan_plane = |(index, picture): (usize, &Picture<S>)| {
        let (plane, size) = (picture.padded(), BlockSize::new(picture.scale((SIDE, SIDE)).0)?);
        let mut coded = Coded::new(plane.width(), plane.height());
        let decide = |position @ (x, y)| {
            let block = Block::new(x, y, size, coded.add(position, size.side()));
            hevc.prepare(&mut references, &plane, &block, settings(index, picture))?;
            let original = plane.crop(x, y, size.side(), size.side())?;
            let mode = cheapest(Mode::all(), |mode| {
                trial(original, |dst| hevc.predict(dst, &references, mode))
            })?;
            Ok(Decision { position, block, mode })
        };
        coding_order(source.format, picture).map(decide).collect()
    };
    let planes = source.planes.iter().enumerate().map(plan_plane).collect::<Result<_>>()?;
    Ok(Box::new(Decisions { source, planes }))
}

fn settings<S>(plane: usize, picture: &Picture<S>) -> Settings {
    match (plane, picture.subsampling) {
        (0, _) => Settings::LUMA,
        (_, Subsampling::NONE) => Settings::CHROMA_444,
        _ => Settings::CHROMA_SUBSAMPLED,
    }
}

/// The positions of a plane's blocks: Z order within each tree. A 4:2:2 unit is two squares.
fn coding_order<S: Sample>(
    format: Format,
    picture: &Picture<S>,
) -> impl Iterator<Item = (usize, usize)> {
    let (width, height) = picture.scale((SIDE, SIDE));
    format
        .blocks(BLOCK)
        .flat_map(|(x, y)| [(x, y), (x + SIDE, y), (x, y + SIDE), (x + SIDE, y + SIDE)])
        .map(|unit| picture.scale(unit))
        .flat_map(move |(x, y)| (y..y + height).step_by(width).map(move |y| (x, y)))
}

/// Which units of a plane have been coded, by row.
struct Coded(Vec<Vec<bool>>);

impl Coded {
    fn new(width: usize, height: usize) -> Self {
        Self(vec![vec![false; width / UNIT]; height / UNIT])
    }

    fn has(&self, x: usize, y: usize) -> bool {
        self.0.get(y).and_then(|row| row.get(x)) == Some(&true)
    }

    /// Marks a block as coded, and returns which of its neighbours came before it.
    fn add(&mut self, (x, y): (usize, usize), side: usize) -> Availability {
        let [x, y, side] = [x, y, side].map(|samples| samples / UNIT);
        let (before_x, before_y) = (x.wrapping_sub(1), y.wrapping_sub(1));
        let left = (y..y + 2 * side).take_while(|&y| self.has(before_x, y)).count();
        let above = (x..x + 2 * side).take_while(|&x| self.has(x, before_y)).count();
        self.0[y..y + side].iter_mut().for_each(|row| row[x..x + side].fill(true));
        Availability::from_counts(UNIT * left, self.has(before_x, before_y), UNIT * above)
    }
}

impl<S: Sample> Plan<S> for Decisions<'_, S> {
    fn predict(&self, backend: Backend, output: &mut Frame<S>) -> Result<()> {
        let hevc = Kernels::<S>::with_backend(output.format.depth, backend)?;
        let mut references = References::new();
        for (index, (picture, decisions)) in output.planes.iter_mut().zip(&self.planes).enumerate()
        {
            let (source, settings) = (self.source.planes[index].padded(), settings(index, picture));
            let mut plane = picture.padded_mut();
            for Decision { position: (x, y), block, mode } in decisions {
                hevc.prepare(&mut references, &source, block, settings)?;
                let side = references.size().side();
                hevc.predict(&mut plane.crop(*x, *y, side, side)?, &references, *mode)?;
            }
        }
        Ok(())
    }
}
