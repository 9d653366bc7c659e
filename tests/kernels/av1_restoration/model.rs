//! Section 7.17 one sample at a time, with no stripes to walk and no rows to keep.

use pelkit::av1::restoration::{SelfGuided, Unit, Wiener};

pub struct Model {
    pub before_cdef: Vec<i64>,
    pub after_cdef: Vec<i64>,
    pub size: [i64; 2],
    pub sub_y: u32,
    pub bits: u32,
    pub unit_size: i64,
    pub units: Vec<Unit>,
}

pub fn count_units(unit_size: i64, length: i64) -> i64 {
    ((length + (unit_size >> 1)) / unit_size).max(1)
}

fn round2(value: i64, bits: u32) -> i64 {
    (value + (1 << bits >> 1)) >> bits
}

fn square(r: i64) -> impl Iterator<Item = (i64, i64)> {
    (-r..=r).flat_map(move |dy| (-r..=r).map(move |dx| (dx, dy)))
}

impl Model {
    pub fn restored(&self, x: i64, y: i64) -> i64 {
        let [columns, rows] = self.size.map(|length| count_units(self.unit_size, length));
        let row = ((y + (8 >> self.sub_y)) / self.unit_size).min(rows - 1);
        let start = (((y << self.sub_y) + 8) / 64 * 64 - 8) >> self.sub_y;
        let source = |dx, dy| self.source_sample(x + dx, y + dy, start);
        let value =
            match self.units[(row * columns + (x / self.unit_size).min(columns - 1)) as usize] {
                Unit::None => source(0, 0),
                Unit::Wiener(filter) => self.wiener(filter, source),
                Unit::SelfGuided(filter) => self.self_guided(filter, y & 1, source),
            };
        value.clamp(0, (1 << self.bits) - 1)
    }

    fn source_sample(&self, x: i64, y: i64, start: i64) -> i64 {
        let ([width, height], end) = (self.size, start + (64 >> self.sub_y) - 1);
        let (x, y) = (x.clamp(0, width - 1), y.clamp(0, height - 1));
        let picture = if (start..=end).contains(&y) { &self.after_cdef } else { &self.before_cdef };
        picture[(y.clamp(start - 2, end + 2) * width + x) as usize]
    }

    fn wiener(&self, filter: Wiener, source: impl Fn(i64, i64) -> i64) -> i64 {
        let convolve = |taps: [i8; 3], input: &dyn Fn(i64) -> i64| -> i64 {
            let [a, b, c] = taps.map(i64::from);
            (-3..)
                .zip([a, b, c, 128 - 2 * (a + b + c), c, b, a])
                .map(|(t, tap)| tap * input(t))
                .sum()
        };
        let round_0 = if self.bits == 12 { 5 } else { 3 };
        let (offset, limit) =
            (1 << (self.bits + 6 - round_0), (1 << (self.bits + 8 - round_0)) - 1);
        let intermediate = |dy| {
            round2(convolve(filter.horizontal, &|dx| source(dx, dy)), round_0)
                .clamp(-offset, limit - offset)
        };
        round2(convolve(filter.vertical, &intermediate), 14 - round_0)
    }

    fn self_guided(
        &self,
        filter: SelfGuided,
        parity: i64,
        source: impl Fn(i64, i64) -> i64,
    ) -> i64 {
        let u = source(0, 0) << 4;
        let box_filter = |r: i64, s: u16| {
            let (n, mut v) = ((2 * r + 1).pow(2), 0);
            for (j, i) in square(1) {
                let weight = match r {
                    2 if (parity + i) & 1 == 0 => continue,
                    2 => 5 + i64::from(j == 0),
                    _ => 3 + i64::from(i == 0 || j == 0),
                };
                let samples = square(r).map(|(dx, dy)| source(j + dx, i + dy));
                let (a, b) = samples.fold((0, 0), |(a, b), c| (a + c * c, b + c));
                let p = round2(a, 2 * (self.bits - 8)) * n - round2(b, self.bits - 8).pow(2);
                let a2 = match round2(p.max(0) * i64::from(s), 20) {
                    0 => 1,
                    255.. => 256,
                    z => ((z << 8) + z / 2) / (z + 1),
                };
                v += weight
                    * (a2 * source(0, 0) + round2((256 - a2) * b * ((4096 + n / 2) / n), 12));
            }
            if s == 0 { u } else { round2(v, if r == 2 && parity == 1 { 8 } else { 9 }) }
        };
        let ([s0, s1], [w0, w1]) =
            (filter.projection().unwrap().scales, filter.weights.map(i64::from));
        round2(w0 * box_filter(2, s0) + w1 * u + (128 - w0 - w1) * box_filter(1, s1), 11)
    }
}
