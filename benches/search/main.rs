//! Searching, against the `regex` crate in the same run. `common/lib.rs` has the options.

mod everyday;
mod hostile;
mod rebar;

use std::ops::Range;

use fa_benches::suite::digest;

fn main() {
    fa_benches::measure(|suite, texts| {
        rebar::run(suite);
        everyday::matches(suite, texts);
        everyday::lines(suite, texts);
        hostile::run(suite);
    });
}

/// A digest of where the matches are.
#[inline(always)]
fn places(matches: impl Iterator<Item = Range<usize>>) -> u64 {
    matches.fold(0, |so_far, place| digest(so_far, place.start + 3 * place.end))
}

/// A digest of which lines have a match.
#[inline(always)]
fn verdicts<T: Copy>(lines: &[T], is_match: impl Fn(T) -> bool) -> u64 {
    lines.iter().fold(0, |so_far, &line| digest(so_far, is_match(line).into()))
}
