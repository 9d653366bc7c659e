//! Counts, and their table.

use serde::{Deserialize, Serialize};

use crate::summary::groups;

#[derive(Serialize, Deserialize)]
pub struct Count {
    pub family: String,
    pub case: String,
    pub bit_depth: u32,
    pub ours: u64,
    pub peer: String,
    pub theirs: u64,
}

impl Count {
    fn ratio(&self) -> f64 {
        self.ours as f64 / self.theirs as f64
    }
}

pub fn table(counts: &[Count]) -> String {
    let mut table = String::from("family          bits  peer    cases  ours/peer  worst\n");
    for mut group in groups(counts, |count| (count.family.clone(), count.bit_depth)) {
        group.sort_by(|a, b| b.ratio().total_cmp(&a.ratio()));
        let Count { family, bit_depth, peer, case, .. } = group[0];
        let (cases, mean) =
            (group.len(), crate::summary::geometric_mean(group.iter().map(|count| count.ratio())));
        table += &format!(
            "{family:<16}{bit_depth:>4}  {peer:<8}{cases:>5}{mean:>11.2}{:>7.2}  {case}\n",
            group[0].ratio()
        );
    }
    table
}
