//! `av1.mc` vectors.

use anyhow::{Context, Result, bail, ensure};
use pelkit::av1::{Filter, Filters, Kernels, Reference, Weights};
use pelkit::{Backend, BitDepth, Sample};
use serde::Deserialize;

use super::vector::{ReferenceField, Vector, expect_block};

#[derive(Deserialize)]
pub struct Mc {
    w: usize,
    h: usize,
    filter_x: String,
    filter_y: String,
    refs: Vec<ReferenceField>,
    weights: Option<[u32; 2]>,
    expect: Vec<u16>,
}

impl Vector for Mc {
    fn replay<S: Sample>(&self, depth: BitDepth, backend: Backend) -> Result<()> {
        let av1 = Kernels::<S>::with_backend(depth, backend)?;
        let filters = match (&*self.filter_x, &*self.filter_y) {
            ("bilinear", "bilinear") => Filters::BILINEAR,
            (x, y) => Filters::new(filter(x)?, filter(y)?),
        };
        let planes: Vec<_> =
            self.refs.iter().map(|field| field.plane.load::<S>(depth)).collect::<Result<_>>()?;
        let references: Vec<_> = planes
            .iter()
            .zip(&self.refs)
            .map(|(plane, field)| Ok(Reference::at_sixteenths(plane.view()?, field.x, field.y)))
            .collect::<Result<_>>()?;

        let size = (self.w, self.h);
        match references[..] {
            [only] => expect_block(size, &self.expect, |dst| Ok(av1.put(dst, &only, filters)?)),
            [first, second] => {
                let weights = weights(self.weights)?;
                expect_block(size, &self.expect, |dst| {
                    Ok(av1.compound(dst, &[first, second], filters, weights)?)
                })
                .context("fused")?;
                expect_block(size, &self.expect, |dst| {
                    let mut intermediates = [(); 2].map(|()| vec![0; self.expect.len()]);
                    av1.prep(&mut intermediates[0], self.w, self.h, &first, filters)?;
                    av1.prep(&mut intermediates[1], self.w, self.h, &second, filters)?;
                    Ok(av1.average(dst, &intermediates[0], &intermediates[1], weights)?)
                })
            }
            _ => bail!("refs has {} entries, not 1 or 2", references.len()),
        }
    }
}

fn filter(name: &str) -> Result<Filter> {
    Ok(match name {
        "regular" => Filter::Regular,
        "smooth" => Filter::Smooth,
        "sharp" => Filter::Sharp,
        _ => bail!(
            "the filter {name:?} is not regular, smooth, sharp, or bilinear in both directions"
        ),
    })
}

/// The `weights` field of a compound case.
pub fn weights(field: Option<[u32; 2]>) -> Result<Weights> {
    let [first, second] = field.unwrap_or([8, 8]);
    ensure!(
        first.checked_add(second) == Some(16),
        "the weights {first} and {second} do not sum to 16"
    );
    Ok(Weights::new(first)?)
}
