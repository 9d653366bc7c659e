//! `av1.deblock`: a coarsely quantised frame, filtered at the best level for each plane.

use anyhow::Result;
use pelkit::av1::deblock::{Cell, CellMap, Kernels};
use pelkit::{Backend, Sample};

use crate::clip::{Frame, Picture};
use crate::run::distortion::{cheapest, squared_error};
use crate::run::plan::Plan;
use crate::run::quantise::degrade;
use crate::run::scene::Scene;

/// The side of the quantiser's transform.
const SIDE: usize = 8;
const LEVELS: [u8; 8] = [0, 4, 8, 12, 16, 24, 32, 48];

struct Deblocking<S> {
    degraded: Frame<S>,
    /// The cells of each plane.
    cells: Vec<Vec<Cell>>,
}

pub fn plan<'a, S: Sample>(scene: &'a Scene<'a, S>) -> Result<Box<dyn Plan<S> + 'a>> {
    let (source, degraded) = (scene.current, degrade(scene.current));
    let kernels = Kernels::with_backend(source.format.depth, scene.backend)?;
    let mut cells = Vec::new();
    for (plane, (source, degraded)) in source.planes.iter().zip(&degraded.planes).enumerate() {
        let visible = source.visible();
        let count = visible.width().div_ceil(4) * visible.height().div_ceil(4);
        let at_level = |level| Cell::new(SIDE, SIDE, [level; 2]).map(|cell| vec![cell; count]);
        let level = cheapest(LEVELS, |level| {
            let mut filtered = degraded.clone();
            filter(&kernels, &mut filtered, plane, &at_level(level)?)?;
            Ok(squared_error(visible.rows(), filtered.visible().rows()))
        })?;
        cells.push(at_level(level)?);
    }
    Ok(Box::new(Deblocking { degraded, cells }))
}

fn filter<S: Sample>(
    kernels: &Kernels<S>,
    picture: &mut Picture<S>,
    plane: usize,
    cells: &[Cell],
) -> Result<()> {
    let (width, height) = (picture.visible().width(), picture.visible().height());
    let map = if plane == 0 { CellMap::luma } else { CellMap::chroma }(width, height, cells, 0)?;
    Ok(kernels.filter_plane(&mut picture.padded_mut(), &map)?)
}

impl<S: Sample> Plan<S> for Deblocking<S> {
    fn predict(&self, backend: Backend, output: &mut Frame<S>) -> Result<()> {
        let kernels = Kernels::with_backend(output.format.depth, backend)?;
        for (plane, picture) in output.planes.iter_mut().enumerate() {
            let degraded = self.degraded.planes[plane].padded();
            picture
                .padded_mut()
                .rows_mut()
                .zip(degraded.rows())
                .for_each(|(to, from)| to.copy_from_slice(from));
            filter(&kernels, picture, plane, &self.cells[plane])?;
        }
        Ok(())
    }

    fn before(&self) -> Option<&Frame<S>> {
        Some(&self.degraded)
    }
}
