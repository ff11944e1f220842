//! Random patterns, on haystacks in which they match or nearly do.

use fa_oracle::{Rng, haystack, with_invalid_bytes};

use crate::compiled::{RANDOM_BYTES, RANDOM_BYTES_SETS, RANDOM_TEXT, RANDOM_TEXT_SETS};
use crate::patterns::{Random, SET, random};
use crate::{bytes, text};

fn texts(case: &Random, rng: &mut Rng) -> Vec<String> {
    [0, 3, 8, 14, 40, 300].map(|len| haystack(&case.shape, len, rng)).into()
}

/// About half are not UTF-8.
fn byte_strings(case: &Random, rng: &mut Rng) -> Vec<Vec<u8>> {
    let texts = texts(case, rng);
    let spoil =
        |text: String| if rng.bool() { with_invalid_bytes(&text, rng) } else { text.into() };
    texts.into_iter().map(spoil).collect()
}

#[test]
fn in_text() {
    let (cases, rng) = (random(), &mut Rng::with_seed(1));
    let mut matches = 0;
    for (case, re) in cases.iter().zip(RANDOM_TEXT) {
        assert_eq!(re.as_str(), case.for_text);
        matches += text::compare(re, &texts(case, rng));
    }
    assert!(matches > 2 * cases.len(), "only {matches} haystacks had a match");
}

#[test]
fn in_bytes() {
    let (cases, rng) = (random(), &mut Rng::with_seed(2));
    let mut matches = 0;
    for (case, re) in cases.iter().zip(RANDOM_BYTES) {
        assert_eq!(re.as_str(), case.for_bytes);
        matches += bytes::compare(re, &byte_strings(case, rng));
    }
    assert!(matches > 2 * cases.len(), "only {matches} haystacks had a match");
}

#[test]
fn as_sets() {
    let rng = &mut Rng::with_seed(3);
    for (index, cases) in random().chunks(SET).enumerate() {
        let (in_text, in_bytes) = (&RANDOM_TEXT_SETS[index], &RANDOM_BYTES_SETS[index]);
        assert!(in_text.patterns().iter().eq(cases.iter().map(|case| &case.for_text)));
        let some = || cases.iter().step_by(3);
        text::compare_set(in_text, &Vec::from_iter(some().flat_map(|case| texts(case, rng))));
        bytes::compare_set(
            in_bytes,
            &Vec::from_iter(some().flat_map(|case| byte_strings(case, rng))),
        );
    }
}
