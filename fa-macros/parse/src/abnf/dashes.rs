//! The name of a rule, written in the block as it is in its file.
//!
//! Rust reads `date-time` as a difference, and a grammar may well have `date` and `time` too.

use std::collections::HashSet;

use proc_macro2::TokenTree;

use crate::cursor::Token;
use crate::report::Report;
use crate::syntax::{Block, Lost};

/// The most parts of a name that are looked for.
const MAX_PARTS: usize = 8;

pub(crate) fn forbid_dashed_names(tokens: &[Token], block: &mut Block, report: &mut Report) {
    let names: HashSet<&str> = block.grammars.names.iter().map(|(name, _)| &**name).collect();
    let mut waiting = vec![tokens];
    while let Some(mut rest) = waiting.pop() {
        while let [first, after @ ..] = rest {
            waiting.extend(first.inside.as_deref());
            let mut parts = dashed(rest);
            while parts.len() > 1 && !names.contains(&*parts.join("_")) {
                parts.pop();
            }
            if parts.len() < 2 {
                rest = after;
                continue;
            }
            let (written, after) = rest.split_at(2 * parts.len() - 1);
            rest = after;
            let message = format!(
                "`{}` is a difference here, not the rule of that name\n\
                 help: write `{}`, or for the difference `{} - ({})`",
                parts.join("-"),
                parts.join("_"),
                parts[0],
                parts[1]
            );
            let reported = report.error(&first.site.to(&written[written.len() - 1].site), message);
            block.lost.push(Lost { reported, names: Some(parts) });
        }
    }
}

/// The words at the start of `tokens` that have `-` between them.
fn dashed(tokens: &[Token]) -> Vec<String> {
    let mut parts = Vec::new();
    for pair in tokens.chunks(2).take(MAX_PARTS) {
        if !matches!(pair[0].tree, TokenTree::Ident(_) | TokenTree::Literal(_)) {
            break;
        }
        parts.push(pair[0].tree.to_string());
        if !matches!(pair, [_, Token { tree: TokenTree::Punct(dash), .. }] if dash.as_char() == '-')
        {
            break;
        }
    }
    parts
}
