//! The kernels, at the lengths and alignments around each of their block sizes.

use crate::compiled::{Subject, Text};
use fa::__private::Level;
use fa::{Engine, Status};
use fa_oracle::Rng;

use crate::guard::Guarded;
use crate::{Oracle, on_each_level, spoil};

/// All short lengths, and those around the ends of blocks, as counted from the start of the input
/// and from the end of the 8 bytes that the short kernel reads first.
fn lengths() -> Vec<usize> {
    let blocks = [512, 1024, 3072, 4096, 7168, 8192, 15_360];
    let around =
        blocks.into_iter().flat_map(|block| [block, block + 8]).flat_map(|end| end - 1..=end + 1);
    (0..=330).chain(around).collect()
}

fn check(oracle: &Oracle, subject: &Subject, input: &[u8], expected: Status, what: &str) {
    let context =
        || format!("{what}, {:?}, {} bytes, on {}", subject.engine, input.len(), oracle.source);
    let forms: Vec<Text<'_>> = Text::forms(input).collect();
    let (fed, whole) = (forms[input.len() % forms.len()], forms[(input.len() + 1) % forms.len()]);
    assert_eq!(subject.api.accepts(whole), expected == Status::Accepting, "{}", context());
    assert_eq!(subject.api.stream(&[fed]), (expected, true), "{}", context());
    if let Text::Str(text) = forms[0] {
        let accepts = subject.api.accepts_plainly(text);
        assert_eq!(accepts, expected == Status::Accepting, "plainly, {}", context());
    }
}

#[test]
fn there_are_vectors_unless_unsafe_is_forbidden() {
    let target_has_vectors = cfg!(any(target_arch = "x86_64", target_arch = "aarch64"));
    let mut highest = None;
    on_each_level(|level| highest = Some(level));
    if target_has_vectors && !cfg!(feature = "forbid-unsafe") {
        assert!(highest > Some(Level::Portable), "no vector kernel is tested");
    } else {
        assert_eq!(highest, Some(Level::Portable));
    }
}

#[test]
fn every_length_ending_at_a_guard_page() {
    let (rng, mut memory) = (&mut Rng::with_seed(10), Guarded::new());
    for (case, subjects) in fa_oracle::machines().into_iter().zip(crate::compiled::machines()) {
        let oracle = Oracle::new(case);
        assert_eq!(subjects[0].states, oracle.dfa.states(), "{}", oracle.source);
        let mut inputs = Vec::new();
        for len in lengths() {
            let mut input = oracle.input(len, rng);
            if rng.usize(..5) == 0 {
                spoil(&mut input, rng);
            }
            // Cut to the length in bytes, and else to whole characters.
            input.truncate(len);
            match std::str::from_utf8(&input) {
                Err(error) if len % 4 != 0 && error.error_len().is_none() => {
                    input.truncate(error.valid_up_to());
                }
                _ => {}
            }
            inputs.push((oracle.status(&input), input));
        }
        on_each_level(|level| {
            for (expected, input) in &inputs {
                let what = format!("{level:?}");
                check(&oracle, &subjects[0], memory.place(input, 0), *expected, &what);
                // Near the end of a page, AVX2 leaves the last block of the masks to SSE2.
                if level == Level::Avx2 && input.len() < 200 {
                    check(&oracle, &subjects[0], memory.place(input, 64), *expected, &what);
                }
            }
        });
        assert_eq!(subjects[1].engine, Engine::Nfa);
        for (expected, input) in inputs.iter().filter(|input| input.1.len() < 1100).step_by(3) {
            check(&oracle, &subjects[1], memory.place(input, 0), *expected, "simulated");
        }
    }
}

#[test]
fn every_alignment() {
    let (rng, mut memory) = (&mut Rng::with_seed(11), Guarded::new());
    for (case, subjects) in fa_oracle::machines().into_iter().zip(crate::compiled::machines()) {
        let oracle = Oracle::new(case);
        let inputs: Vec<_> = (0..64)
            .map(|_| oracle.input(600, rng))
            .map(|input| (oracle.status(&input), input))
            .collect();
        on_each_level(|level| {
            for (alignment, (expected, input)) in inputs.iter().enumerate() {
                let gap = (alignment + 64 - input.len() % 64) % 64;
                check(
                    &oracle,
                    &subjects[0],
                    memory.place(input, gap),
                    *expected,
                    &format!("{level:?}"),
                );
            }
        });
    }
}

#[test]
fn one_wrong_byte_at_every_place() {
    let rng = &mut Rng::with_seed(12);
    for (case, subjects) in fa_oracle::machines().into_iter().zip(crate::compiled::machines()) {
        let oracle = Oracle::new(case);
        let word = oracle.dfa.wander(330, rng);
        let word = &word[..oracle.dfa.longest(word.iter().copied()).unwrap_or(word.len())];
        let input = oracle.alphabet.encode(word, rng);
        let changed = (0..input.len()).map(|at| {
            let mut input = input.clone();
            input[at] =
                [input[at].wrapping_add(1), input[at].wrapping_sub(1), 0x7F, 0xFE][rng.usize(..4)];
            (oracle.status(&input) == Status::Accepting, input)
        });
        let changed: Vec<_> = changed.chain([(oracle.dfa.accepts(word), input.clone())]).collect();
        on_each_level(|level| {
            for (expected, input) in &changed {
                let text = Text::forms(input).next().unwrap();
                assert_eq!(
                    subjects[0].api.accepts(text),
                    *expected,
                    "{level:?}, {input:?} on {}",
                    oracle.source
                );
            }
        });
    }
}

#[test]
fn rejections_far_into_long_input() {
    let rng = &mut Rng::with_seed(13);
    for (case, subjects) in fa_oracle::machines().into_iter().zip(crate::compiled::machines()) {
        let oracle = Oracle::new(case);
        for _ in 0..8 {
            let mut input = oracle.input(3000, rng);
            spoil(&mut input, rng);
            let offset = (oracle.status(&input) != Status::Accepting)
                .then(|| oracle.trace(&input).last().unwrap().0);
            for subject in &subjects {
                let rejection = subject.api.rejection(Text::Bytes(&input));
                assert_eq!(rejection.map(|found| found.offset()), offset, "{}", oracle.source);
            }
        }
    }
}
