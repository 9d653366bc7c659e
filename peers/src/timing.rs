//! Times calls against each other.

use std::time::{Duration, Instant};

/// Long enough to dwarf the clock, and short enough that most batches meet no interrupt.
const BATCH: Duration = Duration::from_micros(100);
const ROUNDS: usize = 7;

/// Makes a call the given number of times.
pub type Repeater<'a> = Box<dyn Fn(u32) + 'a>;

pub fn repeater<'a>(call: impl Fn() + 'a) -> Repeater<'a> {
    Box::new(move |count| (0..count).for_each(|_| call()))
}

/// The nanoseconds of one call of each side: its fastest batch, with the sides taking turns.
pub fn race(sides: &[&Repeater<'_>]) -> Vec<f64> {
    let time = |side: &Repeater<'_>, count: u32| {
        let start = Instant::now();
        side(count);
        start.elapsed()
    };
    let batch_size = |side: &&Repeater<'_>| {
        side(1);
        (0..24)
            .map(|log2| 1 << log2)
            .find(|&count| time(side, count).min(time(side, count)) >= BATCH)
            .unwrap_or(1 << 24)
    };
    let counts: Vec<u32> = sides.iter().map(batch_size).collect();
    let mut fastest = vec![f64::INFINITY; sides.len()];
    for _ in 0..ROUNDS {
        for ((side, &count), fastest) in sides.iter().zip(&counts).zip(&mut fastest) {
            *fastest = fastest.min(time(side, count).as_secs_f64() * 1e9 / f64::from(count));
        }
    }
    fastest
}
