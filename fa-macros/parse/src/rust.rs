//! The parts of a block that are Rust, which syn reads.
//!
//! syn recurses without a limit, even where there are no brackets, as in `&&&&u8`. And it knows
//! every expression only with its feature `full`, which takes long to build. So it is shown no more
//! than it has to see: a type with its constants and its deepest parts masked, and an expression with
//! its brackets empty.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use syn::parse::{Parse, ParseStream, Parser as _};
use syn::visit_mut::{self, VisitMut};
use syn::{Expr, Generics, Macro, Type, Variant, Visibility};

use crate::cursor::{Cursor, FRAGMENT};
use crate::parser::Parser;
use crate::report::{Result, Site};
use crate::{MAX_NESTING, nesting_message};

/// The most tokens of an expression that syn is shown, where a pair of brackets is one.
const MAX_OUTLINE: usize = 64;

/// The macro whose call stands in for a constant, or for a part that nests too deep.
const MASK: &str = "__fa_masked";

/// The head of `->`, which closes no `<`.
const ARROW: char = '→';

/// Reads a type.
pub(crate) fn ty(p: &mut Parser<'_, '_>) -> Result<Type> {
    let start = p.cursor;
    let is_end = |place: &Cursor<'_>| {
        let is_body = place.group(Delimiter::Brace).is_some() && !start.up_to(*place).ends_in("!");
        is_body || [",", ";", "="].into_iter().any(|end| place.after(end).is_some())
    };
    let tokens = start.up_to(outside_angles(start).find(is_end).unwrap_or(Cursor(&[])));
    if tokens.is_empty() {
        return Err(p.expected("a type"));
    }
    let site = p.here();
    p.skip(tokens);
    let site = p.since(&site);
    match parse(tokens) {
        Ok((mut ty, unread)) if unread.is_empty() || !may_be_unknown_to_syn(tokens) => {
            p.cursor = start;
            p.skip(tokens.up_to(unread));
            Unmask.visit_type_mut(&mut ty);
            Ok(ty)
        }
        Err(None) => {
            let limit = format!("the brackets of this type nest past the limit of {MAX_NESTING}");
            Err(p.error(&site, format!("{limit}\nhelp: name the inner part with `type`")))
        }
        Err(Some(error)) if !may_be_unknown_to_syn(tokens) => {
            let message = error.to_string();
            // The tokens of an included file have no spans of their own.
            let site = if site.place.is_some() { site } else { Site::of(error.span()) };
            // syn lists all that a type can begin with.
            Err(p.error(&site, if message.contains("`fn`") { "expected a type" } else { &message }))
        }
        _ => Ok(Type::Verbatim(for_compiler(tokens))),
    }
}

/// Reads `<...>`, if that comes next. Gives nothing if it has something other than parameters.
pub(crate) fn generics(p: &mut Parser<'_, '_>) -> Option<Generics> {
    let end = outside_angles(p.cursor).nth(1).filter(|_| p.sees("<"));
    let tokens = p.cursor.up_to(end.unwrap_or(p.cursor));
    p.skip(tokens);
    parse(tokens).ok().map(|(generics, _)| generics)
}

/// Reads a visibility, which may be empty.
pub(crate) fn visibility(p: &mut Parser<'_, '_>) -> TokenStream {
    let start = p.cursor;
    if p.eat_word("pub") && p.sees_group(Delimiter::Parenthesis) {
        // The parentheses may be those of a field's type.
        if parse::<Visibility>(Cursor(&start.0[..2])).is_ok_and(|(_, unread)| unread.is_empty()) {
            p.token();
        }
    }
    start.up_to(p.cursor).stream()
}

/// Reads a constant expression, up to the language of a variant or the next variant.
pub(crate) fn discriminant(p: &mut Parser<'_, '_>) -> Result<TokenStream> {
    let start = p.cursor;
    let is_end = |end: &Cursor<'_>| end.is_empty() || end.after("=").or(end.after(",")).is_some();
    let mut candidates = start.places().chain([Cursor(&[])]).filter(is_end).map(|e| start.up_to(e));
    // A `=` may be half of a comparison, and a `,` may be among generic arguments.
    let mut shown = candidates.clone().take_while(|tokens| tokens.0.len() <= MAX_OUTLINE);
    let read = shown.find(|&tokens| is_expression(tokens));
    let is_whole = |tokens: &Cursor<'_>| {
        let rest = Cursor(&start.0[tokens.0.len()..]);
        let is_half = ["=", "!", "<", ">"].into_iter().any(|half| tokens.ends_in(half));
        rest.after("=").is_none() || rest.after("==").is_none() && !is_half
    };
    let tokens = read.or_else(|| candidates.find(is_whole)).unwrap_or(start);
    if tokens.is_empty() {
        return Err(p.expected("a discriminant"));
    }
    let site = p.here();
    p.skip(tokens);
    if tokens.is_too_deep() {
        return Err(p.error(&p.since(&site), nesting_message()));
    } else if read.is_some() || tokens.0.len() > MAX_OUTLINE || may_be_unknown_to_syn(tokens) {
        return Ok(for_compiler(tokens));
    }
    let help = match tokens.find("<") {
        Some(_) => "\nhelp: if a `<` is to compare, put parentheses around what is on its left",
        None => "",
    };
    Err(p.error(&p.since(&site), format!("expected a constant expression{help}")))
}

/// The path of an attribute with this content if that is one word, and else nothing.
pub(crate) fn attribute_name(content: Cursor<'_>) -> String {
    let path = prefix(syn::Path::parse_mod_style, outline(content)).ok();
    path.and_then(|(path, _)| path.get_ident().map(ToString::to_string)).unwrap_or_default()
}

/// Whether Rust refuses a word as a name, in editions 2018 and later.
pub(crate) fn is_keyword(word: &Ident) -> bool {
    syn::parse2::<Ident>(word.to_token_stream()).is_err()
}

/// Whether tokens may be Rust that syn does not read: a name that has since become a keyword,
/// `Fn(..)` without `dyn`, or a `&$object` that rust-analyzer has taken apart. The compiler is left
/// to judge those.
fn may_be_unknown_to_syn(tokens: Cursor<'_>) -> bool {
    const WORDS: [&str; 7] = ["async", "await", "dyn", "try", "Fn", "FnMut", "FnOnce"];
    tokens.words().iter().any(|word| WORDS.contains(&word.as_str()))
}

/// What `tokens` begin with, and the rest of them. The error is `None` if brackets nest too deep.
fn parse<T: Parse>(tokens: Cursor<'_>) -> std::result::Result<(T, Cursor<'_>), Option<syn::Error>> {
    if tokens.is_too_deep() {
        return Err(None);
    }
    // An error at the end of the input would have no place, so a `;` has that of the last token.
    let end = tokens.0.last().map_or_else(Span::call_site, |token| token.site.last);
    let shown = shallow(masked(for_compiler(tokens), None), 0);
    let (tree, unread) = prefix(T::parse, quote_spanned!(end=> #shown;))?;
    Ok((tree, Cursor(&tokens.0[tokens.0.len().saturating_sub(unread.saturating_sub(1))..])))
}

/// What `tokens` begin with, and how many are left.
fn prefix<T>(
    parser: fn(ParseStream<'_>) -> syn::Result<T>,
    tokens: TokenStream,
) -> syn::Result<(T, usize)> {
    let with_rest = |input: ParseStream<'_>| {
        Ok((parser(input)?, input.parse::<TokenStream>()?.into_iter().count()))
    };
    with_rest.parse2(tokens)
}

/// Each place that is in no `<...>`.
fn outside_angles(tokens: Cursor<'_>) -> impl Iterator<Item = Cursor<'_>> {
    let mut open = 0_usize;
    tokens.places().filter(move |&place| {
        let is_outside = open == 0;
        match sign(tokens, place) {
            Some('<') => open += 1,
            Some('>') => open = open.saturating_sub(1),
            _ => {}
        }
        is_outside
    })
}

/// The punctuation at a place among `tokens`, unless it is the head of an arrow.
fn sign(tokens: Cursor<'_>, place: Cursor<'_>) -> Option<char> {
    let sign = place.punct()?.0.as_char();
    (sign != '>' || !tokens.up_to(place).ends_in("-")).then_some(sign)
}

/// A type with a call of `MASK` around each block, and around what follows the sign `before_value`.
fn masked(tokens: TokenStream, before_value: Option<char>) -> TokenStream {
    let mask = Ident::new(MASK, Span::call_site());
    let mut shown = TokenStream::new();
    let mut previous = None;
    let mut tokens = tokens.into_iter();
    while let Some(token) = tokens.next() {
        let sign = if let TokenTree::Punct(punct) = &token { Some(punct.as_char()) } else { None };
        shown.extend(match &token {
            TokenTree::Group(group) if previous != Some('!') => match group.delimiter() {
                Delimiter::Brace => quote!(#mask!(#group)),
                delimiter => {
                    let before_value = if previous == Some('#') { '=' } else { ';' };
                    regrouped(group, delimiter, masked(group.stream(), Some(before_value)))
                }
            },
            _ if sign.is_some() && sign == before_value => {
                let value: TokenStream = tokens.by_ref().collect();
                quote!(#token #mask!(#value))
            }
            _ => token.into(),
        });
        previous = sign;
    }
    shown
}

/// A type that is inside `outer` levels, with a call of `MASK` around each part that is past the limit.
fn shallow(tokens: TokenStream, outer: usize) -> TokenStream {
    let mask = Ident::new(MASK, Span::call_site());
    let tokens: Vec<TokenTree> = tokens.into_iter().collect();
    let signs = signs(&tokens);
    // `level` is at least as many as the type has there, and `open` has it for each `<`.
    let (mut open, mut level) = (Vec::new(), outer);
    let (mut shown, mut at) = (TokenStream::new(), 0);
    while let Some(token) = tokens.get(at) {
        let previous = at.checked_sub(1).map_or(',', |before| signs[before]);
        let begins_part = match token {
            TokenTree::Ident(word) if word == "unsafe" => true,
            _ if matches!(signs[at], '\'' | ',' | ';' | '>') => false,
            _ => matches!(signs[at], '&' | '*' | '-') || matches!(previous, '<' | ',' | ARROW),
        };
        if level > MAX_NESTING && begins_part {
            let part = &tokens[at..][..part_len(&signs[at..])];
            shown.extend(quote!(#mask!(#(#part)*)));
            at += part.len();
            continue;
        }
        match signs[at] {
            '<' => {
                level += 1;
                open.push(level);
            }
            '>' => _ = open.pop(),
            ',' => level = open.last().copied().unwrap_or(outer),
            '&' | '*' | '-' | ARROW => level += 1,
            _ => {}
        }
        shown.extend(match token {
            TokenTree::Group(group) if previous != '!' => {
                regrouped(group, group.delimiter(), shallow(group.stream(), level + 1))
            }
            _ => token.to_token_stream(),
        });
        at += 1;
    }
    shown
}

/// The punctuation that each token is, or else a space. A `->` gives a space and `ARROW`.
fn signs(tokens: &[TokenTree]) -> Vec<char> {
    let mut signs = Vec::new();
    for token in tokens {
        let sign = if let TokenTree::Punct(punct) = token { punct.as_char() } else { ' ' };
        if sign == '>' && signs.last() == Some(&'-') {
            signs.splice(signs.len() - 1.., [' ', ARROW]);
        } else {
            signs.push(sign);
        }
    }
    signs
}

/// The tokens in the type or generic argument with which `signs` begin.
fn part_len(signs: &[char]) -> usize {
    let mut open = 0;
    let is_end = |&sign: &char| {
        let is_end = open == 0 && matches!(sign, ',' | ';' | '>');
        open += i32::from(sign == '<') - i32::from(sign == '>');
        is_end
    };
    signs.iter().position(is_end).unwrap_or(signs.len())
}

/// Puts all that is masked back, as `Verbatim`.
struct Unmask;

impl VisitMut for Unmask {
    fn visit_type_mut(&mut self, ty: &mut Type) {
        match ty {
            Type::Macro(call) if is_mask(&call.mac) => {
                *ty = Type::Verbatim(call.mac.tokens.clone())
            }
            _ => visit_mut::visit_type_mut(self, ty),
        }
    }

    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        match expr {
            Expr::Macro(call) if is_mask(&call.mac) => {
                *expr = Expr::Verbatim(call.mac.tokens.clone());
            }
            _ => {}
        }
    }
}

fn is_mask(call: &Macro) -> bool {
    call.path.is_ident(MASK)
}

/// The first tokens, with a placeholder for what is in their brackets.
fn outline(tokens: Cursor<'_>) -> TokenStream {
    let placeholder = |place: Cursor<'_>| {
        let is_argument = ["<", ","].into_iter().any(|sign| tokens.up_to(place).ends_in(sign));
        match &place.0[0].tree {
            TokenTree::Group(group) => match group.delimiter() {
                Delimiter::Parenthesis => quote!((x)),
                Delimiter::Bracket => quote!([x]),
                Delimiter::Brace if !is_argument => quote!({}),
                _ => quote!(x),
            },
            token => token.to_token_stream(),
        }
    };
    tokens.places().take(MAX_OUTLINE).map(placeholder).collect()
}

fn is_expression(tokens: Cursor<'_>) -> bool {
    // Even without `full`, syn finds the end of any expression that is a discriminant.
    let outline = outline(tokens);
    syn::parse2::<Variant>(quote!(A = #outline)).is_ok()
}

/// Tokens as the compiler has to get them. It ignores the invisible groups in a macro's output, so a
/// fragment that an operator could reach into gets brackets that it sees.
fn for_compiler(tokens: Cursor<'_>) -> TokenStream {
    let token = |place: Cursor<'_>| match (&place.0[0].tree, &place.0[0].inside) {
        (TokenTree::Group(group), Some(inside)) => {
            let needed = || brackets(tokens.up_to(place), Cursor(inside), Cursor(&place.0[1..]));
            let delimiter = match group.delimiter() {
                FRAGMENT => needed(),
                // rust-analyzer's parentheses make no generic argument.
                Delimiter::Parenthesis if inside.len() > 1 && needed() == Delimiter::Brace => {
                    Delimiter::Brace
                }
                visible => visible,
            };
            regrouped(group, delimiter, for_compiler(Cursor(inside)))
        }
        (token, _) => token.to_token_stream(),
    };
    tokens.places().map(token).collect()
}

/// The brackets that keep a fragment in one piece, between the tokens `before` and `after` it.
fn brackets(before: Cursor<'_>, fragment: Cursor<'_>, after: Cursor<'_>) -> Delimiter {
    let follows = |signs: [&str; 2]| signs.into_iter().any(|sign| before.ends_in(sign));
    let precedes = |signs: [&str; 2]| signs.into_iter().any(|sign| after.after(sign).is_some());
    let is_argument = follows(["<", ","]) && precedes([">", ","]) && before.find("<").is_some();
    let is_alone =
        (before.is_empty() || follows([",", ";"])) && (after.is_empty() || precedes([",", ";"]));
    let is_long = fragment.0.len() > MAX_OUTLINE;
    match syn::parse2(outline(fragment)) {
        Ok(Type::Path(_) | Type::Macro(_)) if !is_long => FRAGMENT,
        Ok(Type::Reference(_)) if is_argument => FRAGMENT,
        Ok(Type::TraitObject(object)) if object.dyn_token.is_some() => match is_argument {
            true => FRAGMENT,
            false => Delimiter::Parenthesis,
        },
        _ if !is_long && !is_expression(fragment) => FRAGMENT,
        _ if is_argument && !is_long => Delimiter::Brace,
        _ if is_argument || is_alone => FRAGMENT,
        _ => Delimiter::Parenthesis,
    }
}

/// A group in the place of `old`. No lint finds fault with brackets that are the macro's own.
fn regrouped(old: &Group, delimiter: Delimiter, inside: TokenStream) -> TokenStream {
    let mut new = Group::new(delimiter, inside);
    new.set_span(match delimiter == old.delimiter() {
        true => old.span(),
        false => new.span().located_at(old.span()),
    });
    new.into_token_stream()
}
