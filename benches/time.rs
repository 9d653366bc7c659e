//! Times the catalogue's cases on every backend that this CPU runs.

use std::time::Duration;

use criterion::Criterion;
use pelkit::Backend;
use pelkit_catalogue::{Layout, families};

fn main() {
    // There are thousands of short benchmarks, so each gets less time than criterion's default.
    let mut criterion = Criterion::default()
        .warm_up_time(Duration::from_millis(50))
        .measurement_time(Duration::from_millis(200))
        .nresamples(2000)
        .configure_from_args();
    for case in families().iter().flat_map(|family| (family.timed)()) {
        let mut stage = case.stage(Layout::ALIGNED);
        for backend in Backend::available() {
            let call = stage.call(backend).expect("the backend is available");
            let name = format!("{}/{}/{}-bit/{backend}", case.kernel, case.label, case.depth);
            criterion.bench_function(&name, |bencher| bencher.iter(&call));
        }
    }
    criterion.final_summary();
}
