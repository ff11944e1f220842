//! Compares all answers of one of our patterns with those that regex gives for it.

/// Each call with its number, such as an offset or a limit, and what it gave.
pub type Answers = Vec<(&'static str, usize, String)>;

fn agree(
    subject: &dyn std::fmt::Debug,
    haystack: impl AsRef<[u8]>,
    ours: Answers,
    theirs: Answers,
) {
    let haystack = haystack.as_ref();
    let shown = haystack[..haystack.len().min(500)].escape_ascii();
    for (ours, theirs) in ours.iter().zip(&theirs) {
        assert_eq!(ours, theirs, "{subject:?} on \"{shown}\"");
    }
    assert_eq!(ours.len(), theirs.len());
}

/// The one known difference. Looking back for a Unicode word boundary, regex takes a stray continuation
/// byte for the character before it, and fa takes it for no character.
fn is_disputed(patterns: &[impl AsRef<str>], haystack: impl AsRef<[u8]>) -> bool {
    let has_stray = haystack
        .as_ref()
        .utf8_chunks()
        .any(|chunk| !chunk.valid().is_empty() && matches!(chunk.invalid(), [0x80..=0xBF]));
    let has_boundary = |pattern: &str| {
        let parsed = regex_syntax::ParserBuilder::new().utf8(false).build().parse(pattern);
        parsed.unwrap().properties().look_set().contains_word_unicode()
    };
    has_stray && patterns.iter().map(AsRef::as_ref).any(has_boundary)
}

macro_rules! comparisons {
    ($ours:ident, $theirs:ident, $($our_api:ident)::+, $($their_api:ident)::+) => {
        use $($our_api)::+::{Regex, RegexSet};
        use $($their_api)::+ as api;

        use super::{agree, is_disputed};
        use crate::{$ours::answers as ours, $theirs::answers as theirs};

        pub fn by_regex(pattern: &str) -> api::Regex {
            api::RegexBuilder::new(pattern).size_limit(usize::MAX).build().unwrap()
        }

        fn undisputed<'h>(
            patterns: &[impl AsRef<str>],
            haystacks: &'h [impl AsRef<Haystack>],
        ) -> Vec<&'h Haystack> {
            haystacks.iter().map(AsRef::as_ref).filter(|text| !is_disputed(patterns, text)).collect()
        }

        /// Compares the searches, and gives the number of haystacks with a match.
        pub fn compare(re: &Regex, haystacks: &[impl AsRef<Haystack>]) -> usize {
            let peer = by_regex(re.as_str());
            agree(re, "", ours::about(re), theirs::about(&peer));
            for text in undisputed(&[re.as_str()], haystacks) {
                agree(re, text, ours::search(re, text), theirs::search(&peer, text));
            }
            haystacks.iter().filter(|text| peer.is_match(text.as_ref())).count()
        }

        /// Also compares what is made of the matches.
        pub fn compare_all(re: &Regex, haystacks: &[impl AsRef<Haystack>]) {
            compare(re, haystacks);
            let peer = by_regex(re.as_str());
            for text in undisputed(&[re.as_str()], haystacks) {
                agree(re, text, ours::rewrite(re, text), theirs::rewrite(&peer, text));
            }
        }

        pub fn compare_set(set: &RegexSet, haystacks: &[impl AsRef<Haystack>]) {
            let mut builder = api::RegexSetBuilder::new(set.patterns());
            let peer = builder.size_limit(usize::MAX).build().unwrap();
            for text in undisputed(set.patterns(), haystacks) {
                agree(set, text, ours::set(set, text), theirs::set(&peer, text));
            }
        }
    };
}

pub mod text {
    pub type Haystack = str;
    pub type Owned = String;

    pub fn hay(text: &str) -> &str {
        text
    }

    macro_rules! as_str {
        ($found:expr) => {
            $found.as_str()
        };
    }
    pub(crate) use as_str as matched;

    comparisons!(our_text, their_text, fa::re, regex);
}

pub mod bytes {
    pub type Haystack = [u8];
    pub type Owned = Vec<u8>;

    pub fn hay(text: &str) -> &[u8] {
        text.as_bytes()
    }

    macro_rules! as_bytes {
        ($found:expr) => {
            $found.as_bytes()
        };
    }
    pub(crate) use as_bytes as matched;

    comparisons!(our_bytes, their_bytes, fa::re::bytes, regex::bytes);
}
