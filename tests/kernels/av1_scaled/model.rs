//! The specification's processes (7.11.3.3, 7.11.3.4, 7.16), one sample at a time.

use pelkit::Subsampling;
use pelkit::av1::MotionVector;

// The library's own tables. The comparisons with dav1d check their values.
#[expect(dead_code, reason = "the model picks its own sets")]
#[path = "../../../src/standard/av1_mc/filters.rs"]
mod subpel;
#[path = "../../../src/standard/av1_scaled/filters.rs"]
mod upscale;

fn round2(x: i64, n: u32) -> i64 {
    (x + (1 << (n - 1))) >> n
}

fn round2_signed(x: i64, n: u32) -> i64 {
    if x >= 0 { round2(x, n) } else { -round2(-x, n) }
}

/// A block of one plane. Each array is along x and then y.
#[derive(Clone, Copy, Debug)]
pub struct Block {
    pub reference_size: [usize; 2],
    pub frame_size: [usize; 2],
    pub subsampling: Subsampling,
    pub position: [usize; 2],
    pub size: [usize; 2],
    pub vector: MotionVector,
    pub filters: [usize; 2],
}

impl Block {
    fn sub(&self, axis: usize) -> usize {
        [self.subsampling.x, self.subsampling.y][axis].into()
    }

    /// A side of the reference's plane.
    pub fn plane_side(&self, axis: usize) -> usize {
        (self.reference_size[axis] + self.sub(axis)) >> self.sub(axis)
    }

    /// The clamped position and the weight of each tap of a column or row.
    fn taps(&self, axis: usize, index: usize) -> [(usize, i64); 8] {
        let (from, to) = (self.reference_size[axis] as i64, self.frame_size[axis] as i64);
        let scale = ((from << 14) + to / 2) / to;
        let mv = i64::from([self.vector.x, self.vector.y][axis]);
        let orig = ((self.position[axis] as i64) << 4) + ((2 * mv) >> self.sub(axis)) + 8;
        let start = round2_signed(orig * scale - (8 << 14), 8) + 32;
        let p = start + round2_signed(scale, 4) * index as i64;
        let set = match (self.filters[axis], self.size[axis] <= 4) {
            (0 | 2, true) => 4,
            (1, true) => 5,
            (filter, _) => filter,
        };
        let (filter, last) =
            (subpel::SUBPEL_FILTERS[set][(p >> 6) as usize & 15], self.plane_side(axis) as i64 - 1);
        std::array::from_fn(|t| {
            (((p >> 10) + t as i64 - 3).clamp(0, last) as usize, filter[t].into())
        })
    }

    /// The samples, and the intermediate of a compound.
    pub fn predict(&self, plane: &[i64], bits: u32) -> (Vec<i64>, Vec<i64>) {
        let (round0, round1) = if bits == 12 { (5, 9) } else { (3, 11) };
        let columns: Vec<_> = (0..self.size[0]).map(|c| self.taps(0, c)).collect();
        let sum = |rows: [(usize, i64); 8], columns: &[(usize, i64); 8]| -> i64 {
            let across = |y: usize| {
                columns.iter().map(|(x, tap)| tap * plane[y * self.plane_side(0) + x]).sum()
            };
            rows.iter().map(|&(y, tap)| tap * round2(across(y), round0)).sum()
        };
        let rows = (0..self.size[1]).map(|r| self.taps(1, r));
        let bias = if bits == 8 { 0 } else { 8192 };
        rows.flat_map(|rows| columns.iter().map(move |columns| sum(rows, columns)))
            .map(|sum| (round2(sum, round1).clamp(0, (1 << bits) - 1), round2(sum, 7) - bias))
            .unzip()
    }
}

/// One row of a plane.
pub fn upscale(
    row: &[i64],
    frame_width: i64,
    upscaled_width: i64,
    sub_x: u32,
    bits: u32,
) -> Vec<i64> {
    let [down, up] = [frame_width, upscaled_width].map(|width| (width + i64::from(sub_x)) >> sub_x);
    let step = ((down << 14) + up / 2) / up;
    let err = up * step - (down << 14);
    let initial = ((-((up - down) << 13) + up / 2) / up + (1 << 7) - err / 2) & 0x3fff;
    let mi_cols = 2 * ((frame_width + 7) >> 3);
    let max_x = (mi_cols >> sub_x) * 4 - 1;
    let sample = |x: i64| {
        let src_x = -(1 << 14) + initial + x * step;
        let filter = upscale::UPSCALE_FILTER[(src_x & 0x3fff) as usize >> 8];
        let product = |k: i64| {
            row[((src_x >> 14) + k - 3).clamp(0, max_x) as usize] * i64::from(filter[k as usize])
        };
        round2((0..8).map(product).sum(), 7).clamp(0, (1 << bits) - 1)
    };
    (0..up).map(sample).collect()
}
