//! `accepts`, as ratios to peers in the same run. `common/lib.rs` has the options, and
//! there are two more:
//!
//! - `FA_C_PEERS=1` adds re2c and Hyperscan, which must be installed. They count for no ratio.
//! - `FA_CHART` names a file for a chart of the ratios.

mod by_hand;
mod c_peers;
mod chart;
mod long;
mod short;
mod workload;

use fa_benches::{inputs, suite};

fn main() {
    let suite = fa_benches::measure(|suite, texts| {
        short::validators(suite, texts);
        long::dfas(suite, texts);
        long::simulated(suite);
        long::against_itself(suite);
    });
    if let Some(path) = std::env::var_os("FA_CHART") {
        std::fs::write(path, chart::svg(&suite.rows)).expect("the chart cannot be written");
    }
}
