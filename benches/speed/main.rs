//! Run-time speed, as ratios to peers in the same run. Every engine must give the same answers.
//!
//! Arguments go to criterion, so a pattern picks workloads. The environment sets the rest:
//!
//! - `FA_LEVEL=avx2`, `narrow` or `portable` keeps fa's kernels to those instructions.
//! - `FA_C_PEERS=1` adds re2c and Hyperscan, which must be installed.
//! - `FA_CORPORA` names a folder with `text/` in it. Without one, text is generated.
//! - `FA_ROUNDS` is how often all workloads are gone through. The default is 5.
//! - `FA_CHART` names a file for a chart of the ratios.

mod accepts;
mod by_hand;
mod c_peers;
mod chart;
mod inputs;
mod lex;
mod search;
mod suite;

use fa::__private::{Level, force_level};

fn main() {
    let level = force_level(match std::env::var("FA_LEVEL").as_deref() {
        Ok("portable") => Level::Portable,
        Ok("narrow") => Level::Narrow,
        Ok("avx2") => Level::Avx2,
        Ok(other) => panic!("FA_LEVEL is `{other}`, but can be `avx2`, `narrow` or `portable`"),
        Err(_) => Level::Avx512,
    });
    let texts = inputs::Texts::load();
    let mut suite = suite::Suite::new();
    // A shared machine is slow for seconds on end, so short rounds are fairer than one long one.
    for _ in 0..std::env::var("FA_ROUNDS")
        .map_or(5, |rounds| rounds.parse().expect("FA_ROUNDS is a number"))
    {
        accepts::short(&mut suite, &texts);
        accepts::long(&mut suite, &texts);
        accepts::simulated(&mut suite);
        accepts::against_itself(&mut suite);
        lex::run(&mut suite);
        search::run(&mut suite, &texts);
    }

    println!("\nInstructions: {level:?}. Text: {}.", texts.origin);
    suite.print();
    if let Some(path) = std::env::var_os("FA_CHART") {
        std::fs::write(path, chart::svg(&suite.rows)).expect("the chart cannot be written");
    }
}
