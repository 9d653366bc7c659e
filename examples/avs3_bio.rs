//! From two pictures in byte slices to an AVS3 bi-prediction, refined by BIO where it applies.

use pelkit::avs3::{BioConditions, Flow, Kernels, MotionVector, Reference, Window};
use pelkit::{BitDepth, Error, Plane, PlaneMut};

const SIDE: usize = 32;
const STRIDE: isize = 48;

/// Upright stripes, moved `shift` samples to the right.
fn stripes(shift: f32) -> Vec<u8> {
    let sample = |at: isize| 128.0 + 100.0 * (((at % STRIDE) as f32 - shift) * 0.8).sin();
    (0..SIDE as isize * STRIDE).map(|at| sample(at) as u8).collect()
}

fn main() -> Result<(), Error> {
    // The stripes move 1½ samples a picture, but the vectors of the block at (8, 8) say 1.
    let (previous, next) = (stripes(-1.5), stripes(1.5));
    let references = [
        Reference::new(
            Plane::new(&previous, SIDE, SIDE, STRIDE)?,
            8,
            8,
            MotionVector { x: -4, y: 0 },
        ),
        Reference::new(Plane::new(&next, SIDE, SIDE, STRIDE)?, 8, 8, MotionVector { x: 4, y: 0 }),
    ];

    let avs3 = Kernels::<u8>::new(BitDepth::Eight)?;
    let mut current = vec![0; SIDE * STRIDE as usize];
    let mut picture = PlaneMut::new(&mut current, SIDE, SIDE, STRIDE)?;
    let (mut block, mut flow) = (picture.crop(8, 8, 8, 8)?, [Flow::default(); 4]);
    if BioConditions::new(8, 8, [Some(-1), Some(1)]).allow(Window::Four) {
        avs3.bio(&mut block, &references, Window::Four, Some(&mut flow))?;
    } else {
        avs3.average(&mut block, &references)?;
    }

    println!("{flow:?}");
    for row in block.as_plane().rows() {
        println!("{row:3?}");
    }
    Ok(())
}
