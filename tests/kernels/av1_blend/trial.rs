//! The inputs of a known answer, and the digest of its outputs.

use pelkit::{BitDepth, Sample};

/// The digest is FNV-1a over whole values.
pub struct Trial {
    random: u32,
    pub digest: u32,
}

impl Trial {
    pub fn new() -> Self {
        Self { random: 1, digest: 2_166_136_261 }
    }

    pub fn below(&mut self, limit: u32) -> u32 {
        self.random = self.random.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        (self.random >> 8) % limit
    }

    pub fn intermediates(&mut self, depth: BitDepth, length: usize) -> [Vec<i16>; 2] {
        let (least, count) =
            if depth == BitDepth::Eight { (-5132, 14345) } else { (-28780, 57545) };
        [(); 2].map(|()| (0..length).map(|_| (least + self.below(count) as i32) as i16).collect())
    }

    pub fn samples<S: Sample>(&mut self, depth: BitDepth, length: usize) -> [Vec<S>; 2] {
        [(); 2].map(|()| {
            (0..length).map(|_| S::truncate(self.below(1 << depth.bits()) as i32)).collect()
        })
    }

    pub fn record<S: Sample>(&mut self, values: &[S]) {
        for &value in values {
            let value: u16 = value.into();
            self.digest = (self.digest ^ u32::from(value)).wrapping_mul(16_777_619);
        }
    }
}
