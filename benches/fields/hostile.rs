//! Words on which backtracking has to give up, at three sizes. The time for each byte should hardly grow.

use fa_benches::suite::{Amount, Suite};

use crate::groups::{by_fa, by_regex, parser, whole};

macro_rules! rows {
    ($suite:ident; $($name:literal, $pattern:literal, $fields:tt, $piece:literal, $end:literal;)*) => {$(
        let (parser, regex) = (parser!($pattern, $fields), whole($pattern));
        let sizes = [(concat!($name, ", 200 B"), 200), (concat!($name, ", 10 KB"), 10_000), (concat!($name, ", 1 MB"), 1_000_000)];
        for (name, len) in sizes {
            let word = $piece.repeat(len / $piece.len()) + $end;
            let lines = &[&*word];
            let contenders = vec![("fa", by_fa(lines, parser)), ("regex", by_regex(lines, &regex))];
            $suite.compare("hostile", name, Amount::EachByte(word.len()), contenders);
        }
    )*};
}

pub fn run(suite: &mut Suite) {
    rows! { suite;
        "exponential", r"((?:\w+ ?)+)=(.*)|(.*)", [a, b, c], "abc de ", "!";
        "polynomial", "(.*)a(.*)a(.*)a(.*)b|(.*)", [a, b, c, d, e], "a", "";
        "counts in a loop", "(?:(.{1,30}) )*!|(.*)", [a, b], "a bé ", "";
        "a choice at each byte", "(?:(a)|(ab?))*c|(?:(a)a?)*", [a, b, c], "a", "";
        "a failure far back", "(?:([a-z]+),)*[a-z]+;|(.*)", [a, b], "abc,", "";
    }
}
