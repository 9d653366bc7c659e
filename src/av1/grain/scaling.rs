//! The scaling lookup initialization process (7.18.3.4).

/// `ScalingLut`, from points whose values increase.
pub(super) fn scaling_lut(points: &[[u8; 2]]) -> [u8; 256] {
    let mut lut = [points.first().map_or(0, |&[_, scaling]| scaling); 256];
    for (&[start, from], &[end, to]) in points.iter().zip(points.iter().skip(1)) {
        let (delta_x, delta_y) = (i32::from(end - start), i32::from(to) - i32::from(from));
        let delta = delta_y * ((65536 + (delta_x >> 1)) / delta_x);
        for (x, scaling) in (0..delta_x).zip(&mut lut[start.into()..]) {
            *scaling = (i32::from(from) + ((x * delta + 32768) >> 16)) as u8;
        }
    }
    if let Some(&[last, scaling]) = points.last() {
        lut[last.into()..].fill(scaling);
    }
    lut
}
