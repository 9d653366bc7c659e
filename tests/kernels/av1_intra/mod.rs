//! AV1 intra prediction through the safe API.

mod model;
mod refusals;

use pelkit::av1::intra::{Block, EdgeFilter, Kernels, LumaDetail, Mode, Neighbours};
use pelkit::{BitDepth, Sample, Subsampling};
use rand::RngExt;
use rand::rngs::StdRng;

use self::model::Inputs;
use crate::support::{at_each_depth, backends, block, noise, plane, plane_mut, seeded};

/// The last four samples and a weighted sum of all are from dav1d 1.4.3, which gathered the edges too.
#[test]
fn known_answers() {
    use EdgeFilter::{Regular, Smooth};
    let answers = [
        (Mode::new(0, 0), (8, 4), Regular, [617, 617, 617, 617], 325776),
        (Mode::new(12, 0), (4, 8), Regular, [536, 846, 1022, 188], 317068),
        (Mode::new(3, -2), (16, 8), Regular, [648, 679, 679, 679], 4134504),
        (Mode::new(8, 1), (4, 4), Regular, [977, 655, 220, 486], 78416),
        (Mode::new(4, -1), (8, 16), Regular, [753, 687, 561, 438], 4719051),
        (Mode::new(6, 2), (8, 8), Regular, [374, 265, 185, 190], 1011140),
        (Mode::new(5, 0), (8, 4), Smooth, [669, 432, 464, 607], 321357),
        (Mode::new(7, 3), (16, 16), Regular, [406, 396, 434, 504], 16798153),
        (Mode::new(2, 2), (4, 8), Regular, [448, 489, 529, 569], 247128),
        (Mode::recursive(0), (8, 8), Regular, [505, 519, 538, 545], 1145689),
        (Mode::recursive(1), (4, 8), Regular, [604, 798, 879, 172], 327452),
        (Mode::recursive(2), (16, 4), Regular, [980, 1001, 958, 980], 1370082),
        (Mode::recursive(3), (16, 8), Regular, [590, 583, 575, 566], 4650363),
        (Mode::recursive(4), (32, 8), Regular, [380, 525, 435, 602], 15889479),
    ];
    let samples: Vec<u16> =
        (0..48 * 48).map(|i: u32| ((i * i * 7 + i * 131) % 1024) as u16).collect();
    for backend in backends() {
        let intra = Kernels::with_backend(BitDepth::Ten, backend).unwrap();
        for (mode, (width, height), filter, last, sum) in answers {
            let place =
                Block::new(4, 4, width, height, Neighbours::ALL).unwrap().with_edge_filter(filter);
            let found = block(width, height, |dst| {
                intra.predict(dst, &plane(&samples, 48), &place, mode.unwrap()).unwrap()
            });
            let weighted: u32 =
                (1..).zip(&found).map(|(place, &sample)| place * u32::from(sample)).sum();
            assert_eq!(
                (&found[found.len() - 4..], weighted),
                (&last[..], sum),
                "{mode:?} on {backend}"
            );
        }
    }
}

fn sizes(limit: usize) -> impl Iterator<Item = [usize; 2]> {
    let sides = [4, 8, 16, 32, 64];
    let all = sides.into_iter().flat_map(move |width| sides.map(|height| [width, height]));
    all.filter(move |&[width, height]| width.max(height) <= limit.min(4 * width.min(height)))
}

/// A block somewhere in a plane of noise, often with the picture's edge or the plane's close by.
struct Scene<S> {
    samples: Vec<S>,
    stride: usize,
    block: Block,
    inputs: Inputs,
}

impl<S: Sample> Scene<S> {
    fn new(random: &mut StdRng, depth: BitDepth, [width, height]: [usize; 2]) -> Self {
        let [x, y] = [(); 2].map(|()| random.random_range(0..4_usize));
        let picture =
            [x + random.random_range(1..3 * width), y + random.random_range(1..3 * height)];
        let [stride, rows] = picture.map(|side| side + random.random_range(0..2_usize) * 5);
        let have = [x > 0, y > 0, true, true].map(|can| can && random.random_ratio(4, 5));
        let (filter, filter_type) = [
            (EdgeFilter::Off, None),
            (EdgeFilter::Regular, Some(false)),
            (EdgeFilter::Smooth, Some(true)),
        ][random.random_range(0..3_usize)];
        let neighbours = Neighbours::new(have[0], have[1], have[2], have[3]);
        let block = Block::new(x, y, width, height, neighbours).unwrap().with_edge_filter(filter);
        let signed = |pair: [usize; 2]| pair.map(|value| value as i32);
        let (position, size, max) =
            (signed([x, y]), signed([width, height]), signed(picture).map(|side| side - 1));
        let sample = |index| match index / stride < 4 || index % stride < 4 {
            true => S::truncate(random.random_range(0..=depth.max_sample().into())),
            false => S::default(),
        };
        Self {
            samples: (0..stride * rows).map(sample).collect(),
            stride,
            block: block.with_picture_size(picture[0], picture[1]),
            inputs: Inputs { bits: depth.bits(), position, size, max, have, filter_type },
        }
    }

    fn frame(&self) -> impl Fn(i32, i32) -> i32 {
        |x, y| self.samples[y as usize * self.stride + x as usize].into()
    }

    /// The plane, with as much of the prediction as it has room for.
    fn with(&self, prediction: &[i32]) -> Vec<S> {
        let ([x, y], mut samples) =
            (self.inputs.position.map(|value| value as usize), self.samples.clone());
        let rows = prediction.chunks(self.inputs.size[0] as usize);
        for (row, predicted) in samples.chunks_mut(self.stride).skip(y).zip(rows) {
            row[x..]
                .iter_mut()
                .zip(predicted)
                .for_each(|(sample, &value)| *sample = S::truncate(value));
        }
        samples
    }
}

fn all_kernels<S: Sample>(depth: BitDepth) -> Vec<Kernels<S>> {
    backends().into_iter().map(|backend| Kernels::with_backend(depth, backend).unwrap()).collect()
}

fn modes_follow_the_standard<S: Sample>(depth: BitDepth) {
    let (mut random, all) = (seeded(&format!("modes {depth}")), all_kernels::<S>(depth));
    for size @ [width, height] in sizes(64) {
        let numbered = (0..=12).flat_map(|number| (-3..=3).map(move |delta| (number, delta)));
        let numbered =
            numbered.filter_map(|(n, delta)| Some((Mode::new(n, delta).ok()?, n, delta)));
        let recursive = (width.max(height) <= 32).then(|| (Mode::recursive(2).unwrap(), 0, 0));
        for (mode, number, delta) in numbered.chain(recursive) {
            for _ in 0..if width * height <= 256 { 6 } else { 1 } {
                let scene = Scene::<S>::new(&mut random, depth, size);
                let expected = match mode.is_recursive() {
                    true => scene.inputs.recursive(scene.frame()),
                    false => scene.inputs.predict(scene.frame(), number, delta),
                };
                let (in_plane, source) =
                    (scene.with(&expected), plane(&scene.samples, scene.stride));
                let expected: Vec<_> = expected.into_iter().map(S::truncate).collect();
                for intra in &all {
                    let apart = block(width, height, |dst| {
                        intra.predict(dst, &source, &scene.block, mode).unwrap()
                    });
                    assert!(apart == expected, "{mode:?} of {:?} on {intra:?}", scene.inputs);
                    let mut samples = scene.samples.clone();
                    intra
                        .predict_in_place(
                            &mut plane_mut(&mut samples, scene.stride),
                            &scene.block,
                            mode,
                        )
                        .unwrap();
                    assert!(
                        samples == in_plane,
                        "{mode:?} of {:?} in place on {intra:?}",
                        scene.inputs
                    );
                }
            }
        }
    }
}

fn chroma_follows_the_standard<S: Sample>(depth: BitDepth) {
    let (mut random, all) = (seeded(&format!("chroma {depth}")), all_kernels::<S>(depth));
    let (luma, mut detail) = (noise::<S>("luma", depth, 72 * 72), Box::new(LumaDetail::new()));
    let layouts = [Subsampling::NONE, Subsampling::CHROMA_422, Subsampling::CHROMA_420];
    for (size, layout) in
        sizes(32).flat_map(|size| layouts.repeat(6).into_iter().map(move |layout| (size, layout)))
    {
        let (scene, alpha) =
            (Scene::<S>::new(&mut random, depth, size), random.random_range(-16..=16_i8));
        let sub = [layout.x, layout.y].map(i32::from);
        let extent = [0, 1]
            .map(|axis| (4 * random.random_range(1..=size[axis] as i32 / 4 + 1)) << sub[axis]);
        let dc = scene.inputs.predict(scene.frame(), 0, 0)[0];
        let sample = |x: i32, y: i32| luma[(72 * y + x) as usize].into();
        let expected =
            scene.with(&scene.inputs.chroma_from_luma(dc, sample, [extent, sub], alpha.into()));
        let luma = plane(&luma, 72).crop(0, 0, extent[0] as usize, extent[1] as usize).unwrap();
        for intra in &all {
            let mut samples = scene.samples.clone();
            intra.luma_detail(&mut detail, &luma, &scene.block, layout).unwrap();
            assert_eq!(detail.values().len(), size[0] * size[1]);
            intra
                .chroma_from_luma(
                    &mut plane_mut(&mut samples, scene.stride),
                    &scene.block,
                    &detail,
                    alpha,
                )
                .unwrap();
            assert!(
                samples == expected,
                "{layout:?} {extent:?} of {:?} on {intra:?}",
                scene.inputs
            );
        }
    }
}

fn palettes_follow_the_standard<S: Sample>(depth: BitDepth) {
    let mut random = seeded("palette");
    for [width, height] in sizes(64) {
        let colours = noise::<S>("colours", depth, random.random_range(1..=8));
        let map: Vec<_> =
            (0..width * height).map(|_| random.random_range(0..colours.len() as u8)).collect();
        for (intra, columns) in
            all_kernels::<S>(depth).iter().flat_map(|intra| [(intra, width), (intra, 3)])
        {
            let found = block(columns, height, |dst| {
                intra
                    .palette(
                        &mut dst.block(0, 0, width, height).unwrap(),
                        &colours,
                        &plane(&map, width),
                    )
                    .unwrap()
            });
            let indices = map.chunks(width).flat_map(|row| &row[..columns]);
            assert!(
                indices.map(|&index| colours[usize::from(index)]).eq(found),
                "{width}x{height} on {intra:?}"
            );
        }
    }
}

#[test]
fn every_mode_follows_the_standard() {
    at_each_depth!(modes_follow_the_standard);
}

#[test]
fn chroma_from_luma_follows_the_standard() {
    at_each_depth!(chroma_follows_the_standard);
}

#[test]
fn a_palette_follows_the_standard() {
    at_each_depth!(palettes_follow_the_standard);
}
