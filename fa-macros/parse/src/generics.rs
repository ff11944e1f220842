//! The generic arguments of an enum that is an alphabet.
//!
//! The expansion is generic over their lifetimes, so each gets a name. Not so `'static`, and those
//! that a `for<'a>` binds.

use proc_macro2::{Delimiter, Group, Ident, Punct, Spacing, Span, TokenStream, TokenTree};
use quote::quote;

use crate::cursor::{Cursor, Token};
use crate::parser::Parser;
use crate::report::Result;

/// A type can nest without brackets, so this is what bounds the recursion.
const MAX_TOKENS: usize = 500;

#[derive(Default)]
pub(crate) struct Generics {
    /// The names that were given.
    pub lifetimes: Vec<TokenStream>,
    /// The lifetimes that a `for` binds.
    bound: Vec<String>,
}

/// Where a lifetime stands.
#[derive(Clone, Copy)]
enum Scope<'s> {
    Free,
    /// In a signature such as `fn(&u8) -> &u8`, which binds the nameless ones.
    Signature,
    /// Behind a reference with this lifetime. It takes the same, and so lives long enough.
    Behind(&'s TokenStream),
}

impl Generics {
    /// Reads `<...>` if that comes next, and gives it with its lifetimes named.
    pub(crate) fn arguments(&mut self, p: &mut Parser<'_, '_>) -> Result<TokenStream> {
        let start = p.cursor;
        if p.sees("<") {
            let Some((inside, rest)) = angle_brackets(start) else {
                p.rest();
                return Err(p.expected("`>`"));
            };
            if size(inside) > MAX_TOKENS {
                let message = format!(
                    "these arguments pass the limit of {MAX_TOKENS} tokens\nhelp: name them with `type`"
                );
                return Err(p.error(&p.here(), message));
            }
            p.advance(rest);
        }
        Ok(self.named(start.up_to(p.cursor), Scope::Free))
    }

    fn named(&mut self, mut tokens: Cursor<'_>, scope: Scope<'_>) -> TokenStream {
        let mut named = TokenStream::new();
        while let Some((token, rest)) = tokens.token() {
            let is_function = |word| tokens.after_word(word).is_some();
            if let Some((binder, _)) = tokens.after_word("for").and_then(angle_brackets) {
                self.bound.extend(binder.words());
            }
            if tokens.after("'").and_then(Cursor::ident).is_some() {
                named.extend(self.lifetime(&mut tokens, scope));
            } else if tokens.after(";").is_some() {
                // The length of an array is no type.
                named.extend(tokens.stream());
                break;
            } else if tokens.after("&").is_some() && !matches!(scope, Scope::Signature) {
                tokens = rest;
                let lifetime = self.lifetime(&mut tokens, scope);
                let referent = self.rest_of_type(&mut tokens, Scope::Behind(&lifetime));
                named.extend(quote!(& #lifetime #referent));
            } else if ["fn", "Fn", "FnMut", "FnOnce"].into_iter().any(is_function) {
                tokens = rest;
                named.extend([token.tree.clone()]);
                named.extend(self.rest_of_type(&mut tokens, Scope::Signature));
            } else {
                tokens = rest;
                named.extend([self.token(token, scope)]);
            }
        }
        named
    }

    fn rest_of_type(&mut self, tokens: &mut Cursor<'_>, scope: Scope<'_>) -> TokenStream {
        let end = first_outside_brackets(*tokens, &[">", ",", "+", ";"]);
        let start = std::mem::replace(tokens, end);
        self.named(start.up_to(end), scope)
    }

    /// Reads a lifetime, which may be left out, and gives what takes its place.
    fn lifetime(&mut self, tokens: &mut Cursor<'_>, scope: Scope<'_>) -> TokenStream {
        if let Some((name, rest)) = tokens.after("'").and_then(Cursor::ident) {
            let written = std::mem::replace(tokens, rest).up_to(rest);
            let is_bound = self.bound.contains(&name.to_string())
                || name == "_" && matches!(scope, Scope::Signature);
            if name == "static" || is_bound {
                return written.stream();
            }
        }
        if let Scope::Behind(lifetime) = scope { lifetime.clone() } else { self.fresh() }
    }

    fn token(&mut self, token: &Token, scope: Scope<'_>) -> TokenTree {
        match (&token.tree, &token.inside) {
            (TokenTree::Group(old), Some(inside)) if old.delimiter() != Delimiter::Brace => {
                let inside = self.named(Cursor(&Cursor(inside).flattened()), scope);
                let mut new = Group::new(old.delimiter(), inside);
                new.set_span(old.span());
                new.into()
            }
            (tree, _) => tree.clone(),
        }
    }

    fn fresh(&mut self) -> TokenStream {
        let tick = Punct::new('\'', Spacing::Joint);
        let name = Ident::new(&format!("e{}", self.lifetimes.len()), Span::call_site());
        self.lifetimes.push(quote!(#tick #name));
        quote!(#tick #name)
    }
}

fn size(tokens: Cursor<'_>) -> usize {
    let inside = tokens.0.iter().flat_map(|token| &token.inside);
    tokens.0.len() + inside.map(|inside| size(Cursor(inside))).sum::<usize>()
}

/// What is between a `<` that comes next and its `>`, and what follows them.
pub(crate) fn angle_brackets(tokens: Cursor<'_>) -> Option<(Cursor<'_>, Cursor<'_>)> {
    let inside = tokens.after("<")?;
    let end = first_outside_brackets(inside, &[">"]);
    Some((inside.up_to(end), end.after(">")?))
}

/// The first of `ends` that is in no `<...>`, or else the end of the tokens.
pub(crate) fn first_outside_brackets<'a>(mut tokens: Cursor<'a>, ends: &[&str]) -> Cursor<'a> {
    let mut depth = 0;
    while let Some((_, rest)) = tokens.token() {
        if depth == 0 && ends.iter().any(|end| tokens.after(end).is_some()) {
            break;
        }
        depth += usize::from(tokens.after("<").is_some());
        depth -= usize::from(tokens.after(">").is_some());
        tokens = tokens.after("->").unwrap_or(rest);
    }
    tokens
}
