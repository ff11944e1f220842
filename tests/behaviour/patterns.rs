//! `re` against the `regex` crate, as compiled recognizers. Random patterns are in `fa-core`.

use fa::dfa;

use crate::{check, strings};

macro_rules! agree {
    ($($pattern:literal)*) => {
        let inputs = strings("aAéÉ1_ \n\r-", 4);
        $(
            let regex = regex::Regex::new(&format!("^(?:{})$", $pattern)).unwrap();
            let bytes = regex::bytes::Regex::new(&format!("(?-u)^(?:{})$", $pattern)).unwrap();
            for input in &inputs {
                assert_eq!(dfa!(re($pattern)).accepts(input), regex.is_match(input), "{} on {input:?}", $pattern);
                let expected = bytes.is_match(input.as_bytes());
                assert_eq!(dfa!(alphabet u8; re($pattern)).accepts(input), expected, "{} on {input:?}", $pattern);
            }
        )*
    };
}

#[test]
fn classes_flags_and_repetition() {
    agree!(r"\w+" r"\d\s?\W*" r"(?i)a+é?" r".*" r"(?s).{2,3}" r"[^a\n]+?" r"[[:alpha:]&&[^A]]*-" r"(?x) a \  (?<n>1)" r"|a|");
}

#[test]
fn anchors_and_word_boundaries() {
    agree!(
        r"^a*$" r"(?s).*\b.+" r"(?s).\B.*" r"(?ms).*^a$.*" r"(?mRs).*$.^.*" r"(?s).*\<\w\>.*"
        r"(?s)(.\b)*" r"(?s).*\b{start-half}.\b{end-half}.*" r"(?s).*(?-u:\b).+" r"a?\A.?\z.?"
    );
}

#[test]
fn anchors_may_be_combined_where_they_see_the_whole_input() {
    check(dfa!(re(r"^\w+$") - re(r"\bif\b") | re("^-$")?), &["iff", "-", ""], &["if"]);
}
