//! A type that searches with a searcher that has been loaded.

use std::cell::Cell;
use std::ops::Range;

use fa_runtime::__private::{self as runtime, Searcher};
use fa_runtime::{Engine, Recognizer, Search};

thread_local! {
    static CURRENT: Cell<Option<&'static Searcher>> = const { Cell::new(None) };
}

/// What `find_iter` and `is_match` give.
pub fn search(searcher: &'static Searcher, input: &[u8]) -> (Vec<Range<usize>>, bool) {
    CURRENT.set(Some(searcher));
    (Host.find_iter(input).collect(), Host.is_match(input))
}

/// It accepts nothing.
#[derive(Clone, Copy)]
struct Host;

impl runtime::Machine for Host {
    type State = u8;
    type Symbol = u32;
    const START: u8 = 0;
    const SYMBOLS: runtime::Symbols =
        runtime::Symbols { kind: runtime::Kind::Bytes, runs: &[], examples: &[] };
    const DECODES: bool = false;

    fn step(state: u8, _: u32) -> u8 {
        state
    }

    fn tag(_: u8) -> Option<runtime::Tag> {
        None
    }
}

impl runtime::Reads<str> for Host {
    fn code(byte: &u8) -> u32 {
        (*byte).into()
    }
}

impl Recognizer for Host {
    const STATES: usize = 0;
    const ENGINE: Engine = Engine::Match;
}

impl runtime::Searches<str> for Host {
    fn searcher() -> &'static Searcher {
        CURRENT.get().unwrap()
    }
}

impl Search for Host {}
