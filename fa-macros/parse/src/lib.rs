//! From tokens to the syntax tree.

#![doc(hidden)]
#![forbid(unsafe_code)]

mod abnf;
mod alphabet;
mod attributes;
mod automaton;
mod claim;
mod conditions;
mod cursor;
mod expression;
mod field_type;
mod fields;
mod include;
mod integer;
mod item;
mod lifetimes;
pub mod lint;
mod logos;
mod parser;
mod patterns;
mod protocol;
pub mod report;
mod rust;
mod source;
pub mod syntax;
mod variants;

use std::path::PathBuf;

use proc_macro2::TokenStream;

use self::cursor::Cursor;
use self::parser::Parser;
pub use self::patterns::{Patterns, parse_patterns};
use crate::report::Report;
use crate::syntax::{Attributes, Block, BuiltIn, Item, ItemKind, Name};

/// How deep brackets may nest. All recursion in the macro is bounded by this.
pub const MAX_NESTING: usize = 64;

const MAX_TYPES: usize = 500;
/// With more types than this, even their stubs would take the compiler long.
const MAX_STUBS: usize = 2 * MAX_TYPES;

/// Parses a block as if none of its conditions held.
pub fn parse(input: TokenStream) -> (Block, Report) {
    parse_configured(input, &[])
}

/// Parses a block. `holding` has the numbers of its conditions that hold, in ascending order.
pub fn parse_configured(input: TokenStream, holding: &[usize]) -> (Block, Report) {
    let tokens = cursor::tokens(input);
    let pass = |shadowed| {
        let mut context = Context { shadowed, holding: holding.to_vec(), ..Context::default() };
        item::items(&mut Parser::new(Cursor(&tokens), &mut context), &Attributes::default());
        context
    };
    // `digit (x)` is a call unless the block defines `digit`, which it may do further down.
    let mut context = pass(Vec::new());
    let shadowed = context.shadowing_names();
    if !shadowed.is_empty() {
        context = pass(shadowed);
    }
    context.limit_types();
    protocol::forbid_taken_names(&mut context.block, &mut context.report);
    if !context.drafts.is_empty() {
        abnf::link(context.drafts, &mut context.block, &mut context.report);
        abnf::forbid_dashed_names(&tokens, &mut context.block, &mut context.report);
    }
    (context.block, context.report)
}

/// What the parsers of a block and of its included files share.
#[derive(Default)]
struct Context {
    block: Block,
    report: Report,
    /// The numbers of the conditions that hold.
    holding: Vec<usize>,
    /// The names of the items so far, whatever the conditions.
    defined: Vec<String>,
    /// The words of the language that the block redefines.
    shadowed: Vec<String>,
    /// The files that are being included, outermost first.
    open_files: Vec<(PathBuf, String)>,
    /// All files so far, by their canonical paths.
    included: Vec<PathBuf>,
    /// The bytes of all files so far.
    included_bytes: usize,
    /// The rules of the grammars so far.
    drafts: Vec<abnf::Draft>,
}

impl Context {
    fn add(&mut self, item: Item) {
        self.defined.extend(item.name().map(|name| name.text.clone()));
        self.block.items.push(item);
    }

    /// The names that the block defines, and that would be parsed in another way if it did not.
    fn shadowing_names(&self) -> Vec<String> {
        let variants = self.block.events().into_iter().flat_map(|events| &events.variants);
        let names = self.defined.iter().chain(variants.map(|variant| &variant.text));
        let is_special = |name: &&String| {
            BuiltIn::named(name).is_some()
                || claim::is_claim(name)
                || automaton::KINDS.contains(&name.as_str())
                || item::SOFT_KEYWORDS.contains(&name.as_str())
                || item::RUST_ITEMS.contains(&name.as_str())
                || *name == "as"
        };
        names.filter(is_special).cloned().collect()
    }

    fn limit_types(&mut self) {
        let is_type = |item: &&Item| {
            matches!(item.kind, ItemKind::Struct(..) | ItemKind::Enum(..))
                && !item.attributes.is_disabled
        };
        let types: Vec<&Name> =
            self.block.items.iter().filter(is_type).filter_map(Item::name).collect();
        let Some(name) = types.get(MAX_TYPES) else { return };
        let message = format!("the block passes the limit of {MAX_TYPES} types\nhelp: split it");
        self.block.refused = Some(self.report.error(&name.site, message));
        if types.len() > MAX_STUBS {
            self.block.items.clear();
        }
    }
}

fn nesting_message() -> String {
    format!("brackets nest past the limit of {MAX_NESTING}\nhelp: name the inner part with `let`")
}
