//! The specification's processes, step by step and with its names.

use pelkit::av1::SmoothMode;
use pelkit::{Backend, BitDepth, PlaneMut};

#[rustfmt::skip]
const DERIVATIVES: [(i32, i32); 27] = [
    (3, 1023), (6, 547), (9, 372), (14, 273), (17, 215), (20, 178), (23, 151), (26, 132), (29, 116),
    (32, 102), (36, 90), (39, 80), (42, 71), (45, 64), (48, 57), (51, 51), (54, 45), (58, 40), (61, 35),
    (64, 31), (67, 27), (70, 23), (73, 19), (76, 15), (81, 11), (84, 7), (87, 3),
];

/// The inputs of 7.11.2.
#[derive(Clone, Copy, Debug)]
pub struct Inputs {
    pub bits: u32,
    pub position: [i32; 2],
    pub size: [i32; 2],
    /// `maxX` and `maxY`.
    pub max: [i32; 2],
    /// `haveLeft`, `haveAbove`, `haveAboveRight` and `haveBelowLeft`.
    pub have: [bool; 4],
    /// `filterType`, if the edge filter is enabled.
    pub filter_type: Option<bool>,
}

/// `AboveRow` or `LeftCol`, from index -2 on.
struct Edge(Vec<i32>);

fn round2(value: i32, bits: u32) -> i32 {
    (value + (1 << bits >> 1)) >> bits
}

impl Edge {
    fn at(&self, i: i32) -> i32 {
        self.0[(i + 2) as usize]
    }

    fn set(&mut self, i: i32, value: i32) {
        self.0[(i + 2) as usize] = value;
    }

    fn filter(&mut self, sz: i32, strength: usize) {
        let kernel =
            [[0, 0, 16, 0, 0], [0, 4, 8, 4, 0], [0, 5, 6, 5, 0], [2, 4, 4, 4, 2]][strength];
        let edge = Self(self.0.clone());
        for i in 1..sz {
            let s = (0..5).map(|j| kernel[j as usize] * edge.at((i - 2 + j).clamp(0, sz - 1) - 1));
            self.set(i - 1, round2(s.sum(), 4));
        }
    }

    fn upsample(&mut self, count: i32, bits: u32) {
        let dup: Vec<_> = (-2..=count).map(|i| self.at(i.clamp(-1, count - 1))).collect();
        self.set(-2, dup[0]);
        for (i, dup) in (0..).zip(dup.windows(4)) {
            let s = round2(9 * dup[1] + 9 * dup[2] - dup[0] - dup[3], 4);
            self.set(2 * i - 1, s.clamp(0, (1 << bits) - 1));
            self.set(2 * i, dup[2]);
        }
    }

    fn between(&self, base: i32, idx: i32, upsample: i32) -> i32 {
        let shift = idx << upsample >> 1 & 0x1f;
        round2(self.at(base) * (32 - shift) + self.at(base + 1) * shift, 5)
    }
}

impl Inputs {
    /// The block that mode `number` gives, row by row. `frame` gives the sample at a column and a row.
    pub fn predict(self, frame: impl Fn(i32, i32) -> i32, number: u8, angle_delta: i8) -> Vec<i32> {
        let ([above, left], [w, h]) = (self.edges(frame), self.size);
        match number {
            0 => {
                let above = (0..w).filter(|_| self.have[1]).map(|j| above.at(j));
                let all: Vec<_> =
                    above.chain((0..h).filter(|_| self.have[0]).map(|i| left.at(i))).collect();
                let (sum, count) = (all.iter().sum::<i32>(), all.len() as i32);
                self.each(|_, _| {
                    (sum + count / 2).checked_div(count).unwrap_or(1 << (self.bits - 1))
                })
            }
            1..=8 => {
                let angle = [90, 180, 45, 135, 113, 157, 203, 67][usize::from(number) - 1];
                self.directional(above, left, angle + 3 * i32::from(angle_delta))
            }
            9..=11 => self.smooth(&above, &left, number),
            _ => self.each(|i, j| {
                let candidates = [left.at(i), above.at(j), above.at(-1)];
                let base = candidates[0] + candidates[1] - candidates[2];
                candidates.into_iter().min_by_key(|sample| (base - sample).abs()).unwrap()
            }),
        }
    }

    /// 7.11.2.3 with mode 2, whose taps follow a rule. The known answers have all five.
    pub fn recursive(self, frame: impl Fn(i32, i32) -> i32) -> Vec<i32> {
        let ([above, left], [w, h]) = (self.edges(frame), self.size);
        let mut pred = vec![0; (w * h) as usize];
        for (i, j) in (0..h).flat_map(|i| (0..w).map(move |j| (i, j))) {
            let p = |i: i32, j: i32| match (i, j) {
                (-1, _) => above.at(j),
                (_, -1) => left.at(i),
                _ => pred[(i * w + j) as usize],
            };
            let (top, before) = (i / 2 * 2 - 1, j / 4 * 4 - 1);
            let pr = 16 * p(i, before) + (8 >> (i % 2)) * (p(top, j) - p(top, before));
            pred[(i * w + j) as usize] = round2(pr, 4).clamp(0, (1 << self.bits) - 1);
        }
        pred
    }

    /// 7.11.5, on top of the block `dc`. `luma` counts from the block, and has `luma_size` samples.
    pub fn chroma_from_luma(
        self,
        dc: i32,
        luma: impl Fn(i32, i32) -> i32,
        [luma_size, sub]: [[i32; 2]; 2],
        alpha: i32,
    ) -> Vec<i32> {
        let l = self.each(|i, j| {
            let x = (j << sub[0]).min(luma_size[0] - (1 << sub[0]));
            let y = (i << sub[1]).min(luma_size[1] - (1 << sub[1]));
            let t = (0..=sub[1]).flat_map(|dy| (0..=sub[0]).map(move |dx| (x + dx, y + dy)));
            t.map(|(x, y)| luma(x, y)).sum::<i32>() << (3 - sub[0] - sub[1])
        });
        let average = round2(l.iter().sum(), l.len().ilog2());
        let scaled =
            l.iter().map(|l| alpha * (l - average)).map(|v| v.signum() * round2(v.abs(), 6));
        scaled.map(|scaled| (dc + scaled).clamp(0, (1 << self.bits) - 1)).collect()
    }

    fn each(self, sample: impl Fn(i32, i32) -> i32) -> Vec<i32> {
        let [w, h] = self.size;
        (0..w * h).map(|index| sample(index / w, index % w)).collect()
    }

    fn edges(self, frame: impl Fn(i32, i32) -> i32) -> [Edge; 2] {
        let Self { position: [x, y], size: [w, h], max, have, .. } = self;
        let middle = 1 << (self.bits - 1);
        let (mut above, mut left) = (Edge(vec![0; 260]), Edge(vec![0; 260]));
        let above_limit = max[0].min(x + if have[2] { 2 * w } else { w } - 1);
        let left_limit = max[1].min(y + if have[3] { 2 * h } else { h } - 1);
        for i in 0..w + h {
            let [a, l, corner] = match (have[1], have[0]) {
                (false, false) => [middle - 1, middle + 1, middle],
                (false, true) => {
                    [frame(x - 1, y), frame(x - 1, left_limit.min(y + i)), frame(x - 1, y)]
                }
                (true, false) => {
                    [frame(above_limit.min(x + i), y - 1), frame(x, y - 1), frame(x, y - 1)]
                }
                (true, true) => [
                    frame(above_limit.min(x + i), y - 1),
                    frame(x - 1, left_limit.min(y + i)),
                    frame(x - 1, y - 1),
                ],
            };
            above.set(i, a);
            left.set(i, l);
            above.set(-1, corner);
            left.set(-1, corner);
        }
        [above, left]
    }

    /// The smooth family has its own tests, so this is about the edges that it is given.
    fn smooth(self, above: &Edge, left: &Edge, number: u8) -> Vec<i32> {
        let [w, h] = self.size;
        let above: Vec<_> = (0..w).map(|j| above.at(j) as u16).collect();
        let left: Vec<_> = (0..h).rev().map(|i| left.at(i) as u16).collect();
        let mode = [SmoothMode::Both, SmoothMode::Vertical, SmoothMode::Horizontal]
            [usize::from(number) - 9];
        let mut pred = vec![0; (w * h) as usize];
        let av1 = pelkit::av1::Kernels::with_backend(BitDepth::Twelve, Backend::Scalar).unwrap();
        let mut dst = PlaneMut::new(&mut pred, w as usize, h as usize, w as isize).unwrap();
        av1.smooth(&mut dst, &above, &left, mode).unwrap();
        pred.into_iter().map(i32::from).collect()
    }

    fn strength(self, is_smooth: bool, delta: i32) -> usize {
        // The least difference for each strength.
        let least = match (is_smooth, self.size[0] + self.size[1]) {
            (false, ..=8) => [56, 999, 999],
            (false, ..=16) => [40, 999, 999],
            (false, ..=24) => [8, 16, 32],
            (false, ..=32) => [0, 4, 32],
            (true, ..=8) => [40, 64, 999],
            (true, ..=16) => [20, 48, 999],
            (true, ..=24) => [4, 4, 4],
            _ => [0, 0, 0],
        };
        least.iter().filter(|&&least| delta.abs() >= least).count()
    }

    fn directional(self, mut above: Edge, mut left: Edge, angle: i32) -> Vec<i32> {
        let Self { position: [x, y], size: [w, h], max, have, .. } = self;
        let (mut up_above, mut up_left) = (0, 0);
        if let Some(is_smooth) = self.filter_type {
            let (right, below) = (if angle < 90 { h } else { 0 }, if angle > 180 { w } else { 0 });
            if angle > 90 && angle < 180 && w + h >= 24 {
                let corner = round2(left.at(0) * 5 + above.at(-1) * 6 + above.at(0) * 5, 4);
                above.set(-1, corner);
                left.set(-1, corner);
            }
            if angle % 90 != 0 && have[1] {
                above.filter(
                    w.min(max[0] - x + 1) + right + 1,
                    self.strength(is_smooth, angle - 90),
                );
            }
            if angle % 90 != 0 && have[0] {
                left.filter(
                    h.min(max[1] - y + 1) + below + 1,
                    self.strength(is_smooth, angle - 180),
                );
            }
            let upsamples =
                |d: i32| (1..40).contains(&d.abs()) && w + h <= if is_smooth { 8 } else { 16 };
            if upsamples(angle - 90) {
                up_above = 1;
                above.upsample(w + right, self.bits);
            }
            if upsamples(angle - 180) {
                up_left = 1;
                left.upsample(h + below, self.bits);
            }
        }
        let derivative = |angle: i32| DERIVATIVES.iter().find(|entry| entry.0 == angle).unwrap().1;
        self.each(|i, j| match angle {
            ..90 => {
                let idx = (i + 1) * derivative(angle);
                let (base, max_base) =
                    ((idx >> (6 - up_above)) + (j << up_above), (w + h - 1) << up_above);
                if base < max_base {
                    above.between(base, idx, up_above)
                } else {
                    above.at(max_base)
                }
            }
            90 => above.at(j),
            91..180 => {
                let idx = (j << 6) - (i + 1) * derivative(180 - angle);
                if idx >> (6 - up_above) >= -(1 << up_above) {
                    return above.between(idx >> (6 - up_above), idx, up_above);
                }
                let idx = (i << 6) - (j + 1) * derivative(angle - 90);
                left.between(idx >> (6 - up_left), idx, up_left)
            }
            180 => left.at(i),
            _ => {
                let idx = (j + 1) * derivative(270 - angle);
                left.between((idx >> (6 - up_left)) + (i << up_left), idx, up_left)
            }
        })
    }
}
