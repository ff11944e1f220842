//! Where the macros can stand, and what they take.

use fa::re::{Regex, RegexSet, bytes};

static STATIC: Regex = Regex!("a+");
const CONSTANT: Regex = Regex!(concat!("(b)", r"\d", "1"),);
static RULES: &[(Regex, &Regex)] = &[(CONSTANT, &STATIC), (Regex! { "c" }, fa::re::regex!("d"))];
static SETS: [RegexSet; 3] = [RegexSet![], RegexSet!["a",], RegexSet!("b", concat!("a", "$"))];
const BYTES: (bytes::Regex, bytes::RegexSet) = (bytes::Regex!("a",), bytes::RegexSet!["b", "a",]);

#[test]
fn in_constants() {
    assert_eq!(CONSTANT.as_str(), r"(b)\d1");
    let found = RULES.iter().map(|(a, b)| [a, b].map(|re| re.is_match("b01 d")));
    assert!(found.eq([[true, false], [false, true]]));
    assert_eq!(SETS.each_ref().map(|set| set.matches("ba").iter().count()), [0, 1, 2]);
    assert!(BYTES.0.is_match(b"a") && BYTES.1.matches(b"a").matched(1));
}

#[test]
fn an_iterator_outlives_the_expression() {
    fn words<T: AsRef<str>>(text: &T) -> impl Iterator<Item = &str> {
        Regex!(r"\s+").split(text.as_ref())
    }
    assert!(words(&"a  b").eq(["a", "b"]));
}

#[test]
fn inside_another_macro() {
    macro_rules! whole {
        ($($pattern:expr),*) => {
            ([$(Regex!(concat!("^(?:", $pattern, ")$"))),*], RegexSet![$($pattern),*])
        };
    }
    let (each, set) = whole!("a|b", concat!("a", "b"));
    assert_eq!(each.map(|re| re.is_match("ab")), [false, true]);
    assert!(set.matches("ab").matched_all());
}

#[test]
fn beside_the_regex_crate_and_the_root_of_fa() {
    use fa::*;
    let theirs = regex::Regex::new("a").unwrap();
    assert!(theirs.is_match("a") && regex!("a").accepts("a") && re::regex!("a").is_match("ba"));
}
