//! Runs CDEF over a 4:2:0 frame in bands on rayon's threads, and checks it against one thread.

use pelkit::av1::{CdefFrame, CdefPreset, Kernels};
use pelkit::{BitDepth, Error, Plane, PlaneMut, Subsampling};
use rayon::prelude::*;

const WIDTH: usize = 1920;
const HEIGHT: usize = 1080;
/// Luma rows to a band. Any multiple of 8 will do.
const BAND: usize = 64;

fn view(samples: &[u8], width: usize) -> Result<Plane<'_, u8>, Error> {
    Plane::new(samples, width, samples.len() / width, width as isize)
}

fn view_mut(samples: &mut [u8], width: usize) -> Result<PlaneMut<'_, u8>, Error> {
    PlaneMut::new(samples, width, samples.len() / width, width as isize)
}

fn views_mut([y, u, v]: [&mut [u8]; 3]) -> Result<[PlaneMut<'_, u8>; 3], Error> {
    Ok([view_mut(y, WIDTH)?, view_mut(u, WIDTH / 2)?, view_mut(v, WIDTH / 2)?])
}

fn main() -> Result<(), Error> {
    // A decoder has these from the deblocking filter and the frame's header.
    let deblocked = [1, 4, 4].map(|ratio| {
        (0..WIDTH * HEIGHT / ratio).map(|i| (120 + i % 7 + i % 11) as u8).collect::<Vec<_>>()
    });
    let presets = [CdefPreset { y_primary: 6, y_secondary: 2, uv_primary: 3, uv_secondary: 1 }];
    let index = vec![0; WIDTH.div_ceil(64) * HEIGHT.div_ceil(64)];
    let skip = vec![false; WIDTH / 8 * (HEIGHT / 8)];

    let [y, u, v] = &deblocked;
    let (y, u, v) = (view(y, WIDTH)?, view(u, WIDTH / 2)?, view(v, WIDTH / 2)?);
    let frame = CdefFrame::new(y, 5, &presets, &index, &skip)?;
    let frame = frame.with_chroma(u, v, Subsampling::CHROMA_420)?;
    let av1 = Kernels::<u8>::new(BitDepth::Eight)?;

    // Each thread reads the whole frame and writes only its own rows.
    let mut threaded = deblocked.each_ref().map(|plane| vec![0; plane.len()]);
    let [y, u, v] = &mut threaded;
    let (luma, chroma) = (WIDTH * BAND, WIDTH * BAND / 4);
    let bands = (y.par_chunks_mut(luma), u.par_chunks_mut(chroma), v.par_chunks_mut(chroma));
    bands.into_par_iter().enumerate().try_for_each(|(band, (y, u, v))| {
        av1.cdef_band(&mut views_mut([y, u, v])?, &frame, band * BAND)
    })?;

    let mut whole = deblocked.clone();
    av1.cdef_frame(&mut views_mut(whole.each_mut().map(Vec::as_mut_slice))?, &frame)?;
    assert!(threaded == whole && whole != deblocked);
    println!("{} bands on {} match the whole frame", HEIGHT.div_ceil(BAND), av1.backend());
    Ok(())
}
