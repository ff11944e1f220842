//! `#[search]`.

use fa::dfa;

use crate::strings;

#[test]
fn the_leftmost_match_wins_and_then_the_longest() {
    dfa! {
        #[search] struct Either = "sam" | "samwise";
        #[search] struct Around = "xbby" | 'b';
    }
    assert_eq!(Either.find("a samwise"), Some(2..9));
    assert_eq!(Around.find_iter("xbby xbb").collect::<Vec<_>>(), [0..4, 6..7, 7..8]);
}

#[test]
fn matches_are_those_of_the_regex_crate_where_first_is_longest() {
    macro_rules! agree {
        ($($pattern:literal)*) => {$(
            let regex = regex::Regex::new($pattern).unwrap();
            for input in strings("abé ", 6) {
                let expected: Vec<_> = regex.find_iter(&input).map(|found| found.range()).collect();
                let found: Vec<_> = dfa!(#[search] re($pattern)).find_iter(&input).collect();
                assert_eq!(found, expected, "{} on {input:?}", $pattern);
            }
        )*};
    }
    agree!("" "a*" "é?" "(ab)*" r"\w+" r"\w+ é" "a.*b" "[^a]{2}");
}

/// Trying each position in turn would take 10^11 steps on these, so they would never end.
#[test]
fn find_is_linear_where_every_try_fails_late() {
    macro_rules! on_each_engine {
        ($input:expr, $expected:expr, $($language:tt)*) => {{
            dfa! {
                #[search] struct Tuned = $($language)*;
                #[search] #[engine(match)] struct Plain = Tuned;
                #[search] #[engine(nfa)] struct Simulated = Tuned;
            }
            assert_eq!([Tuned.find($input), Plain.find($input), Simulated.find($input)], [$expected, $expected, $expected]);
        }};
    }
    const N: usize = 400_000;
    let run = "a".repeat(N);
    on_each_engine!(&run, None, 'a' + 'b');
    on_each_engine!(&(run.clone() + "c"), Some(N..N + 1), 'a' + 'b' | 'c');
    on_each_engine!(&(run.clone() + "ac"), Some(N - 1..N + 2), ("aa"+ | "aaa"+) 'b' | "aac");
    on_each_engine!(&"aQ".repeat(N / 2), None, re("[a-zQ]+Q[a-zQ]*[0-9]"));
}

#[test]
fn a_stray_continuation_byte_is_no_part_of_a_match() {
    assert_eq!(
        dfa!(
            #[search]
            re(r"\s*,\s*")
        )
        .find(b"a,\xA0b"),
        Some(1..2)
    );
    assert_eq!(
        dfa!(
            #[search]
            ',' | '語'
        )
        .find(b",\xA0"),
        Some(0..1)
    );
}
