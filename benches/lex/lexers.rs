//! The same lexers for fa and for logos, behind one trait.

use std::ops::Range;

/// What a parser does with a lexer.
pub trait Cursor<'a>: Clone {
    fn new(text: &'a str) -> Self;

    /// The number of the next token, and its place.
    fn token(&mut self) -> Option<(usize, Range<usize>)>;

    /// Goes on from `offset`, which is not before the end of the last token.
    fn skip_to(&mut self, offset: usize);
}

/// Defines a module with the cursors `Ours` and `Theirs`.
macro_rules! lexer {
    ($name:ident; skip $skip:literal; $($word:ident $text:literal)*; $($class:ident $pattern:literal)*) => {
        pub mod $name {
            use super::{Cursor, Range};

            fa::dfa! { pub enum Token { $($word = $text,)* $($class = re($pattern),)* #[skip] Skipped = re($skip) } }

            #[derive(Clone, logos::Logos)]
            #[logos(skip($skip, allow_greedy = true))]
            pub enum Peer {
                $(#[token($text, priority = 10)] $word,)*
                $(#[regex($pattern, allow_greedy = true)] $class,)*
            }

            pub type Ours<'a> = fa::Tokens<Token, &'a str>;
            pub type Theirs<'a> = logos::Lexer<'a, Peer>;

            impl<'a> Cursor<'a> for Ours<'a> {
                #[inline(always)]
                fn new(text: &'a str) -> Self {
                    Token::lex(text)
                }

                #[inline(always)]
                fn token(&mut self) -> Option<(usize, Range<usize>)> {
                    let (token, place) = self.next()?.unwrap();
                    Some((token as usize, place))
                }

                #[inline(always)]
                fn skip_to(&mut self, offset: usize) {
                    self.seek(offset);
                }
            }

            impl<'a> Cursor<'a> for Theirs<'a> {
                #[inline(always)]
                fn new(text: &'a str) -> Self {
                    logos::Lexer::new(text)
                }

                #[inline(always)]
                fn token(&mut self) -> Option<(usize, Range<usize>)> {
                    Some((self.next()?.unwrap() as usize, self.span()))
                }

                #[inline(always)]
                fn skip_to(&mut self, offset: usize) {
                    self.bump(offset - self.span().end);
                }
            }
        }
    };
}

lexer! {
    json;
    skip r"[ \t\r\n]+";
    Open "{" Close "}" OpenList "[" CloseList "]" Colon ":" Comma "," True "true" False "false" Null "null";
    Number r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?"
    Text r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#
}

lexer! {
    rust;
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
}

lexer! {
    query;
    skip " +";
    And "and" Or "or" Not "not" In "in" Like "like" Null "null" Eq "=" Ne "!=" Lt "<" Le "<=" Gt ">" Ge ">="
    Open "(" Close ")" Comma ",";
    Name "[a-z_][a-z0-9_]*"
    Number r"[0-9]+(\.[0-9]+)?"
    Text "'[^']*'"
}
