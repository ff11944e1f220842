//! Tokens as the parser sees them, and a place among them.
//!
//! `macro_rules!` hands over each fragment in an invisible group. Those that only wrap one token, a
//! visibility or an item are dissolved here. Any other is a *fragment*: one token that nothing
//! looks into by accident, so that it stays one operand. rust-analyzer uses parentheses instead.

use proc_macro2::{Delimiter, Group, Ident, Literal, Punct, Spacing, TokenStream, TokenTree};
use syn::ext::IdentExt;

use crate::MAX_NESTING;
use crate::report::Site;

/// The delimiter of a fragment.
pub(crate) const FRAGMENT: Delimiter = Delimiter::None;

#[derive(Clone)]
pub(crate) struct Token {
    pub tree: TokenTree,
    pub site: Site,
    /// What is in a group, unless it nests too deep.
    pub inside: Option<Vec<Token>>,
}

impl Token {
    fn new(tree: TokenTree, inside: Option<Vec<Token>>) -> Self {
        Token { site: Site::of(tree.span()), tree, inside }
    }
}

pub(crate) fn tokens(stream: TokenStream) -> Vec<Token> {
    tokens_at(stream, 0)
}

fn tokens_at(stream: TokenStream, depth: usize) -> Vec<Token> {
    let mut tokens = Vec::new();
    for tree in stream {
        match unwrapped(tree) {
            TokenTree::Group(group) if depth < MAX_NESTING => {
                let inside = tokens_at(group.stream(), depth + 1);
                add_group(&mut tokens, group, inside, depth);
            }
            tree => tokens.push(Token::new(tree, None)),
        }
    }
    tokens
}

/// Without the invisible groups that hold nothing else, however many macros have added one.
fn unwrapped(mut tree: TokenTree) -> TokenTree {
    while let TokenTree::Group(group) = &tree {
        let mut inside = group.stream().into_iter();
        let (FRAGMENT, Some(only), None) = (group.delimiter(), inside.next(), inside.next()) else {
            break;
        };
        tree = only;
    }
    tree
}

fn add_group(tokens: &mut Vec<Token>, group: Group, inside: Vec<Token>, depth: usize) {
    let first = Cursor(&inside);
    if group.delimiter() != FRAGMENT || first.may_be_operand() {
        tokens.push(Token::new(group.into(), Some(inside)));
    } else if depth == 0 && first.after_attributes().after_word("let").is_some() {
        // A `$stmt` comes without the `;` that an item needs.
        let mut end = Punct::new(';', Spacing::Alone);
        end.set_span(group.span());
        tokens.extend(inside);
        tokens.push(Token::new(end.into(), None));
    } else {
        tokens.extend(inside);
    }
}

/// The tokens that are left between a pair of brackets.
#[derive(Clone, Copy)]
pub(crate) struct Cursor<'a>(pub &'a [Token]);

impl<'a> Cursor<'a> {
    pub fn is_empty(self) -> bool {
        self.0.is_empty()
    }

    /// The next token, and what follows it.
    pub fn token(self) -> Option<(&'a Token, Self)> {
        self.0.split_first().map(|(token, rest)| (token, Cursor(rest)))
    }

    pub fn ident(self) -> Option<(&'a Ident, Self)> {
        match self.token()? {
            (Token { tree: TokenTree::Ident(ident), .. }, rest) => Some((ident, rest)),
            _ => None,
        }
    }

    pub fn punct(self) -> Option<(&'a Punct, Self)> {
        match self.token()? {
            (Token { tree: TokenTree::Punct(punct), .. }, rest) => Some((punct, rest)),
            _ => None,
        }
    }

    pub fn literal(self) -> Option<(&'a Literal, Self)> {
        match self.token()? {
            (Token { tree: TokenTree::Literal(literal), .. }, rest) => Some((literal, rest)),
            _ => None,
        }
    }

    /// What is inside the next token if it is such a group, and what follows it.
    pub fn group(self, delimiter: Delimiter) -> Option<(Self, Self)> {
        let (token, rest) = self.token()?;
        let is_wanted = matches!(&token.tree, TokenTree::Group(g) if g.delimiter() == delimiter);
        is_wanted.then(|| (Cursor(token.inside.as_deref().unwrap_or_default()), rest))
    }

    /// What is inside the next token if that may be a fragment, and what follows it.
    pub fn fragment(self) -> Option<(Self, Self)> {
        let (inside, rest) = self.group(FRAGMENT).or(self.group(Delimiter::Parenthesis))?;
        Some((inside.opened(), rest))
    }

    /// What follows `punctuation`, if that comes next.
    pub fn after(mut self, punctuation: &str) -> Option<Self> {
        let mut wanted = punctuation.as_bytes();
        while let [byte, more @ ..] = wanted {
            let (punct, rest) = self.punct()?;
            let is_cut_short = !more.is_empty() && punct.spacing() != Spacing::Joint;
            if punct.as_char() != *byte as char || is_cut_short {
                return None;
            }
            self = rest;
            wanted = more;
        }
        Some(self)
    }

    /// What follows `word`, if that comes next.
    pub fn after_word(self, word: &str) -> Option<Self> {
        self.ident().filter(|(ident, _)| *ident == word).map(|(_, rest)| rest)
    }

    /// Whether the last token is this one sign.
    pub fn ends_in(self, sign: &str) -> bool {
        Cursor(&self.0[self.0.len().saturating_sub(1)..]).after(sign).is_some()
    }

    /// Whether brackets among these tokens nest past the limit.
    pub fn is_too_deep(self) -> bool {
        self.0.iter().any(|token| match &token.inside {
            Some(inside) => Cursor(inside).is_too_deep(),
            None => matches!(token.tree, TokenTree::Group(_)),
        })
    }

    fn after_attributes(mut self) -> Self {
        while let Some((_, rest)) = self.after("#").and_then(|c| c.group(Delimiter::Bracket)) {
            self = rest;
        }
        self
    }

    /// Whether these tokens are no item, statement, visibility or lifetime.
    fn may_be_operand(self) -> bool {
        let is_keyword = |word| self.after_word(word).is_some();
        !self.is_empty()
            && self.after("#").or(self.after("'")).is_none()
            && !["pub", "let", "struct", "enum"].into_iter().any(is_keyword)
    }

    /// This place and each later one, but for the end.
    pub fn places(self) -> impl Iterator<Item = Self> + Clone {
        (0..self.0.len()).map(move |start| Cursor(&self.0[start..]))
    }

    /// The first place where `punctuation` comes next.
    pub fn find(self, punctuation: &str) -> Option<Self> {
        self.places().find(|place| place.after(punctuation).is_some())
    }

    /// The tokens from here to a later place.
    pub fn up_to(self, end: Self) -> Self {
        Cursor(&self.0[..self.0.len() - end.0.len()])
    }

    /// The tokens of the fragment, if one is all there is.
    pub fn opened(self) -> Self {
        if self.0.len() == 1 { self.fragment().map_or(self, |(inside, _)| inside) } else { self }
    }

    /// The tokens with every fragment among them dissolved, for paths.
    pub fn flattened(self) -> Vec<Token> {
        let mut flat = Vec::new();
        for place in self.places() {
            match place.group(FRAGMENT) {
                Some((inside, _)) if !inside.is_empty() => flat.extend(inside.flattened()),
                _ => flat.push(place.0[0].clone()),
            }
        }
        flat
    }

    /// Every identifier, however deep.
    pub fn words(self) -> Vec<String> {
        let mut words = Vec::new();
        for token in self.0 {
            match (&token.tree, &token.inside) {
                (TokenTree::Ident(ident), _) => words.push(ident.unraw().to_string()),
                (_, Some(inside)) => words.extend(Cursor(inside).words()),
                _ => {}
            }
        }
        words
    }

    pub fn stream(self) -> TokenStream {
        self.0.iter().map(|token| token.tree.clone()).collect()
    }
}
