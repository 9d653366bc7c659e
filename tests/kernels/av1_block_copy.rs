//! Intra block copy.

use pelkit::av1::{Filters, Kernels, MotionVector, Reference};
use pelkit::{BitDepth, Subsampling};

use crate::support::{backends, block, noise, plane, plane_mut, refusal};

const SIDE: usize = 44;
const HALVED: Subsampling = Subsampling { x: true, y: true };

#[test]
fn a_copy_is_a_bilinear_translation_from_the_plane_as_it_was() {
    let before: Vec<u8> = noise("copy", BitDepth::Eight, SIDE * SIDE);
    for backend in backends() {
        let av1 = Kernels::with_backend(BitDepth::Eight, backend).unwrap();
        // Odd luma vectors put subsampled chroma between samples. The last block overhangs.
        for (x, y, (columns, rows), subsampling) in [
            (16, 16, (-8, 0), Subsampling::NONE),
            (16, 16, (20, -8), Subsampling::NONE),
            (16, 0, (-17, 3), HALVED),
            (16, 16, (5, -17), HALVED),
            (40, 40, (-21, -21), HALVED),
        ] {
            let vector = MotionVector { x: 8 * columns, y: 8 * rows };
            let source = Reference::new(plane(&before, SIDE), x, y, vector, subsampling);
            let copy = block(8, 8, |dst| av1.put(dst, &source, Filters::BILINEAR).unwrap());
            let expected = (0..SIDE * SIDE).map(|at| {
                match ((at % SIDE).wrapping_sub(x), (at / SIDE).wrapping_sub(y)) {
                    (column @ ..8, row @ ..8) => copy[8 * row + column],
                    _ => before[at],
                }
            });
            let mut found = before.clone();
            av1.copy_block(
                &mut plane_mut(&mut found, SIDE),
                x..x + 8,
                y..y + 8,
                vector,
                subsampling,
            )
            .unwrap();
            assert!(expected.eq(found), "({x}, {y}) by {vector:?} on {backend}");
        }
    }
}

#[test]
fn a_source_that_is_not_earlier_is_refused() {
    let av1 = Kernels::<u8>::new(BitDepth::Eight).unwrap();
    for (x, y, subsampling) in
        [(0, 0, Subsampling::NONE), (-56, -56, Subsampling::NONE), (-120, 0, HALVED)]
    {
        let message = refusal(SIDE, SIDE, |plane| {
            av1.copy_block(plane, 16..24, 16..24, MotionVector { x, y }, subsampling)
        });
        assert!(message.contains("wholly to the left of the block"), "{message}");
    }
}
