//! `accepts` on long input.

use std::hint::black_box;

use fa::dfa;

use crate::by_hand;
use crate::inputs::{self, MIB, Texts};
use crate::suite::{Amount, Suite, timed};
use crate::workload::{over, regex, workload};

pub fn dfas(suite: &mut Suite, texts: &Texts) {
    let bits = || inputs::long(&["0", "1"]);
    workload!(suite, "long", "no 11", "(0|10)*(0|1|10)", inputs::long(&["0", "10"]), by hand by_hand::no_11);
    workload!(suite, "long", "3rd from the right", "[01]*1[01]{2}", bits());
    workload!(
        suite,
        "long",
        "DNA, a motif in frame",
        "([acgt]{3})*gattacagg",
        inputs::long(&["a", "c", "g", "t"])
    );
    workload!(
        suite,
        "long",
        "numbers and commas",
        r"-?[0-9]+(\.[0-9]+)?(,-?[0-9]+(\.[0-9]+)?)*",
        inputs::long_list()
    );
    workload!(
        suite,
        "long",
        "JSON string",
        r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#,
        inputs::long_string(&texts.english)
    );
    workload!(suite, "long", "5th from the right", "[01]*1[01]{4}", bits());
    workload!(suite, "long", "10th from the right", "[01]*1[01]{9}", bits(), no logos);
    workload!(suite, "long", "frames of 1,000 bits", "(1[01]{999})+", inputs::frames(1000), no logos);
    workload!(suite, "long", "English, lines up to 1,000", r"([^\n]{0,1000}\n)+", vec![texts.english.clone()], no logos);
    workload!(suite, "long", "Russian, no mixed words", r"((\p{Cyrillic}+|\p{Latin}+)?\P{L})+", vec![inputs::unmixed(&texts.russian)], no logos);
}

/// Patterns whose DFA cannot be built, so only `regex` takes part.
pub fn simulated(suite: &mut Suite) {
    let mut compare = |name, pattern: &str, len: usize, accepts: fn(&str) -> bool| {
        let inputs = inputs::long(&["0", "1"]);
        let inputs = [&inputs[0][..len]];
        suite.compare(
            "simulated",
            name,
            Amount::Bytes(len),
            vec![("fa", over(&inputs, accepts)), regex(pattern, &inputs)],
        );
    };
    dfa! {
        #![allow(fa::nfa_fallback)]
        struct Thirtieth = re("[01]*1[01]{29}");
        struct FiveHundredth = re("[01]*1[01]{498}");
    }
    compare("30th from the right", "[01]*1[01]{29}", MIB, |input| Thirtieth.accepts(input));
    compare("500 states", "[01]*1[01]{498}", MIB / 64, |input| FiveHundredth.accepts(input));
}

/// One recognizer on two inputs.
pub fn against_itself(suite: &mut Suite) {
    dfa! {
        struct Small = re("([01]{2})*1[01]{3}");
        struct Large = re("([01]{2})*1[01]{17}");
        struct Words = re(r"\w+");
    }
    let bits = inputs::long(&["0", "1"]).concat();
    let wrong = format!("010-{bits}");
    let (long, short) = (vec![&wrong[..MIB]; 1000], vec![&wrong[..16]; 1000]);
    macro_rules! rejection {
        ($name:literal, $recognizer:ident) => {
            let [long, short] =
                [&long, &short].map(|inputs| over(inputs, |input| $recognizer.accepts(input)));
            suite.compare(
                "rejected at byte 3",
                $name,
                Amount::Inputs(1000),
                vec![("in 1 MiB", long), ("in 16 bytes", short)],
            );
        };
    }
    rejection!("small DFA", Small);
    rejection!("large DFA", Large);
    rejection!("Unicode", Words);

    let tenth = &bits[..MIB / 4];
    let whole = tenth.repeat(10);
    let (once, in_ten) = ([&*whole], [tenth; 10]);
    macro_rules! scaling {
        ($name:literal, $recognizer:ident) => {
            let total = |inputs: &[&str]| {
                inputs.iter().fold(false, |_, input| black_box($recognizer.accepts(input))).into()
            };
            let contenders = vec![
                ("at once", timed(|| total(&once))),
                ("in ten parts", timed(|| total(&in_ten))),
            ];
            suite.compare("2.5 MiB", $name, Amount::Bytes(whole.len()), contenders);
        };
    }
    scaling!("small DFA", Small);
    scaling!("large DFA", Large);
}
