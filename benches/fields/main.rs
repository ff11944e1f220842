//! Structs with fields, against the captures of the `regex` crate, whose locations are reused.
//! `common/lib.rs` has the options, and `FA_C_PEERS=1` adds the submatches of re2c.

mod re2c;
mod rebar;
mod records;

fn main() {
    fa_benches::measure(|suite, _| {
        rebar::run(suite);
        records::run(suite);
    });
}

/// What the place of one group adds to a digest.
#[inline(always)]
fn place(start: usize, end: usize) -> usize {
    1 + start + 3 * end
}
