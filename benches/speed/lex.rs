//! Lexing, against logos.

use std::hint::black_box;
use std::path::Path;

use logos::Logos;

use crate::inputs;
use crate::suite::{Amount, Suite, digest, timed};

/// Defines one lexer for both libraries, and gives a function that compares them.
macro_rules! lexer {
    (skip $skip:literal; $($word:ident $text:literal)*; $($class:ident $pattern:literal)*) => {{
        fa::dfa! { enum Ours { $($word = $text,)* $($class = re($pattern),)* #[skip] Skipped = re($skip) } }

        #[derive(Logos)]
        #[logos(skip($skip, allow_greedy = true))]
        enum Theirs {
            $(#[token($text, priority = 10)] $word,)*
            $(#[regex($pattern, allow_greedy = true)] $class,)*
        }

        |suite: &mut Suite, name, texts: &[&str]| {
            let texts = || black_box(texts).iter();
            let add = |so_far, token: usize, place: std::ops::Range<usize>| digest(so_far, token + place.start + 3 * place.end);
            let ours = || {
                let mut total = 0;
                for text in texts() {
                    for item in Ours::lex(text) {
                        let (token, place) = item.unwrap();
                        total = add(total, token as usize, place);
                    }
                }
                total
            };
            let theirs = || {
                let mut total = 0;
                for text in texts() {
                    for (token, place) in Theirs::lexer(text).spanned() {
                        total = add(total, token.unwrap() as usize, place);
                    }
                }
                total
            };
            let amount = Amount::Bytes(texts().map(|text| text.len()).sum());
            suite.compare("lex", name, amount, vec![("fa", timed(ours)), ("logos", timed(theirs))]);
        }
    }};
}

pub fn run(suite: &mut Suite) {
    let json = lexer! {
        skip r"[ \t\r\n]+";
        Open "{" Close "}" OpenList "[" CloseList "]" Colon ":" Comma "," True "true" False "false" Null "null";
        Number r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?"
        Text r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#
    };
    let pretty = inputs::json(true);
    json(suite, "JSON, indented", &[&pretty]);
    json(suite, "JSON, compact", &[&inputs::json(false)]);
    json(suite, "JSON, a lexer for each line", &pretty.lines().collect::<Vec<_>>());

    let rust = lexer! {
        skip r"[ \t\r\n]+|//[^\n]*";
        As "as" Break "break" Const "const" Continue "continue" Crate "crate" Dyn "dyn" Else "else" Enum "enum"
        False "false" Fn "fn" For "for" If "if" Impl "impl" In "in" Let "let" Loop "loop" Match "match" Mod "mod"
        Move "move" Mut "mut" Pub "pub" Ref "ref" Return "return" This "self" ThisType "Self" Static "static"
        Struct "struct" Super "super" Trait "trait" True "true" Type "type" Use "use" Where "where" While "while"
        Plus "+" Minus "-" Star "*" Slash "/" Percent "%" Caret "^" Not "!" And "&" Or "|" AndAnd "&&" OrOr "||"
        Shl "<<" Shr ">>" PlusEq "+=" MinusEq "-=" StarEq "*=" AndEq "&=" OrEq "|=" Eq "=" EqEq "==" Ne "!=" Gt ">"
        Lt "<" Ge ">=" Le "<=" At "@" Dot "." DotDot ".." DotDotEq "..=" Comma "," Semi ";" Colon ":" Path "::"
        Arrow "->" FatArrow "=>" Pound "#" Dollar "$" Question "?" OpenParen "(" CloseParen ")" OpenBracket "["
        CloseBracket "]" OpenBrace "{" CloseBrace "}";
        Name r"[\p{XID_Start}_]\p{XID_Continue}*"
        Lifetime r"'[a-z_][a-z0-9_]*"
        Number r"[0-9][0-9a-zA-Z_]*(\.[0-9]+)?"
        Character r"'([^'\\]|\\[^u]|\\x[0-9a-fA-F]{2}|\\u\{[0-9a-fA-F]+\})'"
        Text r#""([^"\\]|\\(.|\n))*""#
    };
    let mut files = Vec::new();
    for name in ["fa-core", "fa-macros", "fa-runtime"] {
        sources(
            &Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(name).join("src"),
            &mut files,
        );
    }
    files.sort();
    rust(
        suite,
        "Rust, this project's source",
        &files.iter().map(String::as_str).collect::<Vec<_>>(),
    );
}

/// The source files that have no raw string, which is not a regular token.
fn sources(folder: &Path, files: &mut Vec<String>) {
    for path in folder.read_dir().unwrap().map(|entry| entry.unwrap().path()) {
        if path.is_dir() {
            sources(&path, files);
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            files.extend(
                std::fs::read_to_string(path)
                    .ok()
                    .filter(|text| !text.contains("r#\"") && !text.contains("r\"\\")),
            );
        }
    }
}
