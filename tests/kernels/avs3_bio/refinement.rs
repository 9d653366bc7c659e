//! References after decoder-side vector refinement.

use pelkit::avs3::{Kernels, MotionVector, Reference};

use super::{kernels, noise};
use crate::support::{block, plane};

const WIDTH: usize = 56;
const HEIGHT: usize = 40;

/// The samples of a part, and its two gradients.
fn gradients(
    avs3: &Kernels<u16>,
    (width, height): (usize, usize),
    reference: &Reference<'_, u16>,
) -> (Vec<u16>, [Vec<i16>; 2]) {
    let [mut x, mut y] = [0, 0].map(|zero| vec![zero; width * height]);
    let samples = block(width, height, |dst| {
        avs3.gradients(dst, [&mut x, &mut y], width, reference).unwrap();
    });
    (samples, [x, y])
}

#[test]
fn only_a_window_round_the_first_vector_is_read() {
    let picture = noise::<u16>("window", WIDTH * HEIGHT);
    let nearest = |x: i32, y: i32| {
        let [x, y] =
            [(x, WIDTH), (y, HEIGHT)].map(|(at, side)| at.clamp(0, side as i32 - 1) as usize);
        picture[y * WIDTH + x]
    };
    // Each first vector is in quarters, beside the whole samples that it rounds to.
    let firsts =
        [(0, 0), (1, 0), (2, 1), (-2, 0), (-3, -1), (-23, -6), (45, 11), (-400, -100), (400, 100)];
    let pairs = firsts.iter().zip(firsts.iter().cycle().skip(3)).chain(firsts.iter().zip(&firsts));
    for (&(first_x, whole_x), &(first_y, whole_y)) in pairs {
        for (x, y, width, height) in [(16, 12, 16, 16), (0, 0, 8, 16), (40, 32, 16, 8)] {
            let (left, top, columns) = (x as i32 + whole_x - 3, y as i32 + whole_y - 3, width + 8);
            let window: Vec<u16> = (0..columns * (height + 8))
                .map(|at| nearest(left + (at % columns) as i32, top + (at / columns) as i32))
                .collect();
            for (step_x, step_y) in [(-1, 0), (0, -1), (8, 8), (-9, 7), (5, -10)] {
                let first = MotionVector { x: first_x, y: first_y };
                let refined = MotionVector { x: 4 * whole_x + step_x, y: 4 * whole_y + step_y };
                let ours =
                    Reference::refined(plane(&picture, WIDTH), x, y, width, height, first, refined);
                let step = MotionVector { x: step_x, y: step_y };
                let copied = Reference::new(plane(&window, columns), 3, 3, step);
                for avs3 in kernels() {
                    let [found, expected] =
                        [ours, copied].map(|it| gradients(&avs3, (width, height), &it));
                    assert!(
                        found == expected,
                        "({x}, {y}) from {first:?} to {refined:?}, {avs3:?}"
                    );
                }
            }
        }
    }
}

#[test]
fn the_picture_at_the_refined_vector_gives_other_samples() {
    let (picture, avs3) = (noise::<u16>("window", WIDTH * HEIGHT), kernels().next().unwrap());
    let (picture, left) = (plane(&picture, WIDTH), MotionVector { x: -1, y: 0 });
    let windowed = Reference::refined(picture, 16, 12, 16, 16, MotionVector::default(), left);
    let [windowed, direct] = [windowed, Reference::new(picture, 16, 12, left)]
        .map(|it| gradients(&avs3, (16, 16), &it).0);
    // Only the first column's filter reaches out of the window.
    let columns: Vec<_> =
        (0..256).filter(|&at| windowed[at] != direct[at]).map(|at| at % 16).collect();
    assert!(!columns.is_empty() && columns.iter().all(|&column| column == 0), "{columns:?}");
}
