//! Our motion vectors and palette indices beside dav1d's own, on seeded frames.

use std::ffi::{c_int, c_void};

use pelkit::{Backend, BitDepth};
use pelkit_dav1d::Table;
use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};

use super::tables::filled;
use crate::entrant::Entrant;

type Saved = [u8; 5];
type Motion = [u32; 3];

#[repr(C)]
struct Vectors {
    project: unsafe extern "C" fn(&Frame, c_int, c_int, c_int, c_int, c_int),
    save: unsafe extern "C" fn(
        *mut Saved,
        isize,
        *const *mut Motion,
        &[u8; 7],
        c_int,
        c_int,
        c_int,
        c_int,
    ),
    fill: unsafe extern "C" fn(*const *mut Motion, *const Aligned<Motion>, c_int, c_int, c_int),
}

type Pack = unsafe extern "C" fn(*mut u8, *const u8, c_int, c_int, c_int, c_int);

#[derive(Clone, Copy, PartialEq)]
#[repr(C, align(64))]
struct Aligned<T>(T);

/// `refmvs_frame`.
#[repr(C)]
struct Frame {
    header: *const c_void,
    sizes: [c_int; 6],
    signs_and_distances: [u8; 21],
    sources: [u8; 3],
    distances: [c_int; 3],
    spans: [[c_int; 7]; 3],
    source_count: c_int,
    saved: *const Saved,
    saved_by_reference: *const *const Saved,
    field: *mut Saved,
    strides_and_motion: [isize; 3],
    tile_rows_and_threads: [c_int; 3],
}

/// The width and height of each block size, in 4x4 cells.
#[rustfmt::skip]
const BLOCKS: [(usize, usize); 22] = [
    (32, 32), (32, 16), (16, 32), (16, 16), (16, 8), (16, 4), (8, 16), (8, 8), (8, 4), (8, 2), (4, 16),
    (4, 8), (4, 4), (4, 2), (4, 1), (2, 8), (2, 4), (2, 2), (2, 1), (1, 4), (1, 2), (1, 1),
];
const STRIDE: usize = 64;

/// Runs a job with dav1d's table and with each of ours, from the same seeds.
fn compare<T, R: PartialEq>(table: Table, job: impl Fn(&T, &mut StdRng) -> R) {
    for backend in Backend::available().filter(|&backend| backend != Backend::Scalar) {
        let sides = [(false, Backend::Scalar), (true, backend)].map(|(is_ours, backend)| {
            // SAFETY: `T` is the table's layout.
            unsafe { filled::<T>(table, Entrant { is_ours, backend, depth: BitDepth::Eight }) }
        });
        for seed in 0..2000 {
            let [theirs, ours] =
                sides.each_ref().map(|side| job(side, &mut StdRng::seed_from_u64(seed)));
            assert!(theirs == ours, "{table:?} on {backend} differs with seed {seed}");
        }
    }
}

fn vector(limit: i16, random: &mut StdRng) -> u32 {
    let mut component = || u32::from(random.random_range(-limit..=limit) as u16);
    component() | component() << 16
}

fn project(table: &Vectors, random: &mut StdRng) -> Vec<Saved> {
    let (columns, rows): (c_int, c_int) =
        (random.random_range(1..=64), random.random_range(17..=32));
    let (limit, change) =
        (4095 >> random.random_range(0..8), 1.0 / f64::from(random.random_range(1..30)));
    let mut cell = [0; 5];
    let saved: Vec<Saved> = (0..40 * STRIDE)
        .map(|_| {
            if random.random_bool(change) {
                let [a, b, c, d] = vector(limit, random).to_le_bytes();
                cell = [a, b, c, d, random.random_range(0..8)];
            }
            cell
        })
        .collect();
    let by_reference: [_; 7] = std::array::from_fn(|index| saved[index * STRIDE..].as_ptr());
    let mut field = vec![[0x55; 5]; 32 * STRIDE];
    let frame = Frame {
        header: std::ptr::null(),
        sizes: [2 * columns, 2 * rows, columns, rows, 32, 1],
        signs_and_distances: [0; 21],
        sources: [(); 3].map(|()| random.random_range(0..7)),
        distances: [(); 3].map(|()| {
            if random.random_bool(0.1) { c_int::MIN } else { random.random_range(-31..=31) }
        }),
        spans: [[(); 7]; 3].map(|spans| spans.map(|()| random.random_range(0..32))),
        source_count: random.random_range(0..=3),
        saved: std::ptr::null(),
        saved_by_reference: by_reference.as_ptr(),
        field: field.as_mut_ptr(),
        strides_and_motion: [STRIDE as isize, 0, 0],
        tile_rows_and_threads: [2, random.random_range(1..=2), 1],
    };
    let left = random.random_range(0..columns) / 8 * 8;
    let right = (left + 8 * random.random_range(1..=8)).min(columns);
    let (top, bottom) = [(0, 16), (8, 16), (16, 24), (16, 32)][random.random_range(0..4)];
    // SAFETY: the frame has that part, and room for two strips.
    unsafe { (table.project)(&frame, 1, left, right, top, bottom) };
    // A cell with no motion has any span.
    field
        .iter()
        .map(|&[a, b, c, d, span]| {
            [a, b, c, d, if [a, b, c, d] == [0, 128, 0, 128] { 0 } else { span }]
        })
        .collect()
}

/// Fills a superblock row with blocks, and saves their motion.
fn fill_and_save(
    table: &Vectors,
    random: &mut StdRng,
) -> (Vec<Aligned<[Motion; 2 * STRIDE]>>, Vec<Saved>) {
    let mut motion = vec![Aligned([[0; 3]; 2 * STRIDE]); 33];
    let rows: Vec<*mut Motion> = motion.iter_mut().map(|row| row.0.as_mut_ptr()).collect();
    for left in (0..2 * STRIDE).step_by(32) {
        let size = random.random_range(0..22);
        let (width, height) = BLOCKS[size];
        for (x, y) in
            (0..32).step_by(width).flat_map(|x| (0..32).step_by(height).map(move |y| (x, y)))
        {
            let references = [(); 2].map(|()| random.random_range(-1_i8..8) as u8);
            let rest = u32::from_le_bytes([references[0], references[1], size as u8, 2]);
            let block = Aligned([vector(4200, random), vector(4200, random), rest]);
            // SAFETY: the block lies in the rows.
            unsafe {
                (table.fill)(
                    rows[y..].as_ptr(),
                    &block,
                    (left + x) as c_int,
                    width as c_int,
                    height as c_int,
                )
            };
        }
    }
    let (left, is_past) =
        (16 * random.random_range(0..4), [(); 7].map(|()| random.random_range(0..2)));
    let (right, bottom) = (random.random_range(left + 1..=STRIDE), random.random_range(1..=16));
    let mut saved = vec![[0x55; 5]; 17 * STRIDE];
    // SAFETY: the rows have that part.
    unsafe {
        (table.save)(
            saved.as_mut_ptr(),
            STRIDE as isize,
            rows[1..].as_ptr(),
            &is_past,
            right as c_int,
            bottom,
            left as c_int,
            0,
        );
    }
    // dav1d goes on to the end of the last block, outside the frame.
    saved.chunks_mut(STRIDE).for_each(|row| row[right..right.next_multiple_of(16)].fill([0; 5]));
    (motion, saved)
}

fn pack(pack: &Pack, random: &mut StdRng) -> Vec<u8> {
    let [width, height] = [(); 2].map(|()| 4 << random.random_range(0..5));
    let [columns, rows] = [width, height].map(|side: c_int| 4 * random.random_range(1..=side / 4));
    let mut buffers = [(); 2].map(|()| Aligned([(); 4096].map(|()| random.random_range(0..8_u8))));
    let (pointers, target) =
        (buffers.each_mut().map(|buffer| buffer.0.as_mut_ptr()), random.random_range(0..2));
    // SAFETY: each buffer holds the largest block.
    unsafe { pack(pointers[target], pointers[0], width, height, columns, rows) };
    buffers[target].0[..(width * height / 2) as usize].into()
}

pub fn assert_same_as_dav1d() {
    compare(Table::MotionVectors, project);
    compare(Table::MotionVectors, fill_and_save);
    compare(Table::PaletteIndices, pack);
}
