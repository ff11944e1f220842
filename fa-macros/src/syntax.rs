//! The syntax tree.
//!
//! Chains of operators are flat lists, so the tree is only as deep as its brackets nest. Whatever
//! failed to parse is an `Err`, and what surrounds it is kept.

use std::collections::HashSet;

use fa_core::__private::Case;
use fa_core::__private::search::Rule;
use proc_macro2::{Ident, Span, TokenStream};

use crate::lint::Levels;
use crate::report::{Reported, Result, Site};

#[derive(Default)]
pub struct Block {
    pub items: Vec<Item>,
    pub alphabet: Option<Result<Alphabet>>,
    /// The files that were included.
    pub files: Vec<String>,
    /// In the expression form, the struct that is the value.
    pub value: Option<Ident>,
    /// What failed to parse so badly that a name may be unknown through no fault of its user.
    pub lost: Vec<Lost>,
    /// Set if nothing in the block is to be built.
    pub refused: Option<Reported>,
    /// The predicate of each `cfg` and `cfg_attr`, after those that guard it.
    pub conditions: Vec<Vec<TokenStream>>,
    /// The identifiers in the items that are under a false `#[cfg]`.
    pub disabled_words: HashSet<String>,
}

pub struct Lost {
    pub reported: Reported,
    /// The names that it may define, or `None` for a whole file.
    pub names: Option<Vec<String>>,
}

impl Block {
    /// The enum that is the alphabet, if one is.
    pub fn events(&self) -> Option<&Events> {
        match &self.alphabet {
            Some(Ok(Alphabet::Events(events))) => Some(events),
            _ => None,
        }
    }

    /// The error that explains why `name` is unknown, if there is one.
    pub fn excuse(&self, name: &str) -> Option<Reported> {
        let has = |names: &Vec<String>| {
            name.split("::").any(|part| names.iter().any(|lost| lost == part))
        };
        self.lost.iter().find(|lost| lost.names.as_ref().is_none_or(has)).map(|lost| lost.reported)
    }
}

pub struct Item {
    pub attributes: Attributes,
    pub kind: ItemKind,
}

pub enum ItemKind {
    Let(Name, Result<Expr>),
    Struct(Header, Result<Expr>),
    Enum(Header, Vec<Variant>),
    Assert(Result<Assertion>),
}

impl Item {
    pub fn name(&self) -> Option<&Name> {
        match &self.kind {
            ItemKind::Let(name, _) => Some(name),
            ItemKind::Struct(header, _) | ItemKind::Enum(header, _) => Some(&header.name),
            ItemKind::Assert(_) => None,
        }
    }
}

pub struct Header {
    pub visibility: TokenStream,
    pub name: Name,
}

pub struct Variant {
    pub attributes: Attributes,
    pub name: Name,
    pub expr: Result<Expr>,
}

#[derive(Clone)]
pub struct Name {
    pub ident: Ident,
    /// The identifier without any `r#`.
    pub text: String,
    pub site: Site,
}

#[derive(Clone, Default)]
pub struct Attributes {
    /// What goes on the generated item.
    pub passed: Vec<TokenStream>,
    /// The names of the macro's own derives whose place one of those takes.
    pub derived: Vec<&'static str>,
    /// Whether the item is under a false `#[cfg]`.
    pub is_disabled: bool,
    pub deprecated: bool,
    pub levels: Levels,
    pub engine: Option<(Engine, Site)>,
    pub max_states: Option<usize>,
    pub search: Option<Rule>,
    pub explain: bool,
    pub skip: bool,
}

impl Attributes {
    /// Whether the type is there to search as `regex` does, and asks nothing of its other engine.
    pub fn is_mainly_a_search(&self) -> bool {
        self.search == Some(Rule::First) && self.engine.is_none() && self.max_states.is_none()
    }
}

/// A trait of `core` that the macro derives for a generated type.
pub struct Derive {
    pub module: &'static str,
    pub name: &'static str,
}

impl Derive {
    pub fn all(is_enum: bool) -> &'static [Derive] {
        const ALL: [Derive; 5] = [
            Derive { module: "clone", name: "Clone" },
            Derive { module: "marker", name: "Copy" },
            Derive { module: "fmt", name: "Debug" },
            Derive { module: "cmp", name: "PartialEq" },
            Derive { module: "cmp", name: "Eq" },
        ];
        if is_enum { &ALL } else { &ALL[..3] }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Engine {
    Match,
    Table,
    Nfa,
}

pub enum Alphabet {
    Bytes,
    /// Literals and ranges.
    Symbols(Vec<Expr>),
    Events(Events),
}

/// The user's enum.
pub struct Events {
    /// Its path, without generic arguments.
    pub path: TokenStream,
    /// The last part of that path.
    pub name: String,
    pub span: Span,
    /// Its generic arguments with their brackets, in which every lifetime has a name.
    pub arguments: TokenStream,
    pub lifetimes: Vec<TokenStream>,
    pub variants: Vec<Name>,
    /// Whether `..` makes one more symbol of all the other variants.
    pub has_others: bool,
}

pub struct Expr {
    /// Boxed, because the frames of the recursive parser each hold many of these.
    pub kind: Box<ExprKind>,
    pub site: Site,
}

pub enum ExprKind {
    Literal(Literal),
    Range(Literal, Literal),
    Name(Name),
    Path(Name, Name),
    Regex(String, Site),
    Digit(Integer),
    Call(Function, Expr),
    Nfa(Vec<Statement>),
    Table(Table),
    Repeat(Expr, Vec<Repetition>),
    Not(Expr),
    Concat(Vec<Expr>),
    Union(Vec<Expr>),
    /// Operators of one precedence, applied left to right.
    Chain(Expr, Vec<(Operator, Expr)>),
}

pub struct Literal {
    pub value: Value,
    pub site: Site,
}

pub enum Value {
    Char(char),
    Str(String),
    Byte(u8),
    Bytes(Vec<u8>),
    Int(i128),
}

/// What can stand before parentheses, unless the block gives the name another meaning.
#[derive(Clone, Copy)]
pub enum BuiltIn {
    /// It takes a pattern.
    Regex,
    /// It takes an integer.
    Digit,
    /// It takes a language.
    Function(Function),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Function {
    Reverse,
    Prefixes,
    Shortest,
    Fold(Case),
    Contains,
    NotAfter,
    NotBefore,
}

impl BuiltIn {
    const ALL: [(&str, BuiltIn); 10] = [
        ("re", BuiltIn::Regex),
        ("digit", BuiltIn::Digit),
        ("reverse", BuiltIn::Function(Function::Reverse)),
        ("prefixes", BuiltIn::Function(Function::Prefixes)),
        ("shortest", BuiltIn::Function(Function::Shortest)),
        ("nocase", BuiltIn::Function(Function::Fold(Case::Unicode))),
        ("ascii_nocase", BuiltIn::Function(Function::Fold(Case::Ascii))),
        ("contains", BuiltIn::Function(Function::Contains)),
        ("not_after", BuiltIn::Function(Function::NotAfter)),
        ("not_before", BuiltIn::Function(Function::NotBefore)),
    ];

    pub fn names<'a>() -> impl Iterator<Item = &'a str> {
        Self::ALL.into_iter().map(|(name, _)| name)
    }

    pub fn named(name: &str) -> Option<BuiltIn> {
        Self::ALL.into_iter().find(|(known, _)| *known == name).map(|(_, built_in)| built_in)
    }
}

#[derive(Clone, Copy)]
pub enum Operator {
    And,
    Minus,
    Xor,
}

pub enum Repetition {
    Star,
    Plus,
    Optional,
    Exactly(Integer),
    Between(Integer, Option<Integer>),
}

pub enum Statement {
    States(Vec<StateName>),
    Start(Vec<StateName>),
    Accept(Vec<StateName>),
    Edges { sources: Vec<StateName>, targets: Vec<StateName>, label: Expr, site: Site },
    For { variable: Name, start: Integer, end: Integer, inclusive: bool, body: Vec<Statement> },
}

/// `p`, `r[i]`, or with no name a number.
pub struct StateName {
    pub name: Option<Name>,
    pub indices: Vec<Integer>,
    pub site: Site,
}

pub struct Table {
    pub columns: Vec<Expr>,
    pub rows: Vec<Row>,
}

pub struct Row {
    pub start: bool,
    pub accepting: bool,
    pub state: StateName,
    pub cells: Vec<Vec<StateName>>,
}

pub struct Integer {
    pub kind: IntegerKind,
    pub site: Site,
}

pub enum IntegerKind {
    Literal(i128),
    Variable(Name),
    /// Operators of one precedence, applied left to right.
    Chain(Box<Integer>, Vec<(char, Integer)>),
}

pub struct Assertion {
    pub claim: Claim,
    pub why: Option<String>,
    pub site: Site,
}

pub enum Claim {
    Compare(Expr, Comparison, Expr),
    Measure(Measure, Expr, Comparison, Integer),
    Predicate { negated: bool, predicate: Predicate, languages: Vec<Expr>, words: Vec<Word> },
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Comparison {
    Equal,
    Unequal,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

#[derive(Clone, Copy)]
pub enum Measure {
    States,
    Count,
    MinLen,
    MaxLen,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Predicate {
    Disjoint,
    Accepts,
    Rejects,
    Finite,
    PrefixFree,
    Deterministic,
    Complete,
    Minimal,
    Unambiguous,
}

/// A word in a claim: one literal, or a list of symbols in square brackets.
pub struct Word {
    pub parts: Vec<Expr>,
    pub site: Site,
}

impl Expr {
    pub fn new(site: Site, kind: ExprKind) -> Self {
        Expr { kind: Box::new(kind), site }
    }

    /// The expressions directly inside this one.
    pub fn children(&self) -> Vec<&Expr> {
        match &*self.kind {
            ExprKind::Call(_, inner) | ExprKind::Repeat(inner, _) | ExprKind::Not(inner) => {
                vec![inner]
            }
            ExprKind::Concat(parts) | ExprKind::Union(parts) => parts.iter().collect(),
            ExprKind::Chain(first, rest) => {
                [first].into_iter().chain(rest.iter().map(|(_, part)| part)).collect()
            }
            ExprKind::Table(table) => table.columns.iter().collect(),
            ExprKind::Nfa(statements) => labels(statements),
            _ => vec![],
        }
    }
}

fn labels(statements: &[Statement]) -> Vec<&Expr> {
    let mut found = Vec::new();
    for statement in statements {
        match statement {
            Statement::Edges { label, .. } => found.push(label),
            Statement::For { body, .. } => found.extend(labels(body)),
            _ => {}
        }
    }
    found
}

impl Claim {
    /// The languages that the claim is about.
    pub fn languages(&self) -> Vec<&Expr> {
        match self {
            Claim::Compare(left, _, right) => vec![left, right],
            Claim::Measure(_, language, ..) => vec![language],
            Claim::Predicate { languages, .. } => languages.iter().collect(),
        }
    }
}
