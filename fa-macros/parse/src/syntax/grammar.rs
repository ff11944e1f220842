//! The rules of the ABNF grammars that a block includes.

use super::Expr;
use crate::report::Site;

#[derive(Default)]
pub struct Grammars {
    /// One for each name that a file defines or uses. `ExprKind::Rule` is an index into these.
    pub rules: Vec<Production>,
    /// What the block calls them. Its own names hide these.
    pub names: Vec<(String, usize)>,
}

/// A rule of a grammar.
pub struct Production {
    /// As in its definition, or else as in its first use.
    pub name: String,
    pub site: Site,
    /// The `ItemKind::Grammar` of its file.
    pub item: usize,
    pub body: Body,
}

/// Where the language of a rule comes from.
pub enum Body {
    Own(Expr),
    /// A rule of another file, whose body is not one of these in turn.
    SameAs(usize),
    /// What the block defines under this name.
    InBlock(String),
    Undefined,
    /// There is `=/`, but no `=`.
    OnlyExtended,
    /// It could be each of these: a name for the block to use instead, and where that is defined.
    Ambiguous(Vec<(String, Site)>),
}

/// An element that names no rule.
#[derive(Clone)]
pub enum Terminal {
    /// `"text"` or `%i"text"`, which ignore ASCII case, or `%s"text"`.
    Quoted { text: String, is_exact: bool },
    /// `%x41` or `%x41.42`.
    Values(Vec<u32>),
    /// `%x41-5A`.
    Range(u32, u32),
    /// `<text>`, which only a person can read.
    Prose,
    /// `#element`, which is HTTP's own addition to ABNF.
    List,
}

/// What the block calls a rule with this name.
pub fn spelling(name: &str) -> String {
    name.replace('-', "_")
}
