//! From a picture in a byte slice to an HEVC intra prediction, as an encoder and as a decoder.

use pelkit::hevc::{Availability, Block, BlockSize, Kernels, Mode, References, Settings};
use pelkit::{BitDepth, Error, Plane, PlaneMut};

const SIDE: usize = 32;
const STRIDE: isize = 48;

fn main() -> Result<(), Error> {
    // Stripes that lean to the right.
    let stripes = |at: isize| ((2 * (at % STRIDE) + at / STRIDE) % 32 * 8) as u8;
    let mut samples: Vec<u8> = (0..SIDE as isize * STRIDE).map(stripes).collect();
    let hevc = Kernels::<u8>::new(BitDepth::Eight)?;

    // The 8x8 block at (8, 8) has the 8 samples on its left, the corner, and 16 above.
    let block = Block::new(8, 8, BlockSize::Eight, Availability::from_counts(8, true, 16));
    let settings = Settings::LUMA.with_strong_smoothing(true);

    // An encoder prepares the references once, and tries every mode.
    let picture = Plane::new(&samples, SIDE, SIDE, STRIDE)?;
    let mut references = References::new();
    hevc.prepare(&mut references, &picture, &block, settings)?;
    let mut best = (u32::MAX, Mode::PLANAR);
    for mode in Mode::all() {
        let mut prediction = [0; 64];
        hevc.predict(&mut PlaneMut::new(&mut prediction, 8, 8, 8)?, &references, mode)?;
        let source = picture.crop(8, 8, 8, 8)?.rows().flatten();
        best =
            best.min((source.zip(prediction).map(|(a, b)| u32::from(a.abs_diff(b))).sum(), mode));
    }
    let (sad, mode) = best;
    println!("mode {} is the best, with a SAD of {sad}", mode.number());

    // A decoder knows the mode, and predicts straight into its picture.
    let mut picture = PlaneMut::new(&mut samples, SIDE, SIDE, STRIDE)?;
    hevc.predict_in_place(&mut picture, &block, mode, settings)?;
    for row in picture.as_plane().crop(8, 8, 8, 8)?.rows() {
        println!("{row:3?}");
    }
    Ok(())
}
