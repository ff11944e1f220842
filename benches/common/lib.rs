//! What the benchmarks of run-time speed share. Every engine must give the same answers.
//!
//! Arguments go to criterion, so a pattern picks workloads. The environment sets the rest:
//!
//! - `FA_LEVEL=avx2`, `narrow` or `portable` keeps fa's kernels to those instructions.
//! - `FA_CORPORA` names a folder with `text/` and `rebar.jsonl` in it. Without one, text is
//!   generated, and rebar is left out.
//! - `FA_ROUNDS` is how often all workloads are gone through. The default is 5.

pub mod corpora;
pub mod inputs;
pub mod own_source;
pub mod suite;

use fa::__private::{Level, force_level};

use self::inputs::Texts;
use self::suite::Suite;

/// Runs `round` a number of times, and prints the best times.
pub fn measure(round: impl Fn(&mut Suite, &Texts)) -> Suite {
    let level = force_level(match std::env::var("FA_LEVEL").as_deref() {
        Ok("portable") => Level::Portable,
        Ok("narrow") => Level::Narrow,
        Ok("avx2") => Level::Avx2,
        Ok(other) => panic!("FA_LEVEL is `{other}`, but can be `avx2`, `narrow` or `portable`"),
        Err(_) => Level::Avx512,
    });
    let rounds = std::env::var("FA_ROUNDS");
    let texts = Texts::load();
    let mut suite = Suite::default();
    // A shared machine is slow for seconds on end, so short rounds are fairer than one long one.
    for _ in 0..rounds.map_or(5, |rounds| rounds.parse().expect("FA_ROUNDS is a number")) {
        round(&mut suite, &texts);
    }
    println!("\nInstructions: {level:?}. Text: {}.", texts.origin);
    suite.print();
    suite
}
