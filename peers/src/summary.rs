//! Tables of measurements. A ratio is the peer's time over ours, so above 1 is ahead.

use pelkit::Backend;

use crate::contest::Measurement;

pub fn geometric_mean(ratios: impl Iterator<Item = f64>) -> f64 {
    let logarithms: Vec<f64> = ratios.map(f64::ln).collect();
    (logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp()
}

/// The items that share a key, in the order in which the keys first come.
pub fn groups<T, K: PartialEq>(items: &[T], key: impl Fn(&T) -> K) -> Vec<Vec<&T>> {
    let mut groups: Vec<Vec<&T>> = Vec::new();
    for item in items {
        match groups.iter_mut().find(|group| key(group[0]) == key(item)) {
            Some(group) => group.push(item),
            None => groups.push(vec![item]),
        }
    }
    groups
}

/// The mean and the worst case of each family, depth and level, and how many cases are below 0.8.
pub fn by_family(measurements: &[Measurement]) -> String {
    let mut table = String::from("family          bits  level   cases  ratio  <0.8  worst\n");
    let mut means = Vec::new();
    for mut group in groups(measurements, |m| (m.family, m.bit_depth, m.backend)) {
        group.sort_by(|a, b| a.ratio().total_cmp(&b.ratio()));
        let Measurement { family, bit_depth, backend, case, .. } = group[0];
        let (cases, worst) = (group.len(), group[0].ratio());
        let (mean, slow) = (
            geometric_mean(group.iter().map(|m| m.ratio())),
            group.partition_point(|m| m.ratio() < 0.8),
        );
        table += &format!(
            "{family:<16}{bit_depth:>4}  {backend:<8}{cases:>5}{mean:>7.2}{slow:>6}{worst:>7.2}  {case}\n"
        );
        means.push((*backend, mean));
    }
    for level in groups(&means, |&(backend, _)| backend) {
        let (backend, mean) = (level[0].0, geometric_mean(level.iter().map(|&&(_, mean)| mean)));
        table += &format!("{:<22}{backend:<13}{mean:>7.2}\n", "mean of the rows");
    }
    table
}

/// A line for each case: our nanoseconds, the peer's and the ratio at each level.
pub fn by_case(measurements: &[Measurement], levels: &[Backend]) -> String {
    let mut table = format!("{:<40}bits", "ours ns, peer ns, ratio");
    table.extend(levels.iter().map(|level| format!("{level:>28}")));
    for case in measurements.chunk_by(|a, b| (&a.case, a.bit_depth) == (&b.case, b.bit_depth)) {
        table += &format!("\n{:<40}{:>4}", case[0].case, case[0].bit_depth);
        table.extend(levels.iter().map(
            |level| match case.iter().find(|m| m.backend == level.name()) {
                Some(m) => format!("{:>11.1}{:>11.1}{:>6.2}", m.ours_ns, m.peer_ns, m.ratio()),
                None => " ".repeat(28),
            },
        ));
    }
    table + "\n"
}
