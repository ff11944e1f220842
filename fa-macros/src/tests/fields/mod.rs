//! Structs with fields: their splits, their proofs and their limits.

mod agree;
mod load;

use fa_oracle::Rng;
use fa_runtime::__private::{find_byte, find_outside};

use self::load::load;
use super::{build, expand};

/// Runs a check on many seeds, of which enough must come to each of the `outcomes`. `FA_SEEDS`
/// asks for more.
fn on_many_seeds(check: fn(&mut Rng) -> Option<&'static str>, outcomes: &[&str]) {
    on_seeds(250, check, outcomes);
}

fn on_seeds(seeds: u64, check: fn(&mut Rng) -> Option<&'static str>, outcomes: &[&str]) {
    let seeds = std::env::var("FA_SEEDS").map_or(seeds, |seeds| seeds.parse().unwrap());
    let reached: Vec<_> = (0..seeds).filter_map(|seed| check(&mut Rng::with_seed(seed))).collect();
    for outcome in outcomes {
        let count = reached.iter().filter(|&known| known == outcome).count();
        assert!(count as u64 > seeds / 10, "only {count} of {seeds} came to `{outcome}`");
    }
}

#[test]
fn splits_are_those_of_the_regex_crate() {
    on_many_seeds(agree::splits, &["route", "backtracking"]);
}

#[test]
fn records_are_checked_and_split_as_by_the_regex_crate() {
    on_many_seeds(agree::records, &["checking route", "backtracking"]);
}

#[test]
fn large_counts_are_checked_and_split_as_by_the_regex_crate() {
    on_seeds(60, agree::counts, &["backtracking", "giving up"]);
}

#[test]
fn scans_stop_at_the_first_stop_wherever_it_is() {
    let rng = &mut Rng::with_seed(1);
    for len in (0..40).cycle().take(2000) {
        let mut byte =
            |_| if rng.usize(..6) == 0 { rng.u32(..256) as u8 } else { b"09az"[rng.usize(..4)] };
        let word: Vec<u8> = (0..len).map(&mut byte).collect();
        let at = rng.usize(..=len);
        let first =
            |is_stop: &dyn Fn(u8) -> bool| (at..len).find(|&i| is_stop(word[i])).unwrap_or(len);
        let stops = [0, word.last().map_or(1, |&last| last)];
        assert_eq!(find_byte(&word, at, stops), first(&|byte| stops.contains(&byte)));
        let is_outside = |byte| !matches!(byte, 0..=b'9' | b'a'..=0x7F);
        assert_eq!(find_outside(&word, at, [[0, b'9'], [b'a', 0x7F]]), first(&is_outside));
    }
}

#[test]
fn what_is_proved_never_fails_and_each_witness_does() {
    on_many_seeds(agree::proofs, &["proved", "refuted"]);
}

#[test]
fn ambiguity_is_that_of_the_oracle() {
    on_many_seeds(agree::ambiguity, &["ambiguous", "unambiguous"]);
}

#[test]
fn lists_and_their_proofs_are_those_of_the_oracle() {
    on_seeds(150, agree::lists, &["proved", "refuted"]);
}

/// The first line of each error.
fn errors(source: &str) -> Vec<String> {
    build(source).1.iter().map(|error| error.lines().next().unwrap().to_owned()).collect()
}

#[track_caller]
fn check(source: &str, expected: &[&str]) {
    assert_eq!(errors(source), expected, "{source}");
}

#[test]
fn a_proof_is_about_the_preferred_split_alone() {
    check(r#"struct A(Range<usize>, u8) = re("([0-9]*)([0-9]+)");"#, &[]);
    check(r#"struct A(u8, Range<usize>) = re("([0-9]+?)([0-9]*)");"#, &[]);
    check(r#"struct A(u8) = re("([0-9])|[0-9]");"#, &[]);
    check(r#"struct A { x: u8 } = (x @ re("[a-z]+"))* x @ '1';"#, &[]);
    check(
        r#"struct A(u8) = re("[0-9]|([0-9])");"#,
        &[r#"field 0 is not always bound: "0" has no field 0"#],
    );
    check(
        r#"struct A { x: u8 } = x @ '1' (x @ 'a' | 'b')* 'b';"#,
        &[r#"`x` can be "a", which is not a number"#],
    );
}

#[test]
fn counts_that_have_no_bearing_on_a_field_do_not_multiply() {
    for before in ["(.*)", "(.{1,200})x(?:.{1,200})y(?:.*)", "(.{0,5000})x(?:.*)", "(.*a.{30}).*"] {
        for after in [" - (.{1,100})", " - (.{100})", " (.{1,300}) .{1,300}x.{1,300}"] {
            let pattern = format!("{before}([0-9]+){after}");
            check(
                &format!("#[engine(nfa)] struct A<'a>(&'a str, u8, &'a str) = re({pattern:?});"),
                &[],
            );
        }
    }
    check(
        r#"#[engine(nfa)] struct A { x: Option<u8> } = re("[ab]*a[ab]{40}|[ab]*|(?<x>[ab]*)");"#,
        &[],
    );
}

#[test]
fn a_witness_is_found_among_counts() {
    for pattern in [
        "Mozilla.{1,200}Mobile.{1,100}(Onefootball)/Android.([0-9]+)",
        "(.{1,200})x.{1,200}y.{1,200}([0-9]+)",
        "(.{1,1000}).{1,1000}([0-9]+)",
        "(.*)a.{30}x([0-9]+).{0,100}",
    ] {
        check(
            &format!(
                "#[engine(nfa)] #[search(first)] struct A<'a>(&'a str, u32) = re({pattern:?});"
            ),
            &[r#"field 1 can be "4294967296", which does not fit in `u32`"#],
        );
    }
}

#[test]
fn a_search_is_proved_for_all_that_can_be_around_a_match() {
    let item = r#"struct A(u8) = re(r"\B([a-z])\b");"#;
    check(item, &[]);
    let (_, errors) = build(&format!("#[search] {item}"));
    assert!(errors[0].contains(r#"from the match "a" in "aa""#), "{errors:?}");
}

#[test]
fn each_integer_takes_exactly_its_own_range() {
    macro_rules! bounds {
        ($($ty:ident as $taken_as:ident)*) => { [$((stringify!($ty), $taken_as::MIN as i128, $taken_as::MAX as u128)),*] };
    }
    let all = bounds! {
        u8 as u8 u16 as u16 u32 as u32 u64 as u64 u128 as u128 usize as u32
        i8 as i8 i16 as i16 i32 as i32 i64 as i64 i128 as i128 isize as i32
    };
    for (ty, min, max) in all {
        let fits =
            |text: &str| errors(&format!("struct A {{ n: {ty} }} = n @ {text:?};")).is_empty();
        // No bound ends in a 9.
        let past = |bound: String| {
            let (rest, last) = bound.split_at(bound.len() - 1);
            format!("{rest}{}", last.parse::<u8>().unwrap() + 1)
        };
        assert!(fits(&format!("{max}")) && fits(&format!("+00{max}")) && fits(&format!("{min}")));
        assert!(!fits(&past(format!("{max}"))) && !fits(&format!("{max}0")), "{ty}");
        assert!(!fits(&past(format!("-{}", min.unsigned_abs()))), "{ty}");
        assert_eq!(fits("-0"), min < 0, "{ty}");
    }
}

#[test]
fn a_float_is_what_the_standard_library_parses() {
    let texts =
        "1 -1. +.5 . e 1e 1e+5 1E-5 .e1 1.e1 inf -Infinity infinit NaN +nan 1_0 0x1 --1 1e5.0 ١";
    for text in texts.split(' ').chain([""]) {
        let is_proved = errors(&format!("struct A {{ x: f64 }} = x @ {text:?};")).is_empty();
        assert_eq!(is_proved, text.parse::<f64>().is_ok(), "{text}");
    }
}

/// Each remedy is cut out of the error and put into the program.
#[test]
fn each_remedy_works() {
    let types = ["u8", "i16", "u64", "u128", "i128", "isize", "f32", "bool", "char", "Level"];
    let fields = types.map(|ty| ("", ty)).into_iter();
    let radixes =
        [("#[radix(16)]", "i32"), ("#[radix(2)]", "Option<u8>"), ("#[radix(36)]", "u128")];
    for (attribute, ty) in fields.chain(radixes) {
        for alphabet in ["", "alphabet u8;"] {
            let source = |attribute: &str, ty: &str, binding: &str| {
                let level = "enum Level { Low = 'l', High = 'h' }";
                format!("{alphabet} {level} struct A<'a> {{ {attribute} x: {ty} }} = {binding};")
            };
            let (_, errors) = build(&source(attribute, ty, "x @ any+"));
            let helps = errors[0].lines().filter(|line| line.starts_with("help"));
            let quoted: Vec<_> = helps.map(|help| help.rsplit('`').nth(1).unwrap()).collect();
            check(&source(attribute, ty, quoted[0]), &[]);
            let attribute = if errors[0].contains("and no `#[radix]`") { "" } else { attribute };
            check(&source(attribute, quoted[1], "x @ any+"), &[]);
        }
    }
}

#[test]
fn decimal_is_what_format_writes() {
    let rng = &mut Rng::with_seed(1);
    for _ in 0..60 {
        let scale = [12, 130, 1200][rng.usize(..3)];
        let low = rng.usize(..2 * scale) as i64 - scale as i64;
        let high = low + rng.usize(..scale.min(150)) as i64;
        let width = rng.usize(1..5);
        let words: Vec<_> = (low..=high).map(|number| format!("\"{number:0width$}\"")).collect();
        check(&format!("assert decimal({low}..={high}, {width}) == {};", words.join(" | ")), &[]);
    }
    let max = i128::MAX;
    check(&format!("assert count(decimal(-{max} - 1..=-2)) == {max};"), &[]);
    check("assert count(decimal(37..=91234567, 12)) == 91234567 - 36;", &[]);
    check("let decimal = 'd'; assert decimal ('a') == \"da\";", &[]);
}

#[test]
fn records_have_a_route_and_the_rest_bytecode() {
    let method = |groups: usize, pattern: &str| {
        let fields = vec!["Option<Range<usize>>"; groups].join(", ");
        load(&format!("struct A({fields}) = re({pattern:?});"))
            .unwrap()
            .unwrap()
            .method()
            .replace("checking ", "")
    };
    assert_eq!(method(3, "([0-9]{4})-(0[1-9]|1[0-2])(?:-([0-9]{2}))?"), "route");
    assert_eq!(method(2, r"(\w+)=(\S*)"), "route");
    assert_eq!(method(3, r"([^ ]+ [^ ]+) ([^;]*);(.*)"), "route");
    assert_eq!(method(2, "([^ ]+) [^ ]+ ([^ ]+)"), "route");
    assert_eq!(method(2, "(?:([a-z]+)@)?([a-z]+)/.*"), "route");
    assert_eq!(method(2, r"(.*)\.(.*)"), "backtracking");
}

#[test]
fn ordinary_words_of_any_length_need_only_the_backtracker() {
    for (pattern, word) in [
        (r#""((?:[^"\\]|\\.)*)"()"#, format!("\"{}\"", r#"ab\"é"#.repeat(2000))),
        ("(?:([a-z]+),)*([a-z]+)", "abc,".repeat(2000) + "d"),
        ("(?:([^,]*),?)*()", "abc,".repeat(2000)),
        ("(.{1,100}) - (.{1,100})", "Nina Simone - I Put a Spell on You".to_owned()),
    ] {
        let source = format!(
            "#[engine(nfa)] struct A(Option<Range<usize>>, Range<usize>) = re({pattern:?});"
        );
        let loaded = load(&source).unwrap().unwrap();
        loaded.split(word.as_bytes(), 0..word.len());
        assert_eq!(loaded.method(), "backtracking", "{pattern}");
    }
}

#[test]
fn a_count_can_be_larger_than_an_operation_holds() {
    let loaded =
        load(r#"#[engine(nfa)] struct A(Range<usize>, Range<usize>) = re("(a{1,66000})(a*)");"#);
    let split = loaded.unwrap().unwrap().split(&[b'a'; 66_001], 0..66_001);
    assert_eq!(split, [Some(0..66_000), Some(66_000..66_001)]);
}

#[test]
fn a_long_word_is_split_through_many_levels_of_checkpoints() {
    let loaded = load(r#"struct A(Range<usize>, Range<usize>) = re("(.*)-(.*)");"#);
    let loaded = loaded.unwrap().unwrap();
    for len in [15, 16, 17, 800, 1100, 20_000] {
        let left = "a-é語😀".repeat(len / 11);
        let input = format!("{left}-{}", "я".repeat(len % 700));
        let expected = [Some(0..left.len()), Some(left.len() + 1..input.len())];
        assert_eq!(loaded.split(input.as_bytes(), 0..input.len()), expected);
    }
}

#[test]
fn limits_are_errors() {
    let with_fields = |count: usize| {
        format!("struct A({}) = re({:?});", "char, ".repeat(count), "(a)".repeat(count))
    };
    check(&with_fields(128), &[]);
    check(&with_fields(129), &["this passes the limit of 128 fields"]);
    // Only the preference keeps `x` unbound, and of the 2^40 sets of rivals none is weaker than another.
    check(
        r#"#[engine(nfa)] struct A { x: Option<u8> } = re("[ab]*a[ab]{40}|[ab]*b[ab]{40}|[ab]{0,40}|(?<x>[ab]*)");"#,
        &["cannot prove that `x` always gets a `u8`: the work passes the limit of 200000000 steps"],
    );
}

#[test]
fn a_long_chain_of_names_or_of_bindings_needs_no_stack() {
    let lets: String = (0..3000).map(|n| format!("let a{} = a{n};", n + 1)).collect();
    check(&format!("let a0 = x @ '1'; {lets} struct A {{ x: u8 }} = a3000;"), &[]);
    check(&format!("struct A {{ x: u8 }} = {} x @ '1';", "_y @ ".repeat(20_000)), &[]);
}

#[test]
fn the_documentation_shows_the_fields() {
    let source = "#[explain] struct A { n: u8, m: Option<bool> } = n @ '7' (m @ \"true\")?;";
    let expansion = expand(source).to_string();
    for line in [
        "- Fields, found by distances and delimiters:",
        "- `n`: always bound, a number that fits in `u8`",
        "- `m`: if bound, a text that parses as `bool`",
        "| m | &#34;7true&#34; | &#34;true&#34; |",
    ] {
        assert!(expansion.contains(line), "{line}");
    }
}
