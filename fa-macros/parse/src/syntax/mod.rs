//! The syntax tree.
//!
//! Chains of operators are flat lists, so the tree is only as deep as its brackets nest. Whatever
//! failed to parse is an `Err`, and what surrounds it is kept.

mod built_in;
mod casing;
mod fields;
mod grammar;

use std::collections::HashSet;

use proc_macro2::{Ident, Span, TokenStream};
use syn::Lifetime;
use syn::ext::IdentExt;

pub use self::built_in::{BuiltIn, Function};
pub use self::casing::{identifier, snake_case, upper_camel_case};
pub(crate) use self::fields::tidy;
pub use self::fields::{Conversion, Field, FieldType, Fields, IntegerType, List, Owner, Primitive};
pub use self::grammar::{Body, Grammars, Production, Terminal, spelling};
use crate::lint::Levels;
use crate::report::{Reported, Result, Site};

/// The most that `#[max_states]` takes.
pub const MAX_MAX_STATES: usize = 1_000_000;

#[derive(Default)]
pub struct Block {
    pub items: Vec<Item>,
    pub alphabet: Option<Result<Alphabet>>,
    /// The files that were included.
    pub files: Vec<String>,
    pub grammars: Grammars,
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
    /// The `include` of a grammar, whose rules are in `Block::grammars`.
    Grammar,
}

impl Item {
    pub fn name(&self) -> Option<&Name> {
        match &self.kind {
            ItemKind::Let(name, _) => Some(name),
            ItemKind::Struct(header, _) | ItemKind::Enum(header, _) => Some(&header.name),
            ItemKind::Assert(_) | ItemKind::Grammar => None,
        }
    }

    /// The fields of a `struct`, or of all variants of an `enum`.
    pub fn all_fields(&self) -> impl Iterator<Item = &Field> {
        let variants =
            if let ItemKind::Enum(_, variants) = &self.kind { &variants[..] } else { &[] };
        variants
            .iter()
            .flat_map(|variant| &variant.fields)
            .chain(self.fields())
            .flat_map(Fields::enabled)
    }

    pub fn fields(&self) -> Option<&Fields> {
        match &self.kind {
            ItemKind::Struct(header, _) => header.fields.as_ref(),
            _ => None,
        }
    }
}

pub struct Header {
    pub visibility: TokenStream,
    pub name: Name,
    /// Those of a `struct` that is no unit struct. An `enum` with values has its parameters here.
    pub fields: Option<Fields>,
}

pub struct Variant {
    pub attributes: Attributes,
    pub name: Name,
    pub fields: Option<Fields>,
    pub discriminant: Option<TokenStream>,
    /// Its language, if it has one.
    pub expr: Option<Result<Expr>>,
}

impl Variant {
    /// Those of `all` that have a language. The tag of each is its number among these, from 1.
    pub fn tokens(all: &[Variant]) -> impl Iterator<Item = &Variant> + Clone {
        all.iter().filter(|variant| variant.expr.is_some())
    }
}

#[derive(Clone)]
pub struct Name {
    pub ident: Ident,
    /// The identifier without any `r#`.
    pub text: String,
    pub site: Site,
}

impl Name {
    pub(crate) fn new(ident: &Ident, site: &Site) -> Self {
        let mut ident = ident.clone();
        ident.set_span(site.first);
        Name { text: ident.unraw().to_string(), ident, site: site.clone() }
    }
}

#[derive(Clone, Default)]
pub struct Attributes {
    /// What goes on the generated item.
    pub passed: Vec<TokenStream>,
    /// The names of the macro's own derives whose place one of those takes.
    pub derived: Vec<&'static str>,
    /// Those of the macro's own derives that are written with their standard paths, and not passed.
    pub standard: Vec<&'static str>,
    /// Whether the item is under a false `#[cfg]`.
    pub is_disabled: bool,
    pub deprecated: bool,
    pub levels: Levels,
    pub engine: Option<(Engine, Site)>,
    pub max_states: Option<usize>,
    pub search: Option<Rule>,
    /// The name of the enum of the states.
    pub states: Option<Name>,
    /// The name of the module of their types.
    pub typestate: Option<Name>,
    pub explain: bool,
    pub skip: bool,
    pub each: bool,
    pub radix: Option<(u32, Site)>,
}

impl Attributes {
    pub fn chosen_engine(&self) -> Option<Engine> {
        self.engine.as_ref().map(|&(engine, _)| engine)
    }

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

/// `#[search]` or `#[search(first)]`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Rule {
    Longest,
    First,
}

pub enum Alphabet {
    Bytes,
    /// Literals and ranges.
    Symbols(Vec<Expr>),
    Events(Events),
}

/// The user's enum.
pub struct Events {
    /// Its type, in which every lifetime has a name.
    pub ty: TokenStream,
    pub lifetimes: Vec<Lifetime>,
    /// The last part of its path.
    pub name: String,
    pub span: Span,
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
    /// In a grammar, the rule with this index.
    Rule(usize),
    Terminal(Terminal),
    Regex(String, Site),
    Digit(Integer),
    Decimal(Box<Decimal>),
    /// `a @ b @ x`.
    Bind(Vec<Name>, Expr),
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

pub struct Decimal {
    pub low: Integer,
    pub high: Integer,
    pub width: Option<Integer>,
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

impl Comparison {
    pub fn holds<T: Ord>(self, left: T, right: T) -> bool {
        match self {
            Comparison::Equal => left == right,
            Comparison::Unequal => left != right,
            Comparison::Less => left < right,
            Comparison::LessOrEqual => left <= right,
            Comparison::Greater => left > right,
            Comparison::GreaterOrEqual => left >= right,
        }
    }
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
            ExprKind::Call(_, inner)
            | ExprKind::Repeat(inner, _)
            | ExprKind::Not(inner)
            | ExprKind::Bind(_, inner) => {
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
