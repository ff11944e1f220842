//! Searches agree with the `regex` crate under `first`, and with the naive oracle under either rule.

#![no_main]

use fa_fuzz::searching::agree;
use fa_oracle::Rng;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let checks = [
        agree::first_in_text,
        agree::first_in_bytes,
        agree::longest,
        agree::long_runs,
        agree::operators,
    ];
    let rng = &mut Rng::following(bytes);
    checks[rng.usize(..checks.len())](rng);
});
