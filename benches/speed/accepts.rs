//! Whole-input recognition.

use std::cell::LazyCell;
use std::hint::black_box;

use fa::dfa;
use logos::Logos;
use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::{Anchored, Input};

use crate::inputs::{self, MIB, Texts};
use crate::suite::{Amount, Suite, Work, digest, timed};
use crate::{by_hand, c_peers};

fn over<'a>(inputs: &'a [&'a str], accepts: impl Fn(&str) -> bool + 'a) -> Work<'a> {
    timed(move || {
        black_box(inputs).iter().fold(0, |so_far, input| digest(so_far, accepts(input).into()))
    })
}

fn regex<'a>(pattern: &str, inputs: &'a [&'a str]) -> (&'static str, Work<'a>) {
    let regex = regex::Regex::new(&format!("^(?:{pattern})$")).unwrap();
    ("regex", over(inputs, move |input| regex.is_match(input)))
}

fn dense_dfa<'a>(pattern: &'a str, inputs: &'a [&'a str]) -> (&'static str, Work<'a>) {
    let config = dense::Config::new().start_kind(StartKind::Anchored);
    let dfa = LazyCell::new(move || {
        dense::Builder::new().configure(config).build(&format!("(?:{pattern})$")).unwrap()
    });
    let search = move |input: &str| dfa.try_search_fwd(&Input::new(input).anchored(Anchored::Yes));
    ("dense DFA", over(inputs, move |input| search(input).unwrap().is_some()))
}

/// Compares all engines on one pattern. `no logos` is for those that it is slow to build.
macro_rules! workload {
    ($suite:ident, $group:literal, $name:literal, $pattern:literal, $inputs:expr $(, by hand $by_hand:expr)?) => {{
        #[derive(Logos)]
        enum Token {
            #[regex($pattern, allow_greedy = true)]
            Whole,
        }
        let logos = |input: &str| {
            let mut lexer = Token::lexer(input);
            matches!(lexer.next(), Some(Ok(Token::Whole))) && lexer.span().end == input.len()
        };
        workload!($suite, $group, $name, $pattern, $inputs, no logos, ("logos", logos) $(, ("by hand", $by_hand))?);
    }};
    ($suite:ident, $group:literal, $name:literal, $pattern:literal, $inputs:expr, no logos $(, ($peer:literal, $accepts:expr))*) => {{
        // In one buffer, as they would be in a file.
        let inputs: Vec<String> = $inputs;
        let buffer = inputs.join("\0");
        let inputs: Vec<&str> = buffer.split('\0').collect();
        let ours = ("fa", over(&inputs, |input| dfa!(re($pattern)).accepts(input)));
        let mut contenders = vec![ours, regex($pattern, &inputs), dense_dfa($pattern, &inputs)];
        $(contenders.push(($peer, over(&inputs, $accepts)));)*
        contenders.extend(c_peers::contenders($pattern, &buffer));
        let amount = if $group == "short" { Amount::Inputs(inputs.len()) } else { Amount::Bytes(buffer.len()) };
        $suite.compare($group, $name, amount, contenders);
    }};
}

pub fn short(suite: &mut Suite, texts: &Texts) {
    let lines =
        |text: &str| text.lines().filter(|line| !line.is_empty()).map(String::from).collect();
    workload!(suite, "short", "UUID", "[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}", inputs::mixed(inputs::uuid), by hand by_hand::uuid);
    workload!(suite, "short", "JSON number", r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?", inputs::mixed(inputs::number), by hand by_hand::number);
    workload!(
        suite,
        "short",
        "e-mail address",
        r"[a-zA-Z0-9_%+-]+(\.[a-zA-Z0-9_%+-]+)*@([a-zA-Z0-9]+(-+[a-zA-Z0-9]+)*\.)+[a-zA-Z]{2,}",
        inputs::mixed(inputs::email)
    );
    workload!(suite, "short", "date", "[0-9]{4}-(0[1-9]|1[0-2])-(0[1-9]|[12][0-9]|3[01])", inputs::mixed(inputs::date), by hand by_hand::date);
    workload!(
        suite,
        "short",
        "IPv4 address",
        r"((25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])\.){3}(25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])",
        inputs::mixed(inputs::ipv4)
    );
    workload!(
        suite,
        "short",
        "semantic version",
        r"(?x)
        (0|[1-9][0-9]*) \. (0|[1-9][0-9]*) \. (0|[1-9][0-9]*)
        (- (0|[1-9][0-9]*|[0-9]*[a-zA-Z-][0-9a-zA-Z-]*) (\. (0|[1-9][0-9]*|[0-9]*[a-zA-Z-][0-9a-zA-Z-]*))* )?
        (\+ [0-9a-zA-Z-]+ (\.[0-9a-zA-Z-]+)* )?",
        inputs::mixed(inputs::version)
    );
    workload!(
        suite,
        "short",
        "Unicode identifier",
        r"[\p{XID_Start}_]\p{XID_Continue}*",
        inputs::mixed(inputs::identifier)
    );
    workload!(suite, "short", "keyword", "(?x) as|async|await|break|const|continue|crate|dyn|else|enum|extern|false|fn|for|if|impl|in|let
        |loop|match|mod|move|mut|pub|ref|return|self|static|struct|super|trait|true|type|unsafe|use|where|while", inputs::mixed(inputs::keyword), by hand by_hand::keyword);
    workload!(
        suite,
        "short",
        "RFC 3986 URI",
        r"(?x)
        [a-zA-Z][a-zA-Z0-9+.-]* :
        ( // (([a-zA-Z0-9._~!$&'()*+,;=:-]|%[0-9a-fA-F]{2})* @)?
             ( \[ ( (                                                  ([0-9a-fA-F]{1,4}:){6}
                    |                                               :: ([0-9a-fA-F]{1,4}:){5}
                    | (                         [0-9a-fA-F]{1,4})?  :: ([0-9a-fA-F]{1,4}:){4}
                    | (([0-9a-fA-F]{1,4}:){0,1} [0-9a-fA-F]{1,4})?  :: ([0-9a-fA-F]{1,4}:){3}
                    | (([0-9a-fA-F]{1,4}:){0,2} [0-9a-fA-F]{1,4})?  :: ([0-9a-fA-F]{1,4}:){2}
                    | (([0-9a-fA-F]{1,4}:){0,3} [0-9a-fA-F]{1,4})?  ::  [0-9a-fA-F]{1,4}:
                    | (([0-9a-fA-F]{1,4}:){0,4} [0-9a-fA-F]{1,4})?  :: )
                    ( [0-9a-fA-F]{1,4} : [0-9a-fA-F]{1,4}
                    | ((25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])\.){3} (25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9]) )
                  | (([0-9a-fA-F]{1,4}:){0,5} [0-9a-fA-F]{1,4})? :: [0-9a-fA-F]{1,4}
                  | (([0-9a-fA-F]{1,4}:){0,6} [0-9a-fA-F]{1,4})? ::
                  | [vV][0-9a-fA-F]+ \. [a-zA-Z0-9._~!$&'()*+,;=:-]+ ) \]
             | ([a-zA-Z0-9._~!$&'()*+,;=-]|%[0-9a-fA-F]{2})* )
             (:[0-9]*)? (/ ([a-zA-Z0-9._~!$&'()*+,;=:@-]|%[0-9a-fA-F]{2})*)*
        | /? (([a-zA-Z0-9._~!$&'()*+,;=:@-]|%[0-9a-fA-F]{2})+ (/ ([a-zA-Z0-9._~!$&'()*+,;=:@-]|%[0-9a-fA-F]{2})*)*)? )
        (\? ([a-zA-Z0-9._~!$&'()*+,;=:@/?-]|%[0-9a-fA-F]{2})*)?
        (\# ([a-zA-Z0-9._~!$&'()*+,;=:@/?-]|%[0-9a-fA-F]{2})*)?",
        inputs::mixed(inputs::uri)
    );
    workload!(
        suite,
        "short",
        "English line",
        r"(- )?[A-Z][A-Za-z']*,?( [A-Za-z0-9']+[,.]?)*[.!?]+",
        lines(&texts.english)
    );
    workload!(
        suite,
        "short",
        "Russian line",
        r"(- ?)?\p{Lu}\p{L}*,?([ -]\p{L}+[,.]?)*[.!?]+",
        lines(&texts.russian)
    );
    workload!(
        suite,
        "short",
        "log line",
        r"[0-9]{4}/[0-9]{2}/[0-9]{2} [0-9:]{8} [IW][0-9]: \[[^\]]*\]: \([0-9a-f-]*\): [^{]*\{[^}]*\}",
        lines(&texts.log)
    );
}

pub fn long(suite: &mut Suite, texts: &Texts) {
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
