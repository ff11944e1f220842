//! The part that all generated programs share. It is a module of each, and not of the benchmark.
//!
//! A program takes a file of lines, and optionally the one search to time. For each search it prints
//! the name, the seconds of the fastest pass over the lines, and a digest of the answers.

use std::hint::black_box;
use std::ops::Range;
use std::time::Instant;

/// Asks the whole list about a line, and gives a digest of the answers.
type Search = fn(&str) -> u64;

pub fn digest(answers: impl Iterator<Item = u64>) -> u64 {
    answers.fold(0, |so_far, answer| so_far.wrapping_mul(5).wrapping_add(answer))
}

pub fn weight(place: Option<Range<usize>>) -> u64 {
    place.map_or(0, |place| 1 + place.start + 3 * place.end) as u64
}

pub fn run(searches: &[(&str, Search)]) {
    let arguments: Vec<String> = std::env::args().collect();
    let text = std::fs::read_to_string(&arguments[1]).unwrap();
    let lines: Vec<&str> = text.lines().collect();
    let searches = black_box(searches);
    let (seconds, answers) = pass(searches[0].1, &lines[..1]);
    println!("first {seconds} {answers}");
    for &(name, search) in searches {
        if arguments.get(2).is_none_or(|wanted| wanted == name) {
            // regex builds its DFAs during the first pass, so only a very slow one is the last.
            let (mut best, answers) = pass(search, &lines);
            let begun = Instant::now();
            while best < 5.0 && begun.elapsed().as_secs_f64() < 0.7 {
                best = best.min(pass(search, &lines).0);
            }
            println!("{name} {best} {answers}");
        }
    }
}

fn pass(search: Search, lines: &[&str]) -> (f64, u64) {
    let start = Instant::now();
    let answers = black_box(digest(black_box(lines).iter().map(|line| search(line))));
    (start.elapsed().as_secs_f64(), answers)
}
