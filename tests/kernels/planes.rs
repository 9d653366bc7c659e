//! Plane views.

use pelkit::{Error, Plane, PlaneMut};

const SAMPLES: [u8; 8] = [1, 2, 0, 3, 4, 0, 5, 6];

fn rows(plane: Plane<'_, u8>) -> Vec<&[u8]> {
    plane.rows().collect()
}

#[test]
fn the_last_row_needs_no_padding() {
    assert_eq!(rows(Plane::new(&SAMPLES, 2, 3, 3).unwrap()), [[1, 2], [3, 4], [5, 6]]);
    let error = Plane::new(&SAMPLES[..7], 2, 3, 3).unwrap_err();
    assert_eq!(error.to_string(), "the plane's slice has 7 elements but needs 8");
}

#[test]
fn a_negative_stride_starts_at_the_end() {
    let plane = Plane::new(&SAMPLES, 2, 3, -3).unwrap();
    assert_eq!(rows(plane), [[5, 6], [3, 4], [1, 2]]);
    assert_eq!(rows(plane.crop(1, 1, 1, 2).unwrap()), [[4], [2]]);
}

#[test]
fn bad_geometry_is_refused() {
    assert!(matches!(Plane::new(&SAMPLES, 0, 1, 1), Err(Error::Size { width: 0, .. })));
    assert!(matches!(Plane::new(&SAMPLES, 4, 2, -3), Err(Error::Stride { stride: -3, .. })));
    assert!(matches!(Plane::new(&SAMPLES, 1, usize::MAX, isize::MIN), Err(Error::TooShort { .. })));
    let plane = Plane::new(&SAMPLES, 2, 3, 3).unwrap();
    assert_eq!(
        plane.crop(1, 0, 2, 1).unwrap_err().to_string(),
        "2x1 at (1, 0) reaches outside the 2x3 plane"
    );
    assert!(plane.crop(usize::MAX, 0, 2, 1).is_err());
    assert!(plane.crop(0, 0, 0, 1).is_err());
}

#[test]
fn the_halves_of_a_split_are_written_from_different_threads() {
    let mut samples = [0_u16; 8];
    let (top, bottom) = PlaneMut::new(&mut samples, 2, 3, -3).unwrap().split_at_row(1).unwrap();
    std::thread::scope(|scope| {
        for (mut part, value) in [(top, 7), (bottom, 9)] {
            scope.spawn(move || part.rows_mut().for_each(|row| row.fill(value)));
        }
    });
    assert_eq!(samples, [9, 9, 0, 9, 9, 0, 7, 7]);
    for y in [0, 3, 4] {
        assert!(PlaneMut::new(&mut samples, 2, 3, 3).unwrap().split_at_row(y).is_err());
    }
}

#[test]
fn tiles_cover_the_plane_once() {
    let mut samples = [0_u8; 6 * 3];
    let tiles = PlaneMut::new(&mut samples, 5, 3, -6).unwrap().tiles(2, 2).unwrap();
    assert_eq!(tiles.len(), 6);
    std::thread::scope(|scope| {
        for (x, y, mut tile) in tiles {
            let label = (10 * y + x + 1) as u8;
            scope.spawn(move || tile.rows_mut().flatten().for_each(|sample| *sample += label));
        }
    });
    assert_eq!(samples, [21, 21, 23, 23, 25, 0, 1, 1, 3, 3, 5, 0, 1, 1, 3, 3, 5, 0]);
    assert!(PlaneMut::new(&mut samples, 5, 3, 6).unwrap().tiles(0, 2).is_err());
    assert_eq!(
        PlaneMut::new(&mut samples, 5, 3, 6).unwrap().tiles(usize::MAX, usize::MAX).unwrap().len(),
        1
    );
}

#[test]
fn a_view_splits_between_columns() {
    let mut samples = SAMPLES;
    let (left, right) = PlaneMut::new(&mut samples, 2, 3, 3).unwrap().split_at_column(1).unwrap();
    assert_eq!(
        (rows(left.into_plane()).concat(), rows(right.into_plane()).concat()),
        (vec![1, 3, 5], vec![2, 4, 6])
    );
    for x in [0, 2, 3] {
        assert!(PlaneMut::new(&mut samples, 2, 3, 3).unwrap().split_at_column(x).is_err());
    }
}
