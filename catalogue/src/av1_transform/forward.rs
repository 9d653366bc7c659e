//! Forward transforms, in integers so that every CPU makes the same coefficients.

use std::sync::LazyLock;

use pelkit::av1::transform::TransformType;

/// `4096 * cos(angle * pi / 128)`. None is near enough a half for a maths library to matter.
static COSINES: LazyLock<[i64; 256]> = LazyLock::new(|| {
    let radians = |angle: usize| angle as f64 * std::f64::consts::PI / 128.0;
    std::array::from_fn(|angle| (4096.0 * radians(angle).cos()).round() as i64)
});

/// For each type, its 1-D transforms down and along: DCT, ADST, flipped ADST or identity.
const NETWORKS: [&[u8; 2]; 16] = [
    b"DD", b"AD", b"DA", b"AA", b"FD", b"DF", b"FF", b"AF", b"FA", b"II", b"DI", b"ID", b"AI",
    b"IA", b"FI", b"IF",
];

/// What an inverse transform makes of 4096 at `frequency`, at `position`.
fn basis(network: u8, length: usize, frequency: usize, position: usize) -> i64 {
    const SINES: [i64; 9] = [0, 1321, 2482, 3344, 3803, 3803, 3344, 2482, 1321];
    let (phase, odd) = (2 * position + 1, 2 * frequency + 1);
    match network {
        b'D' if frequency == 0 => COSINES[32],
        b'D' => COSINES[phase * frequency * 64 / length % 256],
        b'A' if length == 4 => {
            let angle = (position + 1) * odd % 18;
            if angle < 9 { SINES[angle] } else { -SINES[angle - 9] }
        }
        b'A' => COSINES[(phase * odd * 32 / length + 192) % 256],
        b'F' => basis(b'A', length, frequency, length - 1 - position),
        _ if frequency == position => [5793, 8192, 11586, 16384][length.ilog2() as usize - 2],
        _ => 0,
    }
}

/// Transforms each run of `length` values, and gives the first 32 frequencies as such runs.
fn pass(values: &[i64], network: u8, length: usize) -> Vec<i64> {
    let mut results = Vec::new();
    for frequency in 0..length.min(32) {
        let basis: Vec<_> = (0..length).map(|at| basis(network, length, frequency, at)).collect();
        let dot = |run: &[i64]| run.iter().zip(&basis).map(|(a, b)| a * b).sum::<i64>();
        results.extend(values.chunks(length).map(dot));
    }
    results
}

/// The coefficients, column by column, of a residual that is given row by row.
pub fn forward(residual: &[i32], width: usize, height: usize, kind: TransformType) -> Vec<i32> {
    let (&[down, along], area) = (NETWORKS[kind as usize], width * height);
    let residual: Vec<i64> = residual.iter().map(|&value| value.into()).collect();
    let by_rows = pass(&pass(&residual, along, width), down, height);

    // Each pass gains half its length, and the inverse has shifts and perhaps a root of two to undo.
    let is_two_to_one = width == 2 * height || height == 2 * width;
    let row_shift = u32::from(area > 32) + u32::from(area > 128 && !is_two_to_one);
    let (factor, bits) = (if is_two_to_one { 5793 } else { 4096 }, 30 + area.ilog2() - row_shift);
    let (columns, rows) = (width.min(32), height.min(32));
    let scaled = |value: i64| ((value * factor + (1 << (bits - 1))) >> bits) as i32;
    (0..columns * rows)
        .map(|index| scaled(by_rows[index % rows * columns + index / rows]))
        .collect()
}

/// The same for the Walsh-Hadamard transform of a 4x4 block, whose inverse gives it back exactly.
pub fn forward_lossless(residual: &[i32]) -> Vec<i32> {
    let undo = |[mut a, b, c, mut d]: [i32; 4]| {
        (a, d) = (a + b, d - c);
        let e = (a - d) >> 1;
        let (b, c) = (e - b, e - c);
        [a - c, c, d + b, b]
    };
    let columns = [0, 1, 2, 3].map(|x| undo([0, 1, 2, 3].map(|y| residual[4 * y + x])));
    let rows = [0, 1, 2, 3].map(|y| undo(columns.map(|column| column[y])));
    (0..16).map(|index| 4 * rows[index % 4][index / 4]).collect()
}
