//! Invisible groups, in which `macro_rules!` hands over its fragments.

use fa_core::__private::Budget;
use fa_oracle::{Alphabet, Expr};
use fa_parse::syntax::BuiltIn;
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::quote;

use super::tokens;

fn fragment(inside: TokenStream) -> TokenTree {
    Group::new(Delimiter::None, inside).into()
}

/// Puts a fragment in the place of each pair of parentheses, and around each literal and name.
fn in_fragments(written: TokenStream) -> TokenStream {
    let mut follows_function = false;
    let rewrite = |token: TokenTree| {
        let is_function =
            matches!(&token, TokenTree::Ident(name) if BuiltIn::named(&name.to_string()).is_some());
        let is_call = std::mem::replace(&mut follows_function, is_function);
        match token {
            TokenTree::Group(group) if group.delimiter() == Delimiter::Parenthesis && !is_call => {
                fragment(fragment(in_fragments(group.stream())).into())
            }
            TokenTree::Group(group) => {
                Group::new(group.delimiter(), in_fragments(group.stream())).into()
            }
            TokenTree::Punct(_) => token,
            _ => fragment(token.into()),
        }
    };
    written.into_iter().map(rewrite).collect()
}

fn check(alphabet: &Alphabet, expr: &Expr) {
    let declaration = in_fragments(tokens(&alphabet.declaration()));
    let written = tokens(&expr.source(alphabet));
    let passed = in_fragments(written.clone());
    let (block, mut report) = fa_parse::parse(quote!(#declaration assert #written == #passed;));
    let resolved = fa_resolve::resolve(&block, &mut report, &mut Budget::default());
    let sides = &resolved.items[0].as_ref().unwrap().languages;
    assert_eq!(sides[0].term, sides[1].term, "{written}");
}

#[test]
fn every_random_case_gives_the_same_term() {
    let cases = [fa_oracle::expressions(), fa_oracle::machines(), fa_oracle::large()];
    for case in cases.into_iter().flatten() {
        check(&case.alphabet, &case.expr);
    }
    for case in fa_oracle::lexers() {
        case.variants.iter().for_each(|(expr, _)| check(&case.alphabet, expr));
    }
}

#[test]
fn no_operator_reaches_into_a_fragment() {
    for (before, inside, after, expected) in [
        ("assert !", "'a' == 'b'", ";", "`!` cannot negate a comparison"),
        ("struct A = 'a'", "-'b'", ";", "expected an expression, found `-`"),
        ("struct A = 'a'", "*b", ";", "expected an expression, found `*`"),
        ("struct A = 'a'..=", "'b' | 'c'", ";", "expected the end of the range, found `'b' ...`"),
        ("assert", "states('a') + 1", "== 2;", "expected the end of the fragment, found `+`"),
        ("assert", "'a' == 'a'", "| 'b';", "expected the end of the fragment, found `=`"),
    ] {
        let [before, inside, after] = [before, inside, after].map(tokens);
        let inside = fragment(inside);
        let (_, report) = fa_parse::parse(quote!(#before #inside #after));
        let errors: Vec<&str> = report.diagnostics.iter().map(|error| &*error.message).collect();
        assert_eq!(errors, [expected]);
    }
}

#[test]
fn forwarding_does_not_count_as_nesting() {
    let forwarded = (0..1000).fold(tokens("'a' | 'b'"), |inside, _| fragment(inside).into());
    assert_eq!(fa_parse::parse(forwarded).1.diagnostics.len(), 0);
}
