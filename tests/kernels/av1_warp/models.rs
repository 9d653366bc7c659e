//! The shear test, and the fitting of local models.

use pelkit::Error;
use pelkit::av1::{MotionVector, WarpBlock, WarpModel, WarpSample};

use super::ONE;

fn moving(x: usize, y: usize, side: usize, (right, down): (i32, i32)) -> WarpBlock {
    WarpBlock::new(x, y, side, side, MotionVector { x: right, y: down }).unwrap()
}

/// The expected values are those of dav1d 1.5.3's C functions.
#[test]
fn known_shears_and_fits() {
    let shear = |matrix| WarpModel::new(matrix).unwrap().shear();
    assert_eq!(shear([-639145, -4918374, 60877, 6567, -1184, 57815]), [-4672, 6592, -1280, -7616]);
    assert_eq!(shear([1690555, -1351716, 73728, 0, 8192, 57344]), [8192, 0, 7296, -8192]);

    let samples = [
        WarpSample::new(8632, 7560, 8711, 7799),
        WarpSample::new(8680, 7128, 8738, 7342),
        WarpSample::new(9240, 7032, 9292, 7238),
    ];
    assert_eq!(
        moving(1088, 896, 64, (70, 229)).estimate(samples),
        Ok([-1906873, -1301437, 65288, 2975, -306, 69333])
    );
    // A negative quotient exactly on a half, and both translations clamped.
    let sample = WarpSample::new(52200, 47080, 59375, 32628);
    assert_eq!(
        moving(6528, 5760, 128, (7175, -14479)).estimate([sample]),
        Ok([8388607, -8388608, 65574, 0, -1769, 67262])
    );
}

#[test]
fn the_error_names_the_shear_that_is_too_strong() {
    let test = |xx, xy, yx, yy| {
        WarpModel::new([0, 0, ONE + xx, xy, yx, ONE + yy]).map_err(|e| e.to_string())
    };
    assert!(test(16_351, 0, 0, -16_351).is_ok() && test(0, 9375, 16_351, 2339).is_ok());
    assert_eq!(
        test(16_352, 0, 0, 0).unwrap_err(),
        "the horizontal shear, 4|alpha| + 7|beta|, is 65536: expected less than 65536"
    );
    assert_eq!(
        test(0, 0, 8192, -8192).unwrap_err(),
        "the vertical shear, 4|gamma| + 4|delta|, is 65536: expected less than 65536"
    );
    assert!(test(0, -9376, 0, 0).unwrap_err().starts_with("the horizontal"));
}

#[test]
fn extreme_factors_fail_the_shear_test() {
    let values = [i32::MIN, -ONE, 0, ONE, i32::MAX];
    for choice in 0..values.len().pow(4) {
        let [xx, xy, yx, yy] = [1, 5, 25, 125].map(|place| values[choice / place % 5]);
        let model = WarpModel::new([i32::MIN, i32::MAX, xx, xy, yx, yy]);
        assert_eq!(model.is_ok(), [xx, xy, yx, yy] == [ONE, 0, 0, ONE]);
    }
}

/// Which of some 8x8 neighbours in a row, with these vectors, a block of `side` takes.
fn selected(side: usize, vectors: &[(i32, i32)]) -> Vec<usize> {
    let neighbours: Vec<_> =
        (0..).zip(vectors).map(|(i, &vector)| moving(128 + 8 * i, 120, 8, vector)).collect();
    let sample = |i: usize| {
        let (x, y) = (8 * (128 + 8 * i as i32 + 3), 8 * 123);
        WarpSample::new(x, y, x + vectors[i].0, y + vectors[i].1)
    };
    let samples = moving(128, 128, side, (100, -100)).select_samples(&neighbours);
    samples.map(|found| (0..vectors.len()).find(|&i| sample(i) == found).unwrap()).collect()
}

#[test]
fn the_threshold_follows_the_longer_side() {
    for (side, threshold) in [(8, 16), (16, 16), (32, 32), (64, 64), (128, 112)] {
        let vectors = [
            (101 + threshold, -100),
            (95, -95 - threshold),
            (95, -96 - threshold),
            (100, threshold - 100),
        ];
        assert_eq!(selected(side, &vectors), [1, 3], "{side}");
    }
    let tall = WarpBlock::new(64, 64, 8, 32, MotionVector::default()).unwrap();
    assert_eq!(tall.select_samples(&[moving(56, 64, 8, (0, 32)); 2]).count(), 2);
}

#[test]
fn only_eight_neighbours_count_and_the_first_stands_in_for_none() {
    let (near, far) = ((100, -100), (0, 0));
    assert_eq!(selected(16, &[near; 10]), [0, 1, 2, 3, 4, 5, 6, 7]);
    assert_eq!(selected(16, &[far, far, near]), [2]);
    assert_eq!(selected(16, &[far, far, far, far, far, far, far, far, near]), [0]);
    assert_eq!(selected(16, &[]), [0; 0]);
}

#[test]
fn fits_are_exact_or_refused_up_to_the_integer_limits() {
    let last = (1 << 24) - 1;
    let fast = (i32::MAX, i32::MIN);
    let model =
        WarpModel::fit(&moving(last, last, 128, fast), &[moving(last - 2048, last, 128, fast)]);
    let slow = WarpModel::fit(&moving(2048, 0, 128, (0, 0)), &[moving(0, 0, 128, (0, 0))]);
    assert_eq!(model.unwrap().matrix()[2..], slow.unwrap().matrix()[2..]);

    let block = moving(64, 64, 16, fast);
    assert_eq!(WarpModel::fit(&block, &[]), Err(Error::NoWarpFit));
    assert_eq!(
        WarpModel::fit(&block, &[moving(48, 64, 16, (i32::MIN, i32::MAX))]),
        Err(Error::NoWarpFit)
    );
    let message =
        |samples: &[WarpSample]| block.estimate(samples.iter().copied()).unwrap_err().to_string();
    assert!(message(&[WarpSample::new(i32::MIN, i32::MAX, 0, 0)]).contains("distance"));
    assert!(message(&[WarpSample::new(0, 0, 0, 0); 9]).ends_with("at most 8 samples"));
    assert!(WarpBlock::new(usize::MAX, 0, 8, 8, MotionVector::default()).is_err());
    assert!(WarpBlock::new(0, 0, 24, 8, MotionVector::default()).is_err());
}
