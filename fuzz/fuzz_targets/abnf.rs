//! Any grammar makes the macro neither panic nor hang, and a well-formed one means what the oracle
//! says that it means.

#![no_main]

use fa_fuzz::abnf::{self, Folder};
use fa_oracle::{Rng, random_grammar};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((choice, bytes)) = bytes.split_first() else { return };
    let (one, other) = bytes.split_at(bytes.len() / 2);
    match choice % 4 {
        0 => _ = abnf::grammars(&mut Rng::following(bytes)),
        1 => expand(bytes, b""),
        2 => expand(one, other),
        // Random bytes are seldom a grammar, so these are only a few edits to one.
        _ => {
            let [mut first, second] =
                [one, other].map(|seed| random_grammar(&mut Rng::following(seed)).into_bytes());
            for edit in other.chunks_exact(2).take(3) {
                let at = usize::from(edit[0]) % first.len();
                first[at] = edit[1];
            }
            expand(&first, &second);
        }
    }
});

fn expand(first: &[u8], second: &[u8]) {
    let folder = Folder::with(&[("a.abnf", first), ("b.abnf", second)]);
    let [a, b] = ["a.abnf", "b.abnf"].map(|name| folder.0.join(name));
    fa_fuzz::expand(&format!(
        "include {a:?}; include {b:?}; let x = 'x'; assert top <= b::top;
         struct A = a::top; struct B<'a> {{ r#type: Option<&'a str> }} = a::top;"
    ));
}
