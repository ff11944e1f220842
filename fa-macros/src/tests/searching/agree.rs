//! One random search, checked against the `regex` crate or the oracle. The fuzzer runs it too.

use std::ops::Range;

use fa_oracle::{
    Features, Pattern, Rng, haystack, random_expression, random_regex, with_invalid_bytes,
};

use fa_plan::search::Search;
use fa_runtime::__private::Searcher;
use regex_automata::meta::Regex;
use regex_automata::{Anchored, Input, MatchKind};

use super::super::load;
use super::host;

/// The attributes that between them call for every part of a searcher.
const VARIANTS: [&str; 6] =
    ["", "", "#[engine(nfa)]", "#[engine(match)]", "#[max_states(3)]", "#[max_states(12)]"];
/// Inputs for the oracle, and those for `regex`: up to several batches of the simulation.
const SHORT: [usize; 10] = [0, 1, 2, 3, 5, 9, 17, 30, 60, 130];
const LONG: [usize; 12] = [0, 1, 2, 4, 8, 16, 24, 70, 100, 150, 400, 3000];
/// Far enough for several horizons.
const FAR: usize = 9000;

/// A search that is under test.
struct Subject {
    source: String,
    searcher: &'static Searcher,
}

impl Subject {
    /// Nothing, if the search is too large.
    fn new(prelude: &str, pattern: &Pattern, rng: &mut Rng) -> Option<Self> {
        Self::with_source(prelude, &pattern.source(), rng)
    }

    fn with_source(prelude: &str, language: &str, rng: &mut Rng) -> Option<Self> {
        let variant = VARIANTS[rng.usize(..VARIANTS.len())];
        let source = format!("{prelude} {variant} struct A = {language};");
        let plan =
            load::last_plan(&source).unwrap_or_else(|errors| panic!("{source}: {errors:?}"))?;
        let Some(Search::Searcher(searcher)) = plan.search() else {
            panic!("{source} cannot search")
        };
        Some(Subject { searcher: load::searcher(searcher), source })
    }

    /// The simulation also gets every input, and not only what the other ways leave.
    fn check(&self, input: &[u8], expected: &[Range<usize>]) {
        let (found, is_match) = host::search(self.searcher, input);
        let (source, shown) = (&self.source, input.escape_ascii());
        assert!(found == expected, "{source} on b\"{shown}\":\n{found:?}, not\n{expected:?}");
        assert!(is_match != expected.is_empty(), "is_match of {source} on b\"{shown}\"");
        let found: Vec<_> = self.searcher.simulated_matches(input).collect();
        assert!(
            found == expected,
            "simulating {source} on b\"{shown}\":\n{found:?}, not\n{expected:?}"
        );
    }

    fn against_oracle(
        &self,
        pattern: &Pattern,
        choose: fn(&[usize]) -> Option<&usize>,
        rng: &mut Rng,
    ) {
        for len in SHORT {
            let text = haystack(pattern, len, rng);
            let input = if rng.bool() { text.into_bytes() } else { with_invalid_bytes(&text, rng) };
            self.check(&input, &pattern.matches(&input, choose));
        }
    }
}

fn regex(lazy: bool, rng: &mut Rng) -> Pattern {
    let features = Features { looks: rng.usize(..3) != 0, lazy };
    let depth = rng.usize(1..4);
    random_regex(rng, features, depth)
}

/// A regex whose simulation is large: many alternatives, or copies of one that can be empty.
fn large_regex(rng: &mut Rng) -> Pattern {
    let part = |rng: &mut Rng| random_regex(rng, Features { looks: true, lazy: true }, 1);
    if rng.bool() {
        let parts = |_| Pattern::Concat(vec![part(rng), part(rng), part(rng)]);
        return Pattern::Union((0..25).map(parts).collect());
    }
    let repeat =
        |body, min, max| Pattern::Repeat { body: Box::new(body), min, max, is_lazy: false };
    let body = repeat(random_regex(rng, Features { looks: false, lazy: false }, 0), 0, Some(1));
    let copies = rng.usize(5..80);
    Pattern::Concat(vec![part(rng), repeat(body, copies, Some(copies)), part(rng)])
}

/// `#[search(first)]` finds what `regex` does in text. Gives the source if there was a searcher.
pub fn first_in_text(rng: &mut Rng) -> Option<String> {
    let pattern = if rng.usize(..6) == 0 { large_regex(rng) } else { regex(true, rng) };
    let theirs = regex::Regex::new(&pattern.regex()).ok()?;
    let ours = Subject::new("#[search(first)]", &Pattern::Regex(Box::new(pattern.clone())), rng)?;
    for len in LONG {
        let text = haystack(&pattern, len, rng);
        let expected: Vec<_> = theirs.find_iter(&text).map(|found| found.range()).collect();
        ours.check(text.as_bytes(), &expected);
    }
    Some(ours.source)
}

/// The same where nested counts meet a loop that can read to the end of a long text in vain.
pub fn first_far_ahead(rng: &mut Rng) -> Option<String> {
    let part = |rng: &mut Rng| random_regex(rng, Features { looks: true, lazy: true }, 1);
    let counted = |body, rng: &mut Rng| {
        let min = rng.usize(..3);
        let max = Some(min + rng.usize(1..12));
        Pattern::Repeat { body: Box::new(body), min, max, is_lazy: rng.usize(..4) == 0 }
    };
    let body = Pattern::Concat(vec![counted(part(rng), rng), part(rng)]);
    let pattern = Pattern::Concat(vec![counted(body, rng), part(rng)]);
    let plain = format!("{}|![^#]*#", pattern.regex());
    let theirs = regex::Regex::new(&plain).ok()?;
    // This alternative never matches, and would make `regex` quadratic.
    let overrunning = format!("[^#]*%{{300}}|{plain}");
    let ours = Subject::with_source("#[search(first)]", &format!("re({overrunning:?})"), rng)?;
    let mut text = String::new();
    for end in ["", "!", "#", ""] {
        text += &haystack(&pattern, rng.usize(..FAR), rng).replace(['!', '#'], "");
        text += end;
    }
    let expected: Vec<_> = theirs.find_iter(&text).map(|found| found.range()).collect();
    ours.check(text.as_bytes(), &expected);
    Some(ours.source)
}

/// The same in bytes that need not be UTF-8.
pub fn first_in_bytes(rng: &mut Rng) -> Option<String> {
    let pattern = regex(true, rng);
    let theirs = regex::bytes::RegexBuilder::new(&pattern.regex()).unicode(false).build().ok()?;
    let prelude = "alphabet u8; #[search(first)]";
    let ours = Subject::new(prelude, &Pattern::Regex(Box::new(pattern.clone())), rng)?;
    for len in LONG {
        let input = with_invalid_bytes(&haystack(&pattern, len, rng), rng);
        let expected: Vec<_> = theirs.find_iter(&input).map(|found| found.range()).collect();
        ours.check(&input, &expected);
    }
    Some(ours.source)
}

/// `#[search]` finds the longest match of a regex.
pub fn longest(rng: &mut Rng) -> Option<String> {
    let pattern = Pattern::Regex(Box::new(regex(false, rng)));
    let ours = Subject::new("#[search]", &pattern, rng)?;
    ours.against_oracle(&pattern, |ends| ends.iter().max(), rng);
    // This is too long for the oracle, so the simulation is checked against the other ways.
    let text = haystack(&pattern, 1500, rng);
    ours.check(text.as_bytes(), &host::search(ours.searcher, text.as_bytes()).0);
    Some(ours.source)
}

/// Counts that reach across the blocks of the simulation, and matches of all sizes, under either rule.
pub fn long_runs(rng: &mut Rng) -> Option<String> {
    let run = |rng: &mut Rng| {
        let set = ["a", "b", "é", "[ab]", "[aé]", "[^b]"][rng.usize(..6)];
        let min = [0, 1, 1, 2, 40, 70][rng.usize(..6)];
        match rng.usize(..5) {
            0 => format!("{set}{{{min},}}"),
            1 => set.to_owned(),
            _ => format!("{set}{{{min},{}}}", min + rng.usize(..140)),
        }
    };
    let row = |rng: &mut Rng| (0..rng.usize(1..4)).map(|_| run(rng)).collect::<String>();
    let pattern = Vec::from_iter((0..rng.usize(1..4)).map(|_| row(rng))).join("|");
    let is_longest = rng.bool();
    let prelude = if is_longest { "#[search]" } else { "#[search(first)]" };
    // The look keeps a DFA of the language from standing in for the pattern.
    let ours = Subject::with_source(prelude, &format!("re({:?})", format!("{pattern}|^!")), rng)?;
    let piece = |rng: &mut Rng| {
        let scale = rng.usize(..10);
        ["a", "b", "é", "c"][rng.usize(..4)].repeat(rng.usize(..1 << scale))
    };
    let text: String = (0..40).map(|_| piece(rng)).collect();
    let theirs = Regex::builder()
        .configure(Regex::config().match_kind(if is_longest {
            MatchKind::All
        } else {
            MatchKind::LeftmostFirst
        }))
        .build(&pattern)
        .ok()?;
    // Of all matches at one start, that engine gives the longest.
    let mut expected: Vec<Range<usize>> = Vec::new();
    for start in (0..=text.len()).filter(|&start| text.is_char_boundary(start)) {
        let last_end = expected.last().map(|last| last.end);
        if last_end <= Some(start) {
            let found = theirs.search(&Input::new(&text).range(start..).anchored(Anchored::Yes));
            expected.extend(
                found.map(|found| found.range()).filter(|found| last_end != Some(found.end)),
            );
        }
    }
    ours.check(text.as_bytes(), &expected);
    Some(ours.source)
}

/// fa's own operators and guards, under either rule.
pub fn operators(rng: &mut Rng) -> Option<String> {
    let depth = rng.usize(..3);
    let pattern = random_expression(rng, depth);
    let is_first = rng.bool();
    let ours =
        Subject::new(if is_first { "#[search(first)]" } else { "#[search]" }, &pattern, rng)?;
    ours.against_oracle(
        &pattern,
        if is_first { <[_]>::first } else { |ends| ends.iter().max() },
        rng,
    );
    Some(ours.source)
}
