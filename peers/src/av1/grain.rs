//! `peers grain`: decodes with the grain off, applies ours by the safe call, and compares that with the
//! grain on.

use std::path::Path;

use anyhow::{Result, ensure};
use pelkit::av1::grain::{Grain, Kernels};
use pelkit::{Backend, BitDepth, PlaneMut, Sample};

use super::decoder::Decoder;
use super::host::{Host, Side};
use super::picture::Picture;
use super::stream::read_packets;

pub fn check(host: &dyn Host, path: &Path) -> Result<()> {
    let (packets, api) = (read_packets(path)?, host.select(Side::Stock)?);
    let bytes = |picture: &Picture| picture.rows().flatten().copied().collect::<Vec<u8>>();
    let (mut expected, mut results, mut changed) = (Vec::new(), Vec::new(), 0);
    Decoder::open(api, 1, |_| ())?.decode(&packets, |picture| expected.push(bytes(picture)))?;
    Decoder::open(api, 1, |settings| settings.apply_grain = 0)?.decode(&packets, |picture| {
        let expected = &expected[results.len()];
        changed += usize::from(bytes(picture) != *expected);
        results.push(Backend::available().try_for_each(|backend| {
            let ours = match picture.bits() {
                8 => with_grain::<u8>(picture, backend)?,
                _ => with_grain::<u16>(picture, backend)?,
            };
            ensure!(ours == *expected, "picture {} differs on {backend}", results.len());
            Ok(())
        }));
    })?;
    results.into_iter().collect::<Result<()>>()?;
    ensure!(changed > 0, "the stream has no grain");
    println!("{}: {changed} pictures with grain match", path.display());
    Ok(())
}

fn with_grain<S: Sample>(picture: &Picture, backend: Backend) -> Result<Vec<u8>> {
    let (kernels, mut grain) =
        (Kernels::<S>::with_backend(BitDepth::new(picture.bits())?, backend)?, Grain::new());
    kernels.prepare(&mut grain, &picture.grain(), picture.chroma())?;
    let src = picture.planes::<S>()?;
    let mut samples: Vec<_> =
        src.iter().map(|plane| vec![S::default(); plane.width() * plane.height()]).collect();
    let views = samples.iter_mut().zip(&src).map(|(samples, plane)| {
        PlaneMut::new(samples, plane.width(), plane.height(), plane.width() as isize)
    });
    kernels.apply(&mut views.collect::<Result<Vec<_>, _>>()?, &src, &grain, 0)?;
    let to_bytes = |sample: S| u16::to_le_bytes(sample.into()).into_iter().take(size_of::<S>());
    Ok(samples.into_iter().flatten().flat_map(to_bytes).collect())
}
