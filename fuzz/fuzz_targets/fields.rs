//! Splits agree with the `regex` crate, and the proofs about them with trying every short word.

#![no_main]

use fa_fuzz::fields::agree;
use fa_oracle::Rng;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let checks = [
        agree::splits,
        agree::records,
        agree::counts,
        agree::proofs,
        agree::ambiguity,
        agree::lists,
    ];
    let rng = &mut Rng::following(bytes);
    checks[rng.usize(..checks.len())](rng);
});
