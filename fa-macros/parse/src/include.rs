//! `include`: the items or the grammar of another file.

use std::io::Read;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use proc_macro2::{Span, TokenStream};

use crate::cursor::{self, Cursor, Token};
use crate::item::{ITEMS, items};
use crate::parser::Parser;
use crate::report::{Place, Result, Site};
use crate::source::{self, Decoded, Position};
use crate::syntax::Attributes;
use crate::{Context, abnf};

const MAX_FILES: usize = 256;
const MAX_DEPTH: usize = 32;
/// For all the files of a block together.
const MAX_BYTES: usize = 2 << 20;

/// Parses the file at `path` into the block, unless that was done before.
pub(crate) fn include(
    context: &mut Context,
    path: &str,
    site: &Site,
    outer: &Attributes,
) -> Result<()> {
    let decoded = match read(context, path) {
        Ok(Some(decoded)) => decoded,
        Ok(None) => return Ok(()),
        Err(message) => return Err(context.report.error(site, message)),
    };
    let text = &decoded.text;
    let origin = Origin { file: path.into(), span: site.first };
    let mut unreadable =
        |cause| context.report.error(site, format!("cannot read `{path}`: {cause}"));
    let outcome = if abnf::is_grammar(path) && !has_items(text) {
        let readable = decoded.forbid_strays(abnf::meaningful(text)).map_err(&mut unreadable);
        readable.and_then(|()| abnf::parse(context, &origin, text, outer))
    } else if abnf::seems_grammar(text) {
        let message = format!(
            "`{path}` begins with a rule of ABNF, not with an item\n\
             help: the name of a grammar ends in `.abnf`; elsewhere, write `let` before a definition"
        );
        Err(context.report.error(site, message))
    } else {
        let readable = decoded.forbid_strays(source::meaningful(text)).map_err(&mut unreadable);
        readable.and_then(|()| parse(context, &origin, text, outer))
    };
    context.open_files.pop();
    outcome
}

/// Whether a text is made of items, which a file of any name can be. No grammar begins as they do.
fn has_items(text: &str) -> bool {
    let mut start = Position::start(text);
    start.skip_blanks();
    let begins_with = |word: &&str| { start }.eat(word);
    !abnf::seems_grammar(text) && ITEMS.iter().chain(&["#[", "#!["]).any(begins_with)
}

/// Opens a file and gives its text, or nothing if it has been included already.
fn read(context: &mut Context, path: &str) -> std::result::Result<Option<Decoded>, String> {
    let root = std::env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from).unwrap_or_default();
    let unreadable = |error: std::io::Error| {
        format!(
            "cannot read `{path}`: {error}\nnote: the path is relative to the crate's Cargo.toml"
        )
    };
    // The compiler gets the path with its links, since `--remap-path-prefix` knows no other.
    let written = std::path::absolute(root.join(path)).map_err(unreadable)?;
    let full = written.canonicalize().map_err(unreadable)?;
    if let Some(first) = context.open_files.iter().position(|open| open.0 == full) {
        let chain: Vec<&str> = context.open_files[first..].iter().map(|open| &*open.1).collect();
        return Err(format!("`{path}` includes itself: {} -> {path}", chain.join(" -> ")));
    }
    let name = written
        .to_str()
        .ok_or_else(|| format!("the full path of `{path}` is not valid Unicode"))?;
    if context.included.contains(&full) {
        return Ok(None);
    } else if context.block.files.len() == MAX_FILES || context.open_files.len() == MAX_DEPTH {
        let limit = format!("{MAX_FILES} included files, {MAX_DEPTH} deep");
        return Err(format!("the block passes the limit of {limit}\nhelp: merge some of them"));
    } else if !full.is_file() {
        return Err(format!("cannot read `{path}`: it is not a file"));
    }
    let bytes = read_up_to(&full, MAX_BYTES - context.included_bytes + 1).map_err(unreadable)?;
    context.block.files.push(name.to_owned());
    context.included.push(full.clone());
    if context.included_bytes + bytes.len() > MAX_BYTES {
        let limit = MAX_BYTES >> 20;
        return Err(format!(
            "the included files pass the limit of {limit} MiB\nhelp: split the block"
        ));
    }
    context.included_bytes += bytes.len();
    let text = source::decode(&bytes).map_err(|cause| format!("cannot read `{path}`: {cause}"))?;
    context.open_files.push((full, path.to_owned()));
    Ok(Some(text))
}

fn read_up_to(path: &Path, limit: usize) -> std::io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    std::fs::File::open(path)?.take(limit as u64).read_to_end(&mut bytes)?;
    Ok(bytes)
}

fn parse(context: &mut Context, origin: &Origin, text: &str, outer: &Attributes) -> Result<()> {
    let mut fail = |at, message| context.report.error(&origin.site(at), message);
    source::check(text).map_err(|(at, message)| fail(at, message))?;
    let stream: TokenStream = text.parse().map_err(|_| {
        fail(source::first_bad_token(text), "this is not a valid Rust token".to_owned())
    })?;
    let mut tokens = cursor::tokens(stream);
    origin.locate(&mut tokens, &mut Position::start(text));
    items(&mut Parser::new(Cursor(&tokens), context), outer);
    Ok(())
}

/// An included file, and the span that stands in for all of its tokens.
pub(crate) struct Origin {
    pub file: Rc<str>,
    pub span: Span,
}

impl Origin {
    fn site(&self, at: Position<'_>) -> Site {
        self.site_at(at.line, at.column)
    }

    pub(crate) fn site_at(&self, line: usize, column: usize) -> Site {
        let place = Place { file: self.file.clone(), line, column };
        Site { place: Some(Rc::new(place)), ..Site::of(self.span) }
    }

    /// Finds each token in the text. The compiler gives the tokens of a string no places.
    fn locate(&self, tokens: &mut [Token], at: &mut Position<'_>) {
        for token in tokens {
            at.skip_blanks();
            while [")", "]", "}"].into_iter().any(|bracket| at.eat(bracket)) {
                at.skip_blanks();
            }
            token.site = self.site(*at);
            // The tokens that a doc comment turns into are not in the text, and match nothing.
            if let Some(inside) = &mut token.inside {
                _ = ["(", "[", "{"].into_iter().any(|bracket| at.eat(bracket));
                self.locate(inside, at);
            } else {
                at.eat(&token.tree.to_string());
            }
        }
    }
}
