//! Timing that holds on a busy machine.

use std::time::Duration;

use anyhow::Result;

const MOST_RUNS: usize = 3;
/// A run this long does not feel its cold start.
const ENOUGH: Duration = Duration::from_millis(10);

/// The time of the fastest of a few runs.
pub fn time(mut run: impl FnMut() -> Result<()>) -> Result<Duration> {
    let mut fastest = Duration::MAX;
    for _ in 0..MOST_RUNS {
        let start = now();
        run()?;
        fastest = fastest.min(now() - start);
        if fastest > ENOUGH {
            break;
        }
    }
    Ok(fastest)
}

/// A clock that stands still while other programs have the core.
#[cfg(any(target_os = "linux", target_os = "macos"))]
fn now() -> Duration {
    let time = rustix::time::clock_gettime(rustix::time::ClockId::ThreadCPUTime);
    Duration::new(time.tv_sec as u64, time.tv_nsec as u32)
}

/// Elsewhere a thread's own clock is too coarse, or missing.
#[cfg(not(any(target_os = "linux", target_os = "macos")))]
fn now() -> Duration {
    static START: std::sync::LazyLock<std::time::Instant> =
        std::sync::LazyLock::new(std::time::Instant::now);
    START.elapsed()
}

#[cfg(all(test, any(target_os = "linux", target_os = "macos")))]
mod tests {
    use super::*;

    #[test]
    fn time_off_the_core_does_not_count() {
        let pause = Duration::from_millis(200);
        let wait = || {
            std::thread::sleep(pause);
            Ok(())
        };
        assert!(time(wait).unwrap() < pause);
    }
}
