//! AV1 inter prediction, from a `&[u8]` and a stride to a predicted block.

use pelkit::av1::{
    Filter, Filters, Kernels, MotionVector, Reference, WarpModel, WarpReference, Weights,
};
use pelkit::{BitDepth, Error, Plane, PlaneMut, Subsampling};

const WIDTH: usize = 96;
const HEIGHT: usize = 64;
/// A decoder's rows are usually longer than its pictures.
const STRIDE: usize = 128;

fn main() -> Result<(), Error> {
    let frame = |brightness: usize| -> Vec<u8> {
        (0..STRIDE * HEIGHT).map(|index| (brightness + index % STRIDE) as u8).collect()
    };
    let (previous, next, mut current) = (frame(20), frame(60), frame(0));

    // Once for the stream.
    let av1 = Kernels::<u8>::new(BitDepth::Eight)?;
    println!("running on {}", av1.backend());

    // Once for each frame.
    let previous = Plane::new(&previous, WIDTH, HEIGHT, STRIDE as isize)?;
    let next = Plane::new(&next, WIDTH, HEIGHT, STRIDE as isize)?;
    let mut picture = PlaneMut::new(&mut current, WIDTH, HEIGHT, STRIDE as isize)?;

    // For each block. The vectors count eighths of a sample, and may point outside the picture.
    let (x, y) = (32, 16);
    let mut block = picture.block(x, y, 8, 8)?;
    let backward = Reference::new(previous, x, y, MotionVector { x: -20, y: 3 }, Subsampling::NONE);
    let forward = Reference::new(next, x, y, MotionVector { x: 40, y: -400 }, Subsampling::NONE);
    let filters = Filters::new(Filter::Sharp, Filter::Regular);

    av1.put(&mut block, &backward, filters)?;
    show("one reference", &block);

    av1.compound(&mut block, &[backward, forward], filters, Weights::from_distances(-1, 2))?;
    show("two references", &block);

    let zoom = WarpModel::new([0, 0, 73728, 0, 0, 73728])?;
    av1.warp(&mut block, &WarpReference::new(previous, x, y, &zoom, Subsampling::NONE)?)?;
    show("zoomed", &block);
    Ok(())
}

fn show(name: &str, block: &PlaneMut<'_, u8>) {
    println!("{name:>14}: {:?}", block.as_plane().rows().next().unwrap_or_default());
}
