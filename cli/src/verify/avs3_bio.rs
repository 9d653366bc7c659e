//! `avs3.mc` and `avs3.bio` vectors.

use anyhow::{Context, Result, bail, ensure};
use pelkit::avs3::{Flow, Kernels, Prediction, Reference, Window};
use pelkit::{Backend, BitDepth, Plane, PlaneMut, Sample};
use serde::Deserialize;

use super::vector::{ReferenceField, Vector, expect_block, expect_equal};

#[derive(Deserialize)]
pub struct Mc {
    w: usize,
    h: usize,
    refs: Vec<ReferenceField>,
    expect: Vec<u16>,
}

#[derive(Deserialize)]
pub struct Bio {
    w: usize,
    h: usize,
    window: u32,
    refs: [ReferenceField; 2],
    expect: Vec<u16>,
    expect_flow: Option<Vec<FlowField>>,
}

#[derive(Deserialize)]
struct FlowField {
    x: i16,
    y: i16,
}

/// Calls `replay` with the references that the fields describe.
fn with_references<S: Sample, const N: usize>(
    fields: [&ReferenceField; N],
    depth: BitDepth,
    replay: impl FnOnce([Reference<'_, S>; N]) -> Result<()>,
) -> Result<()> {
    let planes: Vec<_> =
        fields.iter().map(|field| field.plane.load::<S>(depth)).collect::<Result<_>>()?;
    let views: Vec<_> = planes.iter().map(|plane| plane.view()).collect::<Result<_>>()?;
    replay(std::array::from_fn(|n| Reference::at_quarters(views[n], fields[n].x, fields[n].y)))
}

impl Vector for Mc {
    fn replay<S: Sample>(&self, depth: BitDepth, backend: Backend) -> Result<()> {
        let (avs3, size) = (Kernels::<S>::with_backend(depth, backend)?, (self.w, self.h));
        match &self.refs[..] {
            [only] => with_references([only], depth, |[only]| {
                expect_block(size, &self.expect, |dst| Ok(avs3.put(dst, &only)?))
            }),
            [first, second] => with_references([first, second], depth, |both| {
                expect_block(size, &self.expect, |dst| Ok(avs3.average(dst, &both)?))
            }),
            refs => bail!("refs has {} entries, not 1 or 2", refs.len()),
        }
    }
}

impl Vector for Bio {
    fn replay<S: Sample>(&self, depth: BitDepth, backend: Backend) -> Result<()> {
        let (avs3, window) =
            (Kernels::<S>::with_backend(depth, backend)?, Window::new(self.window)?);
        with_references(self.refs.each_ref(), depth, |references| {
            self.expect(|dst, flow| Ok(avs3.bio(dst, &references, window, Some(flow))?))?;
            self.expect(|dst, flow| in_two_steps(&avs3, dst, &references, window, flow))
                .context("in two steps")
        })
    }
}

impl Bio {
    /// Compares the samples and the flow that `predict` writes.
    fn expect<S: Sample>(
        &self,
        predict: impl FnOnce(&mut PlaneMut<'_, S>, &mut [Flow]) -> Result<()>,
    ) -> Result<()> {
        let mut flow = vec![Flow { x: i16::MIN, y: i16::MIN }; self.expect.len() / 16];
        expect_block((self.w, self.h), &self.expect, |dst| predict(dst, &mut flow))?;
        let Some(expected) = &self.expect_flow else { return Ok(()) };
        ensure!(
            expected.len() == flow.len(),
            "expect_flow has {} vectors, not {}",
            expected.len(),
            flow.len()
        );
        flow.iter().zip(expected).enumerate().try_for_each(|(index, (found, expected))| {
            expect_equal(
                format_args!("the flow of cluster {index}"),
                (found.x, found.y),
                (expected.x, expected.y),
            )
        })
    }
}

fn in_two_steps<S: Sample>(
    avs3: &Kernels<S>,
    dst: &mut PlaneMut<'_, S>,
    references: &[Reference<'_, S>; 2],
    window: Window,
    flow: &mut [Flow],
) -> Result<()> {
    let (width, height, area) = (dst.width(), dst.height(), dst.width() * dst.height());
    let mut buffers = [(); 2].map(|()| (vec![S::default(); area], vec![0; area], vec![0; area]));
    let mut predictions = Vec::new();
    for ((samples, x, y), reference) in buffers.iter_mut().zip(references) {
        avs3.gradients(
            &mut PlaneMut::new(samples, width, height, width as isize)?,
            [x, y],
            width,
            reference,
        )?;
        predictions.push(Prediction::new(
            Plane::new(samples, width, height, width as isize)?,
            [x, y],
            width,
        )?);
    }
    Ok(avs3.refine(dst, &[predictions[0], predictions[1]], window, Some(flow))?)
}
