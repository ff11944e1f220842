//! Every engine and kernel against the oracle, on each instruction set that this processor has.

mod compiled;
mod cursor;
mod guard;
mod kernels;
mod large;
mod lexing;
mod recognizing;
mod searching;

use std::sync::Mutex;

use fa::__private::{Level, force_level};
use fa::Status;
use fa_oracle::{Alphabet, Case, Dfa, Kind, Rng};

/// Runs `check` with the kernels kept to each level in turn. The level holds for the whole
/// process, so only one test sets it at a time. `FA_NO_PORTABLE=1` leaves the lowest out.
fn on_each_level(mut check: impl FnMut(Level)) {
    static IN_USE: Mutex<()> = Mutex::new(());
    let _guard = IN_USE.lock().unwrap_or_else(|poisoned| poisoned.into_inner());
    let skipped = usize::from(std::env::var_os("FA_NO_PORTABLE").is_some());
    for &level in &[Level::Portable, Level::Narrow, Level::Avx2, Level::Avx512][skipped..] {
        if force_level(level) == level {
            check(level);
        }
    }
}

/// A case, with the answers for real input.
struct Oracle {
    alphabet: Alphabet,
    dfa: Dfa,
    source: String,
}

impl Oracle {
    fn new(Case { alphabet, expr }: Case) -> Self {
        let source = format!("{} {:.400}", alphabet.declaration(), expr.source(&alphabet));
        Oracle { dfa: Dfa::new(&expr, alphabet.size()), alphabet, source }
    }

    /// The length of each prefix of whole symbols that can be completed, and the state after it.
    fn trace(&self, input: &[u8]) -> Vec<(usize, usize)> {
        let symbols = self.alphabet.decode(input);
        let ends = symbols.iter().map(|symbol| symbol.0).chain([input.len()]);
        ends.zip(self.dfa.trace(symbols.iter().map(|symbol| symbol.1))).collect()
    }

    fn status(&self, input: &[u8]) -> Status {
        let Some(&(end, state)) = self.trace(input).last() else { return Status::Dead };
        let can_go_on = |symbol: &usize| self.dfa.step(state, *symbol).is_some();
        match &input[end..] {
            [] if self.dfa.is_accepting(state) => Status::Accepting,
            [] => Status::Pending,
            rest if self.alphabet.kind != Kind::Bytes
                && self.alphabet.completions(rest).iter().any(can_go_on) =>
            {
                Status::Pending
            }
            _ => Status::Dead,
        }
    }

    /// Input of about `len` symbols that is mostly alive.
    fn input(&self, len: usize, rng: &mut Rng) -> Vec<u8> {
        self.alphabet.encode(&self.dfa.wander(len, rng), rng)
    }
}

/// Puts something at a random place that is outside most alphabets, or is not UTF-8.
fn spoil(input: &mut Vec<u8>, rng: &mut Rng) {
    let faults: [&[u8]; 9] = [
        b"\x7F",
        "\u{E853}".as_bytes(),
        b"\x80",
        b"\xD0",
        b"\xFF",
        b"\xC0\xB0",
        b"\xED\xA0\x80",
        b"\xF0\x9F\x98",
        b"\xF4\x90\x80\x80",
    ];
    let at = rng.usize(..=input.len());
    input.splice(at..at, faults[rng.usize(..faults.len())].iter().copied());
}

/// Puts a stray continuation byte or a letter of Latin-1 at some of the ascending `places`.
fn strew(input: &mut Vec<u8>, places: &[usize], rng: &mut Rng) {
    for &at in places.iter().rev() {
        match rng.usize(..6) {
            0 | 1 => input.insert(at, rng.u32(0x80..=0xBF) as u8),
            2 => input.insert(at, rng.u32(0xC0..=0xFF) as u8),
            _ => {}
        }
    }
}
