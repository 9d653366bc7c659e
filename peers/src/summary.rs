//! Tables of measurements. A ratio is the peer's time over ours, so above 1 is ahead.

use pelkit::Backend;

use crate::contest::Measurement;

pub fn geometric_mean<'a>(measurements: impl IntoIterator<Item = &'a Measurement>) -> f64 {
    let logarithms: Vec<f64> =
        measurements.into_iter().map(|measurement| measurement.ratio().ln()).collect();
    (logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp()
}

/// The measurements that share a key, in the order in which the keys first come.
pub fn groups<K: PartialEq>(
    measurements: &[Measurement],
    key: impl Fn(&Measurement) -> K,
) -> Vec<Vec<&Measurement>> {
    let mut groups: Vec<Vec<&Measurement>> = Vec::new();
    for measurement in measurements {
        match groups.iter_mut().find(|group| key(group[0]) == key(measurement)) {
            Some(group) => group.push(measurement),
            None => groups.push(vec![measurement]),
        }
    }
    groups
}

/// The mean and the worst case of each family, depth and level.
pub fn by_family(measurements: &[Measurement]) -> String {
    let mut table = String::from("family      bits  level   cases  ratio  worst\n");
    for mut group in groups(measurements, |m| (m.family, m.bit_depth, m.backend)) {
        group.sort_by(|a, b| a.ratio().total_cmp(&b.ratio()));
        let Measurement { family, bit_depth, backend, case, .. } = group[0];
        let (cases, worst, mean) =
            (group.len(), group[0].ratio(), geometric_mean(group.iter().copied()));
        table += &format!(
            "{family:<12}{bit_depth:>4}  {backend:<8}{cases:>5}{mean:>7.2}{worst:>7.2}  {case}\n"
        );
    }
    table
}

/// A line for each case: our nanoseconds, the peer's and the ratio at each level.
pub fn by_case(measurements: &[Measurement], levels: &[Backend]) -> String {
    let mut table = format!("{:<40}bits", "ours ns, peer ns, ratio");
    table.extend(levels.iter().map(|level| format!("{level:>26}")));
    for case in measurements.chunks(levels.len()) {
        table += &format!("\n{:<40}{:>4}", case[0].case, case[0].bit_depth);
        table.extend(
            case.iter().map(|m| format!("{:>11.1}{:>9.1}{:>6.2}", m.ours_ns, m.peer_ns, m.ratio())),
        );
    }
    table + "\n"
}
