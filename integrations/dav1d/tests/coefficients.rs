//! The coefficient reader, beside the specification's syntax written out plainly.

use pelkit::av1::symbols::Decoder;
use pelkit_dav1d::coefficients::{Block, Cdfs, Reader};
use pelkit_dav1d::{Backend, BitDepth, Kernels};
use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};

#[rustfmt::skip]
const SIZES: [(usize, usize); 19] = [
    (4, 4), (8, 8), (16, 16), (32, 32), (64, 64), (4, 8), (8, 4), (8, 16), (16, 8), (16, 32), (32, 16),
    (32, 64), (64, 32), (4, 16), (16, 4), (8, 32), (32, 8), (16, 64), (64, 16),
];

fn cdf<const L: usize>(values: usize, random: &mut StdRng) -> [u16; L] {
    let mut cdf = [0; L];
    cdf[..values - 1].fill_with(|| random.random_range(1..32768));
    cdf[..values - 1].sort_unstable_by(|a, b| b.cmp(a));
    cdf
}

fn legal_cdfs(random: &mut StdRng) -> Cdfs {
    use std::array::from_fn as each;
    Cdfs {
        short_ends: each(|size| each(|_| each(|_| cdf(5 + size, random)))),
        long_ends: [9, 9, 9, 9, 10, 10, 11, 11].map(|values| cdf(values, random)),
        last_bases: each(|_| each(|_| each(|_| cdf(3, random)))),
        bases: each(|_| each(|_| each(|_| cdf(4, random)))),
        ranges: each(|_| each(|_| each(|_| cdf(4, random)))),
        end_extras: each(|_| each(|_| each(|_| cdf(2, random)))),
        all_zero: [[[0; 2]; 13]; 5],
        dc_signs: each(|_| each(|_| cdf(2, random))),
    }
}

fn random_block<'a>(matrix: &'a [u8], random: &mut StdRng) -> Block<'a> {
    let size = random.random_range(0..19);
    let (width, height) = SIZES[usize::from(size)];
    let (bits, largest) = [(8, 1828), (10, 7312), (12, 29247)][random.random_range(0..3)];
    Block {
        size,
        class: if width.max(height) > 16 { 0 } else { random.random_range(0..3) },
        is_chroma: random.random(),
        dc_sign_context: random.random_range(0..3),
        quantisers: [random.random_range(4..largest), largest],
        matrix: random.random_bool(0.3).then_some(matrix),
        bits,
    }
}

/// The (column, row) of each step.
fn scan(width: usize, height: usize, class: u8) -> Vec<(usize, usize)> {
    let mut scan: Vec<_> = (0..width * height).map(|at| (at % width, at / width)).collect();
    scan.sort_by_key(|&(x, y)| match class {
        1 => (x, y),
        2 => (y, x),
        _ if width < height || (width == height && (x + y) % 2 == 1) => (x + y, y),
        _ => (x + y, x),
    });
    scan
}

fn model(
    decoder: &mut Decoder<'_, false>,
    cdfs: &mut Cdfs,
    block: &Block<'_>,
) -> (Vec<i32>, u16, u8) {
    let (full_width, full_height) = SIZES[usize::from(block.size)];
    let (width, height, class) = (full_width.min(32), full_height.min(32), block.class);
    let size = (full_width.ilog2() + full_height.ilog2() - 4).div_ceil(2) as usize;
    let (plane, is_1d, scan) =
        (usize::from(block.is_chroma), usize::from(class != 0), scan(width, height, class));
    let point = match scan.len().ilog2() as usize {
        bits @ ..8 => decoder.symbol(&mut cdfs.short_ends[bits - 4][plane][is_1d], bits + 1),
        8 => decoder.symbol(&mut cdfs.long_ends[2 * plane + is_1d], 9),
        9 => decoder.symbol(&mut cdfs.long_ends[4 + plane], 10),
        _ => decoder.symbol(&mut cdfs.long_ends[6 + plane], 11),
    };
    let mut last = point;
    if point >= 2 {
        let extra = usize::from(decoder.adaptive_bool(&mut cdfs.end_extras[size][plane][point]));
        last = ((2 + extra) << (point - 2)) + decoder.literal(point as u32 - 2) as usize;
    }

    let mut levels = [[0_usize; 36]; 36];
    for (step, &(x, y)) in scan[..=last].iter().enumerate().rev() {
        let around = [
            [(1, 0), (0, 1), (1, 1), (2, 0), (0, 2)],
            [(1, 0), (0, 1), (2, 0), (3, 0), (4, 0)],
            [(1, 0), (0, 1), (0, 2), (0, 3), (0, 4)],
        ][usize::from(class)]
        .map(|(right, down)| levels[x + right][y + down]);
        let mut level = if step == last {
            let context =
                [0, scan.len() / 8, scan.len() / 4].iter().filter(|&&limit| step > limit).count();
            1 + decoder.symbol(&mut cdfs.last_bases[size][plane][context], 3)
        } else {
            let offset = match (class, x + y) {
                (1, _) => 26 + 5 * x.min(2),
                (2, _) => 26 + 5 * y.min(2),
                _ if full_width < full_height && y < 2 => 11,
                _ if full_width > full_height && x < 2 => 16,
                (_, ..2) => 1,
                (_, ..4) => 6,
                _ => 21,
            };
            let magnitude =
                around.iter().map(|&level| level.min(3)).sum::<usize>().div_ceil(2).min(4);
            let context = if class == 0 && step == 0 { 0 } else { offset + magnitude };
            decoder.symbol(&mut cdfs.bases[size][plane][context], 4)
        };
        if level == 3 {
            let is_near = [x < 2 && y < 2, x == 0, y == 0][usize::from(class)];
            let offset = if step == 0 { 0 } else { 14 - 7 * usize::from(is_near) };
            let context = offset + around[..3].iter().sum::<usize>().div_ceil(2).min(6);
            level += decoder.high_token(&mut cdfs.ranges[size.min(3)][plane][context]);
        }
        levels[x][y] = level;
    }

    let (mut coefficients, mut total, mut sign_context) = (vec![0; 1024], 0, 64);
    for (step, &(x, y)) in scan.iter().enumerate().filter(|(_, (x, y))| levels[*x][*y] != 0) {
        let is_negative = match step {
            0 => {
                decoder.adaptive_bool(&mut cdfs.dc_signs[plane][usize::from(block.dc_sign_context)])
            }
            _ => decoder.bit(),
        };
        let mut level = levels[x][y] as i64;
        if level == 15 {
            let length = (0..).take_while(|_| !decoder.bit()).count() as u32;
            level = (14 + (1 << length) + i64::from(decoder.literal(length))) & 0xf_ffff;
        }
        let weight = block.matrix.map_or(32, |matrix| i64::from(matrix[x * height + y]));
        let quantiser = (i64::from(block.quantisers[step.min(1)]) * weight + 16) >> 5;
        let denominator = match full_width * full_height {
            ..512 => 1,
            512 | 1024 => 2,
            _ => 4,
        };
        let value =
            ((level * quantiser) & 0xff_ffff) / denominator * if is_negative { -1 } else { 1 };
        coefficients[x * height + y] =
            value.clamp(-128 << block.bits, (128 << block.bits) - 1) as i32;
        total += level;
        if step == 0 {
            sign_context = if is_negative { 0 } else { 128 };
        }
    }
    (coefficients, last as u16, total.min(63) as u8 + sign_context)
}

fn readers() -> impl Iterator<Item = Reader> {
    Backend::available()
        .map(|backend| Reader::new(&Kernels::with_backend(BitDepth::Eight, backend).unwrap()))
}

#[test]
fn every_size_and_class_follows_the_text() {
    let random = &mut StdRng::seed_from_u64(1);
    let data: Vec<u8> = (0..400_000).map(|_| random.random()).collect();
    for (mut reader, adapts) in
        readers().flat_map(|reader| [(reader.clone(), true), (reader, false)])
    {
        let (mut ours, mut plain) = (Decoder::new(&data, adapts), Decoder::scalar(&data, adapts));
        for _ in 0..30 {
            let mut our_cdfs = legal_cdfs(random);
            let mut plain_cdfs = our_cdfs.clone();
            for _ in 0..30 {
                let (block, mut found) = (random_block(&data, random), vec![0; 1024]);
                let summary = if block.bits == 8 {
                    let mut words = [0_i16; 1024];
                    let summary = reader.read(&mut ours, &mut our_cdfs, &block, &mut words);
                    found = words.map(i32::from).into();
                    summary.unwrap()
                } else {
                    reader.read(&mut ours, &mut our_cdfs, &block, &mut found).unwrap()
                };
                let expected = model(&mut plain, &mut plain_cdfs, &block);
                assert_eq!((found, summary.last, summary.context), expected);
            }
            assert!(
                our_cdfs == plain_cdfs
                    && ours.bits_left() == plain.bits_left()
                    && ours.bits_left() > 0
            );
        }
    }
}

#[test]
fn any_data_and_any_cdfs_stay_inside_the_block() {
    let random = &mut StdRng::seed_from_u64(2);
    for (mut reader, fill) in
        readers().flat_map(|reader| [0, 255, 77].map(|fill| (reader.clone(), fill)))
    {
        let (data, mut cdfs) = ([fill; 1024], legal_cdfs(random));
        let mut decoder = Decoder::new(&data, true);
        for _ in 0..200 {
            cdfs.short_ends.as_flattened_mut().as_flattened_mut().fill(random.random());
            cdfs.long_ends.fill(random.random());
            cdfs.bases.as_flattened_mut().as_flattened_mut().fill(random.random());
            cdfs.ranges.as_flattened_mut().as_flattened_mut().fill(random.random());
            let block = Block { quantisers: random.random(), ..random_block(&data, random) };
            let (width, height) = SIZES[usize::from(block.size)];
            let (count, mut coefficients) = (width.min(32) * height.min(32), [0_i32; 2048]);
            let summary =
                reader.read(&mut decoder, &mut cdfs, &block, &mut coefficients[..count]).unwrap();
            assert!(
                usize::from(summary.last) < count
                    && coefficients[count..].iter().all(|&value| value == 0)
            );
        }
    }
}

#[test]
fn a_block_that_av1_lacks_is_refused_by_name() {
    let random = &mut StdRng::seed_from_u64(3);
    let (mut cdfs, mut decoder) = (legal_cdfs(random), Decoder::new(&[7; 99], true));
    let (good, before) = (
        Block { size: 3, class: 0, matrix: None, ..random_block(&[], random) },
        decoder.bits_left(),
    );
    for (block, room, name) in [
        (Block { size: 19, ..good }, 1024, "size"),
        (Block { class: 1, ..good }, 1024, "class"),
        (Block { dc_sign_context: 3, ..good }, 1024, "dc_sign_context"),
        (Block { bits: 13, ..good }, 1024, "bits"),
        (Block { matrix: Some(&[32; 1023]), ..good }, 1024, "matrix"),
        (good, 1023, "coefficients"),
    ] {
        let error = Reader::default()
            .read(&mut decoder, &mut cdfs, &block, &mut vec![0_i16; room])
            .unwrap_err();
        assert!(error.to_string().contains(name), "{error}");
        assert_eq!(decoder.bits_left(), before);
    }
}
