//! Runs contenders under criterion, and prints the table of ratios.

use std::hint::black_box;
use std::time::{Duration, Instant};

use criterion::{Criterion, SamplingMode};

const SAMPLES: usize = 10;

/// Does the work some number of times, and gives the time and a digest of the answers.
pub type Work<'a> = Box<dyn FnMut(u64) -> (Duration, u64) + 'a>;

/// Work that runs in this process.
pub fn timed<'a>(mut once: impl FnMut() -> u64 + 'a) -> Work<'a> {
    Box::new(move |times| {
        let start = Instant::now();
        let digest = (0..times).fold(0, |_, _| black_box(once()));
        (start.elapsed(), digest)
    })
}

/// Folds one more answer into a digest.
#[inline(always)]
pub fn digest(so_far: u64, answer: usize) -> u64 {
    so_far.wrapping_mul(5).wrapping_add(answer as u64)
}

/// What one pass covers.
#[derive(Clone, Copy)]
pub enum Amount {
    Inputs(usize),
    Bytes(usize),
}

pub struct Row {
    pub group: &'static str,
    pub name: &'static str,
    amount: Amount,
    /// The nanoseconds of a pass in the fastest sample: first ours, then each peer's.
    times: Vec<(&'static str, f64)>,
}

impl Row {
    /// The best peer, and how many times as long it takes.
    pub fn ratio(&self) -> (&'static str, f64) {
        let best = self.times[1..].iter().min_by(|a, b| a.1.total_cmp(&b.1)).unwrap();
        (best.0, best.1 / self.times[0].1)
    }

    fn show(&self, nanoseconds: f64) -> String {
        match self.amount {
            Amount::Inputs(count) => format!("{:.1} ns", nanoseconds / count as f64),
            Amount::Bytes(count) => match count as f64 / nanoseconds {
                rate @ ..0.1 => format!("{rate:.4} GB/s"),
                rate @ ..10.0 => format!("{rate:.2} GB/s"),
                rate => format!("{rate:.1} GB/s"),
            },
        }
    }
}

pub struct Suite {
    criterion: Criterion,
    pub rows: Vec<Row>,
}

impl Suite {
    pub fn new() -> Self {
        let criterion = Criterion::default()
            .sample_size(SAMPLES)
            .nresamples(1001)
            .warm_up_time(Duration::from_millis(10))
            .measurement_time(Duration::from_millis(70));
        Suite { criterion: criterion.configure_from_args(), rows: Vec::new() }
    }

    /// Measures contenders, of which ours is the first. Each keeps its best time of all rounds.
    pub fn compare(
        &mut self,
        group: &'static str,
        name: &'static str,
        amount: Amount,
        contenders: Vec<(&'static str, Work<'_>)>,
    ) {
        let mut benchmarks = self.criterion.benchmark_group(format!("{group}/{name}"));
        benchmarks.sampling_mode(SamplingMode::Flat);
        let (mut times, mut agreed) = (Vec::new(), None);
        for (engine, mut work) in contenders {
            let mut samples = Vec::new();
            benchmarks.bench_function(engine, |bencher| {
                bencher.iter_custom(|passes| {
                    let (time, digest) = work(passes);
                    assert_eq!(
                        digest,
                        *agreed.get_or_insert(digest),
                        "{engine} disagrees on {name}"
                    );
                    samples.push(time.as_nanos() as f64 / passes as f64);
                    time
                });
            });
            // Other work on the machine only ever adds time.
            let fastest = samples.into_iter().rev().take(SAMPLES).reduce(f64::min);
            times.extend(fastest.map(|time| (engine, time)));
        }
        match self.rows.iter_mut().find(|row| (row.group, row.name) == (group, name)) {
            Some(row) => {
                row.times.iter_mut().zip(times).for_each(|(old, new)| old.1 = old.1.min(new.1))
            }
            None if times.len() > 1 => self.rows.push(Row { group, name, amount, times }),
            None => {}
        }
    }

    pub fn print(&self) {
        for rows in self.rows.chunk_by(|a, b| a.group == b.group) {
            let mut engines: Vec<&str> = Vec::new();
            for (engine, _) in rows.iter().flat_map(|row| &row.times) {
                engines.extend((!engines.contains(engine)).then_some(engine));
            }
            println!(
                "\n| {} | {} | ratio |\n|---|{}",
                rows[0].group,
                engines.join(" | "),
                "--:|".repeat(engines.len() + 1)
            );
            for row in rows {
                let cell = |engine: &&str| {
                    row.times
                        .iter()
                        .find(|time| time.0 == *engine)
                        .map_or(String::new(), |time| row.show(time.1))
                };
                println!(
                    "| {} | {} | {:.2} |",
                    row.name,
                    engines.iter().map(cell).collect::<Vec<_>>().join(" | "),
                    row.ratio().1
                );
            }
            println!("\nGeometric mean: {:.2}", mean(rows.iter()));
        }
        let dfas = self.rows.iter().filter(|row| matches!(row.group, "short" | "long"));
        println!("\nGeometric mean of short and long: {:.2}", mean(dfas));
    }
}

fn mean<'a>(rows: impl Iterator<Item = &'a Row> + Clone) -> f64 {
    (rows.clone().map(|row| row.ratio().1.ln()).sum::<f64>() / rows.count() as f64).exp()
}
