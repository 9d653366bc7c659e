//! A program that uses every codec on every backend, and prints the names of those.

use pelkit::{Backend, BitDepth, Error, Plane, PlaneMut, av1, avs3, hevc};

fn predict(backend: Backend) -> Result<Vec<u8>, Error> {
    let source: Vec<u8> = (0..64 * 64_u32).map(|index| (index * index % 251) as u8).collect();
    let (mut output, source) = (source.clone(), Plane::new(&source, 64, 64, 64)?);
    let mut picture = PlaneMut::new(&mut output, 64, 64, 64)?;

    let av1 = av1::Kernels::with_backend(BitDepth::Eight, backend)?;
    let reference = av1::Reference::at_sixteenths(source, 101, -7);
    av1.put(&mut picture.crop(0, 0, 32, 32)?, &reference, av1::Filters::REGULAR)?;

    let avs3 = avs3::Kernels::with_backend(BitDepth::Eight, backend)?;
    let references = [33, 38].map(|at| avs3::Reference::at_quarters(source, at, at));
    avs3.bio(&mut picture.crop(32, 0, 32, 32)?, &references, avs3::Window::Four, None)?;

    let hevc = hevc::Kernels::with_backend(BitDepth::Eight, backend)?;
    let block = hevc::Block::new(16, 32, hevc::BlockSize::Sixteen, hevc::Availability::ALL);
    hevc.predict_in_place(&mut picture, &block, hevc::Mode::new(13)?, hevc::Settings::LUMA)?;
    Ok(output)
}

fn main() -> Result<(), Error> {
    for &backend in Backend::ALL {
        match predict(backend) {
            Ok(output) => assert_eq!(output, predict(Backend::Scalar)?),
            Err(error) => eprintln!("{error}"),
        }
    }
    Backend::available().for_each(|backend| println!("{backend}"));
    Ok(())
}
