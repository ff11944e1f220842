//! The curated benchmarks of BurntSushi's rebar that have one pattern and take its groups.

// Without the corpora there are no rows.
#![allow(dead_code, unused_imports, unused_macros, unused_variables)]

use std::hint::black_box;
use std::ops::Range;

use fa_benches::suite::{Amount, Suite, digest, timed};
use fa_benches::{corpora, own_source};
use regex::bytes::RegexBuilder;

use crate::groups::{place, weight};
use crate::re2c;

/// A file of the corpora, or where rebar searches source code, this project's own.
fn read(file: Option<&str>) -> String {
    match file {
        Some(name) => std::fs::read_to_string(corpora::folder().join("text").join(name)).unwrap(),
        None => own_source::read(),
    }
}

/// Work that makes a digest of the groups of all matches, by regex or by `fa::re`. None of these
/// patterns has an empty match.
macro_rules! captures {
    ($regex:ident, $inputs:ident) => {{
        let (regex, inputs, mut groups) = (&$regex, &$inputs, $regex.capture_locations());
        timed(move || {
            let mut so_far = 0;
            for input in black_box(inputs) {
                let mut at = 0;
                while let Some(found) = regex.captures_read_at(&mut groups, input, at) {
                    let bound = (1..groups.len()).filter_map(|group| groups.get(group));
                    so_far = digest(so_far, bound.map(|(start, end)| place(start, end)).sum());
                    at = found.end();
                }
            }
            so_far
        })
    }};
}

macro_rules! rows {
    ($($name:literal, $by_lines:literal, $file:expr, $pattern:literal, [$($group:ident),*];)*) => {
        pub fn run(suite: &mut Suite) {$({
            fa::dfa! { alphabet u8; #[search(first)] struct Groups($(#[doc = stringify!($group)] Option<Range<usize>>),*) = re($pattern); }
            let text = read($file);
            let inputs: Vec<&[u8]> = match $by_lines {
                true => text.lines().map(str::as_bytes).collect(),
                false => vec![text.as_bytes()],
            };
            let ours = || {
                let mut so_far = 0;
                for input in black_box(&inputs) {
                    for (Groups($($group),*), _) in Groups::find_iter(input) {
                        let sum = 0 $(+ weight($group))*;
                        so_far = digest(so_far, sum);
                    }
                }
                so_far
            };
            let regex = RegexBuilder::new($pattern).unicode(false).build().unwrap();
            let re = fa::re::bytes::Regex!(concat!("(?-u)", $pattern));
            let contenders = vec![("fa", timed(ours)), ("regex", captures!(regex, inputs))];
            let others = vec![("fa::re", captures!(re, inputs))];
            suite.compare_and_show("rebar", $name, Amount::Bytes(text.len()), contenders, others);
            re2c::beside(suite, "rebar", $name, &regex, &inputs);
        })*}
    };
}

include!(concat!(env!("OUT_DIR"), "/rebar_captures.rs"));
