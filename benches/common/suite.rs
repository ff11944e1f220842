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
    /// The same, shown as the time for each.
    EachByte(usize),
}

pub struct Row {
    pub group: &'static str,
    pub name: &'static str,
    amount: Amount,
    /// The nanoseconds of a pass in the fastest sample: first ours, then each peer's.
    times: Vec<(&'static str, f64)>,
    /// How many of those the ratio is taken from.
    contenders: usize,
}

impl Row {
    /// The best peer, and how many times as long it takes.
    pub fn ratio(&self) -> (&'static str, f64) {
        let best =
            self.times[1..self.contenders].iter().min_by(|a, b| a.1.total_cmp(&b.1)).unwrap();
        (best.0, best.1 / self.times[0].1)
    }

    /// Keeps the best time of an engine.
    fn note(&mut self, engine: &'static str, time: f64) {
        match self.times.iter_mut().find(|(known, _)| *known == engine) {
            Some((_, best)) => *best = best.min(time),
            None => self.times.push((engine, time)),
        }
    }

    fn show(&self, nanoseconds: f64) -> String {
        match self.amount {
            Amount::Inputs(count) | Amount::EachByte(count) => {
                format!("{:.1} ns", nanoseconds / count as f64)
            }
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

impl Default for Suite {
    fn default() -> Self {
        let criterion = Criterion::default()
            .sample_size(SAMPLES)
            .nresamples(1001)
            .warm_up_time(Duration::from_millis(10))
            .measurement_time(Duration::from_millis(70));
        Suite { criterion: criterion.configure_from_args(), rows: Vec::new() }
    }
}

impl Suite {
    /// Measures contenders, of which ours is the first. Each keeps its best time of all rounds.
    pub fn compare(
        &mut self,
        group: &'static str,
        name: &'static str,
        amount: Amount,
        contenders: Vec<(&'static str, Work<'_>)>,
    ) {
        self.compare_and_show(group, name, amount, contenders, Vec::new());
    }

    /// The same, with `others` that must agree, and count for no ratio.
    pub fn compare_and_show<'a>(
        &mut self,
        group: &'static str,
        name: &'static str,
        amount: Amount,
        contenders: Vec<(&'static str, Work<'a>)>,
        others: Vec<(&'static str, Work<'a>)>,
    ) {
        let label = format!("{group}/{name}");
        let mut agreed = None;
        let mut time =
            |(engine, work)| Some((engine, self.time(&label, engine, work, &mut agreed)?));
        let mut times: Vec<_> = contenders.into_iter().filter_map(&mut time).collect();
        let contenders = times.len();
        times.extend(others.into_iter().filter_map(time));
        match self.row(group, name) {
            Some(row) => times.into_iter().for_each(|(engine, time)| row.note(engine, time)),
            None if contenders > 1 => {
                self.rows.push(Row { group, name, amount, contenders, times });
            }
            None => {}
        }
    }

    /// Adds a column to a row that has been compared. It counts for no ratio.
    pub fn beside(&mut self, group: &str, name: &str, column: &'static str, work: Work<'_>) {
        let time = self.time(&format!("{group}/{name}"), column, work, &mut None);
        if let (Some(row), Some(time)) = (self.row(group, name), time) {
            row.note(column, time);
        }
    }

    fn row(&mut self, group: &str, name: &str) -> Option<&mut Row> {
        self.rows.iter_mut().find(|row| row.group == group && row.name == name)
    }

    /// The nanoseconds of a pass, unless the arguments leave it out. Its digest must be `agreed`.
    fn time(
        &mut self,
        label: &str,
        engine: &str,
        mut work: Work<'_>,
        agreed: &mut Option<u64>,
    ) -> Option<f64> {
        let mut benchmarks = self.criterion.benchmark_group(label);
        benchmarks.sampling_mode(SamplingMode::Flat);
        let mut samples = Vec::new();
        benchmarks.bench_function(engine, |bencher| {
            bencher.iter_custom(|passes| {
                let (time, digest) = work(passes);
                assert_eq!(digest, *agreed.get_or_insert(digest), "{engine} disagrees on {label}");
                samples.push(time.as_nanos() as f64 / passes as f64);
                time
            });
        });
        // Other work on the machine only ever adds time.
        samples.into_iter().rev().take(SAMPLES).reduce(f64::min)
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
                    row.name.replace('|', "\\|"),
                    engines.iter().map(cell).collect::<Vec<_>>().join(" | "),
                    row.ratio().1
                );
            }
            let mut ratios: Vec<f64> = rows.iter().map(|row| row.ratio().1).collect();
            ratios.sort_by(f64::total_cmp);
            let median = ratios[ratios.len() / 2].midpoint(ratios[(ratios.len() - 1) / 2]);
            println!("\nGeometric mean: {:.2}. Median: {median:.2}.", mean(rows.iter()));
        }
    }
}

/// The geometric mean of the ratios.
fn mean<'a>(rows: impl Iterator<Item = &'a Row> + Clone) -> f64 {
    (rows.clone().map(|row| row.ratio().1.ln()).sum::<f64>() / rows.count() as f64).exp()
}
