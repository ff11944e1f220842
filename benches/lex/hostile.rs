//! Inputs on which scans read far ahead in vain, at three sizes. logos is quadratic on them, so it
//! only gets the smallest. It also goes on elsewhere after an error, so answers are not compared.

use std::hint::black_box;

use fa_benches::suite::{Amount, Suite, Work, timed};

const SMALL: usize = 12_000;

/// Times `count` on `piece` repeated to `len` bytes, as if there were only `SMALL`.
fn scaled(count: fn(&str) -> usize, piece: &str, len: usize) -> Work<'static> {
    let text = piece.repeat(len / piece.len());
    let mut work = timed(move || count(black_box(&text)) as u64);
    Box::new(move |times| (work(times).0.mul_f64(SMALL as f64 / len as f64), 0))
}

macro_rules! rows {
    ($suite:ident; $($name:literal, $piece:expr => $($token:ident $pattern:literal)*;)*) => {$({
        fa::dfa! { enum Ours { $($token = re($pattern),)* } }

        #[derive(logos::Logos)]
        enum Theirs { $(#[regex($pattern, allow_greedy = true)] $token,)* }

        let ours = |text: &str| Ours::lex(text).map(black_box).count();
        let theirs = |text: &str| logos::Lexer::<Theirs>::new(text).map(black_box).count();
        let contenders = vec![("fa, 12 KB", scaled(ours, $piece, SMALL)), ("logos, 12 KB", scaled(theirs, $piece, SMALL))];
        $suite.compare("hostile", $name, Amount::EachByte(SMALL), contenders);
        $suite.beside("hostile", $name, "fa, 120 KB", scaled(ours, $piece, 10 * SMALL));
        $suite.beside("hostile", $name, "fa, 1.2 MB", scaled(ours, $piece, 100 * SMALL));
    })*};
}

pub fn run(suite: &mut Suite) {
    rows! { suite;
        "comments that are never closed", "/* " => Comment r"/\*([^*]|\*+[^*/])*\*+/" Slash "/" Star r"\*" Space " +";
        "the same, where `/` is an error", "/* " => Comment r"/\*([^*]|\*+[^*/])*\*+/" Space " +";
        r#"strings of `\"`"#, r#"\""# => Text r#""([^"\\]|\\.)*""# Word r"\w+";
        "two kinds of comments and strings", r#"/* (* \" \' é"# =>
            Comment r"/\*([^*]|\*+[^*/])*\*+/" Note r"\(\*([^*]|\*+[^*)])*\*+\)"
            Text r#""([^"\\]|\\.)*""# Quote r"'([^'\\]|\\.)*'" Other r"[/*(\\ é]";
        "`a` and `a+b` in a", "a" => One "a" Many "a+b";
        "the same in lines of 20", "aaaaaaaaaaaaaaaaaaa\n" => One "[a\n]" Many "a+b";
        "`a` and `(a{8})+b` in a", "a" => One "a" Many "(a{8})+b";
    }
}
