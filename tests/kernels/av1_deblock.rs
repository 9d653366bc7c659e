//! Deblocking's safe calls.

use pelkit::av1::deblock::{Cell, CellMap, Kernels};
use pelkit::{Backend, BitDepth, PlaneMut, Sample};
use pelkit_catalogue::av1_transform::SIZES;
use rand::RngExt;
use rand::rngs::StdRng;

use crate::support::{at_each_depth, backends, plane_mut, refusal, seeded};

/// Rows for the filters of 16, 8 and 4 taps, and for the last with a high variance.
const ROWS: [[u8; 16]; 4] = [
    [60, 61, 60, 59, 60, 61, 60, 60, 95, 96, 95, 94, 95, 96, 95, 95],
    [50, 55, 60, 59, 60, 61, 60, 60, 95, 96, 95, 94, 95, 96, 95, 95],
    [60, 61, 60, 59, 60, 64, 66, 68, 80, 79, 77, 74, 75, 76, 75, 75],
    [60, 61, 60, 59, 60, 64, 58, 68, 80, 90, 77, 74, 75, 76, 75, 75],
];

#[test]
fn luma_matches_dav1d() {
    let expected: [[u8; 16]; 4] = [
        [60, 61, 63, 65, 67, 69, 71, 75, 80, 84, 86, 89, 91, 93, 95, 95],
        [50, 55, 60, 59, 60, 65, 69, 73, 82, 86, 90, 94, 95, 96, 95, 95],
        [60, 61, 60, 59, 60, 64, 69, 72, 75, 76, 77, 74, 75, 76, 75, 75],
        [60, 61, 60, 59, 60, 64, 58, 68, 79, 90, 77, 74, 75, 76, 75, 75],
    ];
    let cells = [Cell::new(16, 4, [40, 0]).unwrap(); 6];
    let map = CellMap::luma(24, 4, &cells, 0).unwrap();
    let placed = |rows: [[u8; 16]; 4]| rows.map(|row| [&[0; 8][..], &row].concat()).concat();
    for backend in backends() {
        let kernels = Kernels::with_backend(BitDepth::Eight, backend).unwrap();
        let mut samples = placed(ROWS);
        kernels.filter_plane(&mut plane_mut(&mut samples, 24), &map).unwrap();
        assert_eq!(samples, placed(expected), "{backend}");
    }
}

#[test]
fn chroma_matches_dav1d() {
    let expected =
        [[260, 295, 330, 365], [260, 295, 330, 365], [274, 291, 303, 308], [233, 275, 319, 361]];
    let cells = [Cell::new(8, 4, [40, 0]).unwrap(); 4];
    let map = CellMap::chroma(16, 4, &cells, 0).unwrap();
    for backend in backends() {
        let kernels = Kernels::with_backend(BitDepth::Ten, backend).unwrap();
        let mut rows = ROWS.map(|row| row.map(|sample| 4 * u16::from(sample) + 1));
        kernels.filter_plane(&mut plane_mut(rows.as_flattened_mut(), 16), &map).unwrap();
        assert_eq!(rows.map(|row| [row[6], row[7], row[8], row[9]]), expected, "{backend}");
    }
}

/// A plane of nearly flat cells. Its map is any that is accepted, so its blocks need not tile.
struct Picture<S> {
    visible: [usize; 2],
    stored: [usize; 2],
    samples: Vec<S>,
    cells: Vec<Cell>,
    is_luma: bool,
    sharpness: u8,
}

impl<S: Sample> Picture<S> {
    fn new(visible: [usize; 2], stored: [usize; 2], depth: BitDepth, random: &mut StdRng) -> Self {
        let (one, usual) = (1 << (depth.bits() - 8), random.random_range(0..19));
        let cells = (0..visible[0].div_ceil(4) * visible[1].div_ceil(4))
            .map(|_| Cell {
                levels: [(); 2].map(|()| random.random_range(0..80_u8).saturating_sub(16)),
                transform: if random.random_bool(0.7) { usual } else { random.random_range(0..19) },
                flags: random.random_range(0..8),
            })
            .collect();
        let samples = (0..stored[0] * stored[1])
            .map(|index| {
                let (x, y) = (index % stored[0] / 16, index / stored[0] / 16);
                let noise = if random.random_bool(0.05) { 4 * one } else { one };
                S::truncate(
                    (100 + (5 * x + 7 * y) as i32 % 13) * one + random.random_range(0..=noise),
                )
            })
            .collect();
        Self {
            visible,
            stored,
            samples,
            cells,
            is_luma: random.random_bool(0.6),
            sharpness: random.random_range(0..8),
        }
    }

    fn map(&self) -> CellMap<'_> {
        let new = if self.is_luma { CellMap::luma } else { CellMap::chroma };
        new(self.visible[0], self.visible[1], &self.cells, self.sharpness).unwrap()
    }

    /// The loops of 7.14.1 and 7.14.2, with one position of one edge for each call of the scalar filter.
    fn by_the_standard(&self, depth: BitDepth) -> Vec<S> {
        let table = Kernels::<S>::with_backend(depth, Backend::Scalar).unwrap().table();
        let filter = if self.is_luma { table.luma[1] } else { table.chroma[1] };
        let (columns, mut samples) = (self.visible[0].div_ceil(4), self.samples.clone());
        for pass in 0..2 {
            for (index, cell) in self.cells.iter().enumerate() {
                let position = [index % columns * 4, index / columns * 4];
                let side = |cell: &Cell| <[usize; 2]>::from(SIZES[cell.transform as usize])[pass];
                let is_block_edge =
                    cell.flags & [Cell::LEFT_OF_BLOCK, Cell::TOP_OF_BLOCK][pass] != 0;
                let is_tx_edge = position[pass] > 0 && position[pass] % side(cell) == 0;
                if !is_tx_edge || !is_block_edge && cell.flags & Cell::SKIPPED != 0 {
                    continue;
                }
                let previous = &self.cells[index - [1, columns][pass]];
                let size = side(cell).min(side(previous)).min(if self.is_luma { 16 } else { 8 });
                let masks = [4, 8, 16].map(|length| u32::from(length == size));
                let levels = [previous.levels[pass], 0, 0, 0, cell.levels[pass], 0, 0, 0];
                for along in (position[1 - pass]..self.stored[1 - pass]).take(4) {
                    let steps = [1, self.stored[0]];
                    let at = |across: usize| across * steps[pass] + along * steps[1 - pass];
                    let across = |row: usize| (position[pass] + row).saturating_sub(8);
                    let last = self.stored[pass] - 1;
                    let mut rows: [[S; 4]; 16] =
                        std::array::from_fn(|row| [samples[at(across(row).min(last))]; 4]);
                    // SAFETY: a cell has 8 rows on each side, and both levels.
                    unsafe {
                        let (edge, level) =
                            (rows.as_mut_ptr().add(8).cast(), levels.as_ptr().add(4));
                        filter(edge, 4, masks.as_ptr(), level, 4, 1, self.sharpness.into(), depth);
                    }
                    for row in (8 - size / 2..8 + size / 2).filter(|&row| across(row) <= last) {
                        samples[at(across(row))] = rows[row][0];
                    }
                }
            }
        }
        samples
    }
}

fn planes_follow_the_standard<S: Sample>(depth: BitDepth) {
    let mut random = seeded("deblock");
    let small = (1..=23).flat_map(|width| [1, 5, 9, 17, 20].map(|height| [width, height]));
    let mut changed = 0;
    for visible in small.chain([[64, 64], [131, 67], [33, 145], [150, 81], [270, 34], [97, 97]]) {
        for stored in [visible, visible.map(|side: usize| side.next_multiple_of(8))] {
            let picture = Picture::<S>::new(visible, stored, depth, &mut random);
            let (map, expected) = (picture.map(), picture.by_the_standard(depth));
            changed += usize::from(expected != picture.samples);
            for backend in backends() {
                let kernels = Kernels::<S>::with_backend(depth, backend).unwrap();
                let mut samples = picture.samples.clone();
                kernels.filter_plane(&mut plane_mut(&mut samples, stored[0]), &map).unwrap();
                assert!(samples == expected, "{visible:?} in {stored:?} on {backend}");

                let (mut samples, side) = (picture.samples.clone(), 4 * random.random_range(1..12));
                let bands = plane_mut(&mut samples, stored[0]).tiles(stored[0], side).unwrap();
                for (_, top, mut band) in Vec::from_iter(bands).into_iter().rev() {
                    kernels.filter_vertical_edges(&mut band, &map, top).unwrap();
                }
                let bands = plane_mut(&mut samples, stored[0]).tiles(side, stored[1]).unwrap();
                for (left, _, mut band) in Vec::from_iter(bands).into_iter().rev() {
                    kernels.filter_horizontal_edges(&mut band, &map, left).unwrap();
                }
                assert!(samples == expected, "{visible:?} in bands of {side} on {backend}");
            }
        }
    }
    assert!(changed > 100, "only {changed} planes were filtered");
}

#[test]
fn planes_and_bands_of_any_size_follow_the_standard() {
    at_each_depth!(planes_follow_the_standard);
}

#[test]
fn nothing_round_a_view_is_used() {
    let mut random = seeded("views");
    for size @ [width, height] in [[17, 17], [37, 19], [18, 70], [67, 33], [5, 5], [130, 22]] {
        let picture = Picture::<u8>::new(size, size, BitDepth::Eight, &mut random);
        // Upside down, with a margin that would be filtered if it were part of the plane.
        let stride = width + 32;
        let framed = |samples: &[u8]| {
            let mut frame = vec![103; stride * (height + 32)];
            for (y, row) in samples.chunks(width).rev().enumerate() {
                frame[(y + 16) * stride + 16..][..width].copy_from_slice(row);
            }
            frame
        };
        for backend in backends() {
            let mut frame = framed(&picture.samples);
            let mut all =
                PlaneMut::new(&mut frame, stride, height + 32, -(stride as isize)).unwrap();
            let kernels = Kernels::with_backend(BitDepth::Eight, backend).unwrap();
            kernels
                .filter_plane(&mut all.crop(16, 16, width, height).unwrap(), &picture.map())
                .unwrap();
            assert!(
                frame == framed(&picture.by_the_standard(BitDepth::Eight)),
                "{size:?} on {backend}"
            );
        }
    }
}

#[test]
fn bad_maps_are_named() {
    let good = Cell::default();
    let message = |width, height, cells: &[Cell], sharpness| {
        CellMap::chroma(width, height, cells, sharpness).unwrap_err().to_string()
    };
    assert_eq!(message(0, 4, &[], 0), "unsupported size 0x4: expected at least 1x1");
    assert_eq!(message(4, 4, &[good], 8), "the sharpness is 8: expected 0 to 7");
    assert_eq!(message(5, 4, &[good], 0), "the map of cells has 1 elements but needs 2");
    assert!(message(4, 4, &[good; 2], 0).starts_with("the map's length is 2"));
    assert!(message(usize::MAX, usize::MAX, &[good], 0).starts_with("the map of cells has 1"));
    for (bad, start) in [
        (Cell { levels: [64, 0], ..good }, "a cell's level is 64"),
        (Cell { levels: [0, 255], ..good }, "a cell's level is 255"),
        (Cell { transform: 19, ..good }, "a cell's transform size is 19"),
        (Cell { flags: 8, ..good }, "a cell's set of flags is 8"),
    ] {
        assert!(message(8, 4, &[good, bad], 0).starts_with(start), "{bad:?}");
    }
    assert!(Cell::new(4, 32, [0; 2]).unwrap_err().to_string().contains("4x32"));
}

#[test]
fn bad_planes_and_bands_are_named_and_left_alone() {
    let (kernels, cells) = (Kernels::<u8>::new(BitDepth::Eight).unwrap(), [Cell::default(); 6]);
    let map = CellMap::luma(9, 7, &cells, 0).unwrap();
    assert!(refusal(8, 7, |dst| kernels.filter_plane(dst, &map)).contains("8x7"));
    assert!(refusal(9, 6, |dst| kernels.filter_plane(dst, &map)).contains("9x6"));
    assert!(refusal(8, 4, |dst| kernels.filter_vertical_edges(dst, &map, 0)).contains("width"));
    assert!(refusal(4, 6, |dst| kernels.filter_horizontal_edges(dst, &map, 0)).contains("height"));
    for start in [1, 6, 16, usize::MAX - 3, usize::MAX] {
        let rows = refusal(9, 4, |dst| kernels.filter_vertical_edges(dst, &map, start));
        assert!(rows.starts_with("the band's first row is"), "{rows}");
        let columns = refusal(4, 7, |dst| kernels.filter_horizontal_edges(dst, &map, start));
        assert!(columns.starts_with("the band's first column is"), "{columns}");
    }
    assert!(Kernels::<u16>::new(BitDepth::Nine).is_err());
}
