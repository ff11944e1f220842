//! Structs with fields, against the captures of the `regex` crate, whose locations are reused.
//! `common/lib.rs` has the options, and `FA_C_PEERS=1` adds the submatches of re2c. `FA_AGENTS=N`
//! takes one in `N` of the patterns for user agents.

mod agents;
mod formats;
mod groups;
mod hostile;
mod lines;
mod re2c;
mod rebar;
mod records;

fn main() {
    fa_benches::measure(|suite, _| {
        formats::run(suite);
        agents::run(suite);
        rebar::run(suite);
        lines::run(suite);
        records::run(suite);
        hostile::run(suite);
    });
}
