//! Lexing, against logos in the same run. `common/lib.rs` has the options.

mod hostile;
mod lexers;
mod parsers;
mod texts;
mod values;

fn main() {
    fa_benches::measure(|suite, _| {
        parsers::run(suite);
        values::run(suite);
        hostile::run(suite);
    });
}
