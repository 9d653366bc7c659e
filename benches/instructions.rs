//! Counts each kernel's instructions under callgrind. `scripts/count-instructions` runs it.
//!
//! The list of kernels is only known at run time, so each benchmark is this program again, with
//! arguments that name a kernel, a depth and a backend.

#[cfg(all(target_os = "linux", target_arch = "x86_64"))]
mod callgrind {
    use std::collections::BTreeSet;
    use std::env;

    use iai_callgrind::{
        Bench, BinaryBenchmark, BinaryBenchmarkConfig, BinaryBenchmarkGroup, Callgrind, Command,
        EntryPoint, EventKind, binary_benchmark_group,
    };
    use pelkit::Backend;
    use pelkit_catalogue::{Call, Case, Layout, families};

    /// Valgrind has no AVX-512.
    const BACKENDS: [Backend; 3] = [Backend::Scalar, Backend::Sse41, Backend::Avx2];
    const ALLOWED_RISE_PERCENT: f64 = 3.0;
    /// Small cases are repeated up to this much output, so that the large ones do not drown them.
    const BYTES_FOR_EACH_CASE: usize = 16 * 1024;

    /// The timed cases of every family, or of the one that `PELKIT_BENCH_FAMILY` names.
    fn cases() -> impl Iterator<Item = Case> {
        let mut families = families();
        if let Ok(name) = env::var("PELKIT_BENCH_FAMILY") {
            families.retain(|family| family.name == name);
            assert!(!families.is_empty(), "there is no family {name}");
        }
        families.into_iter().flat_map(|family| (family.timed)())
    }

    fn add_benchmarks(group: &mut BinaryBenchmarkGroup) {
        let program = env::current_exe().expect("the program has a path");
        let identifier = |name: &str| name.replace('.', "_");
        for kernel in cases().map(|case| case.kernel).collect::<BTreeSet<_>>() {
            let mut benchmark = BinaryBenchmark::new(identifier(kernel));
            for (bits, backend) in ["8", "10"]
                .into_iter()
                .flat_map(|bits| BACKENDS.map(|backend| (bits, backend.name())))
            {
                let mut command = Command::new(&program);
                command.args(["--count", kernel, bits, backend]);
                benchmark
                    .bench(Bench::new(identifier(&format!("{backend}_{bits}"))).command(command));
            }
            group.binary_benchmark(benchmark);
        }
    }

    /// All that callgrind counts.
    #[inline(never)]
    fn counted_calls(call: &Call<'_>, count: usize) {
        (0..count).for_each(|_| call());
    }

    fn count(kernel: &str, bits: &str, backend: Backend) {
        for case in cases().filter(|case| case.kernel == kernel && case.depth.to_string() == bits) {
            let mut stage = case.stage(Layout::ALIGNED);
            let repeats = BYTES_FOR_EACH_CASE.div_ceil(stage.arena().results().len());
            counted_calls(&stage.call(backend).expect("this CPU runs the backend"), repeats);
        }
    }

    binary_benchmark_group!(
        name = kernels;
        benchmarks = |group: &mut BinaryBenchmarkGroup| add_benchmarks(group)
    );

    iai_callgrind::main!(
        config = BinaryBenchmarkConfig::default().tool(
            Callgrind::with_args(["--cache-sim=no"])
                .entry_point(EntryPoint::Custom("*counted_calls*".into()))
                .soft_limits([(EventKind::Ir, ALLOWED_RISE_PERCENT)])
        );
        binary_benchmark_groups = kernels
    );

    pub fn start() {
        match &env::args().collect::<Vec<_>>()[..] {
            [_, flag, kernel, bits, backend] if flag == "--count" => {
                count(kernel, bits, backend.parse().expect("a backend's name"))
            }
            _ => main(),
        }
    }
}

fn main() {
    #[cfg(all(target_os = "linux", target_arch = "x86_64"))]
    callgrind::start();
    #[cfg(not(all(target_os = "linux", target_arch = "x86_64")))]
    panic!("instructions are only counted on Linux for x86-64");
}
