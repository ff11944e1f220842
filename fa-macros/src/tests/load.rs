//! Reads the data of an expansion into the runtime's own types, so that thousands of patterns can be
//! tested without compiling them. The tables are never freed.

use std::cell::Cell;
use std::sync::LazyLock;

use fa_core::__private::Budget;
use fa_plan::Plan;
use fa_plan::bytecode::Bytecode;
use fa_plan::search::Searcher;
use fa_plan::tables::Statics;
use fa_runtime::__private as runtime;
use proc_macro2::TokenStream;
use syn::{Expr, Lit};

/// So few rows of carries that even short inputs take several passes.
const ROWS: usize = 4;

thread_local! {
    /// The operations and the sets of the last bytecode, and whether it wants the longest path.
    static SIZE: Cell<(usize, usize, bool)> = const { Cell::new((0, 0, false)) };
    /// How often the simulation has asked for room.
    pub static SIMULATIONS: Cell<usize> = const { Cell::new(0) };
}

static CATEGORIES: LazyLock<runtime::Trie> = LazyLock::new(|| {
    let trie = syn::parse2(fa_plan::tables::categories()).unwrap();
    let table = |name| Value(&trie).field(name).bytes();
    let pairs = table("pairs").try_into().unwrap();
    runtime::Trie { pairs, top: table("top"), middle: table("middle"), leaves: table("leaves") }
});

/// The plan of the last type of a block, or the errors. It is `None` if it is too large for a test.
pub fn last_plan(source: &str) -> Result<Option<Plan>, Vec<String>> {
    let (block, mut report) = fa_parse::parse(source.parse().unwrap());
    let (report, budget) = (&mut report, &mut Budget::default());
    let resolved = fa_resolve::resolve(&block, report, budget);
    let plans =
        fa_plan::plan(&resolved, fa_check::check(&resolved, report, budget), report, budget);
    let errors = report.diagnostics.iter().filter(|found| found.warning.is_none());
    let errors: Vec<String> = errors.map(|error| error.message.clone()).collect();
    if errors.iter().any(|error| error.contains("limit of")) {
        return Ok(None);
    } else if !errors.is_empty() {
        return Err(errors);
    }
    Ok(plans.into_iter().flatten().flatten().last())
}

/// It serves until other bytecode is loaded.
pub fn searcher(planned: &Searcher) -> &'static runtime::Searcher {
    Box::leak(Box::new(Value(&written(|statics| planned.value(statics))).searcher()))
}

/// The same for bytecode.
pub fn bytecode(planned: &Bytecode) -> runtime::Bytecode {
    Value(&written(|statics| planned.value(statics))).bytecode()
}

fn written(value: impl FnOnce(&mut Statics<'_>) -> TokenStream) -> Expr {
    syn::parse2(Statics::without_machine(value)).unwrap()
}

/// A constant expression.
#[derive(Clone, Copy)]
struct Value<'a>(&'a Expr);

impl<'a> Value<'a> {
    /// The value of `expr`, seen through `&` and `*`.
    fn of(expr: &'a Expr) -> Self {
        match expr {
            Expr::Reference(syn::ExprReference { expr, .. })
            | Expr::Unary(syn::ExprUnary { expr, .. }) => Self::of(expr),
            _ => Value(expr),
        }
    }

    /// The struct or variant that it is.
    fn name(self) -> String {
        let path = match self.0 {
            Expr::Struct(value) => &value.path,
            Expr::Path(value) => &value.path,
            _ => panic!("the value has no name"),
        };
        path.segments.last().unwrap().ident.to_string()
    }

    fn field(self, name: &str) -> Self {
        let Expr::Struct(value) = self.0 else { panic!("no struct has `{name}`") };
        let is_wanted = |field: &&syn::FieldValue| matches!(&field.member, syn::Member::Named(known) if known == name);
        Self::of(&value.fields.iter().find(is_wanted).expect(name).expr)
    }

    /// What `Some` or another variant holds.
    fn inner(self) -> Option<Self> {
        let Expr::Call(call) = self.0 else { return None };
        Some(Self::of(&call.args[0]))
    }

    fn literal(self) -> &'a Lit {
        let Expr::Lit(literal) = self.0 else { panic!("the value is no literal") };
        &literal.lit
    }

    fn is_true(self) -> bool {
        matches!(self.literal(), Lit::Bool(flag) if flag.value)
    }

    fn number<T: std::str::FromStr<Err: std::fmt::Display>>(self) -> T {
        let Lit::Int(number) = self.literal() else { panic!("the value is no number") };
        number.base10_parse().unwrap()
    }

    fn bytes(self) -> &'static [u8] {
        let Lit::ByteStr(bytes) = self.literal() else { panic!("the value is no byte string") };
        bytes.value().leak()
    }

    fn array<const N: usize>(self) -> [u8; N] {
        self.bytes().try_into().unwrap()
    }

    fn searcher(self) -> runtime::Searcher {
        runtime::Searcher {
            bytecode: self.field("bytecode").bytecode(),
            anchor: match &*self.field("anchor").name() {
                "Start" => runtime::Anchor::Start,
                "End" => runtime::Anchor::End,
                _ => runtime::Anchor::None,
            },
            min_len: self.field("min_len").number(),
            prefilter: self.field("prefilter").inner().map(Value::prefilter),
            forward: self.field("forward").inner().map(Value::dfa),
            backward: self.field("backward").inner().map(Value::dfa),
        }
    }

    fn prefilter(self) -> runtime::Prefilter {
        let test = self.field("filter").inner().unwrap();
        let filter = match &*test.name() {
            "Bits" => runtime::Filter::Bits(runtime::Bits {
                offsets: test.field("offsets").array(),
                masks: test.field("masks").array(),
                bytes: test.field("bytes").array(),
            }),
            "Buckets" => runtime::Filter::Buckets(runtime::Buckets {
                offsets: test.field("offsets").array(),
                nibbles: test.field("nibbles").array(),
            }),
            _ => runtime::Filter::Span(runtime::Span {
                set: test.field("set").array(),
                len: test.field("len").number(),
            }),
        };
        runtime::Prefilter {
            filter,
            literal: self.field("literal").bytes(),
            is_word: self.field("is_word").is_true(),
            is_inner: self.field("is_inner").is_true(),
            repeated: self.field("repeated").array(),
            counted: self.field("counted").array(),
            reach: self.field("reach").number(),
        }
    }

    fn dfa(self) -> runtime::SearchDfa {
        runtime::SearchDfa {
            states: self.field("states").number(),
            table: self.field("table").bytes(),
            loops: self.field("loops").bytes(),
            exits: self.field("exits").bytes(),
            looks_behind: self.field("looks_behind").is_true(),
        }
    }

    fn bytecode(self) -> runtime::Bytecode {
        let bytecode = runtime::Bytecode {
            columns: self.field("columns").columns(),
            ops: self.field("ops").bytes(),
            sequences: self.field("sequences").bytes(),
            sets: self.field("sets").bytes(),
            first: self.field("first").number(),
            read_pages: self.field("read_pages").number(),
            loops: self.field("loops").bytes(),
            tests: self.field("tests").inner().map(|tests| runtime::Tests {
                columns: tests
                    .field("columns")
                    .inner()
                    .map(|own| &*Box::leak(Box::new(own.columns()))),
                kinds: tests.field("kinds").bytes(),
                kind_count: tests.field("kind_count").number(),
                count: tests.field("count").number(),
                truths: tests.field("truths").bytes(),
            }),
            is_longest: self.field("is_longest").is_true(),
            room: |job| {
                SIMULATIONS.set(SIMULATIONS.get() + 1);
                let (ops, sets, is_longest) = SIZE.get();
                let rows = ROWS + if is_longest { 2 } else { 0 };
                job(&mut vec![0; 5 * ops + sets], &mut vec![0; rows * ops]);
            },
        };
        SIZE.set((bytecode.ops.len() / 14, 8 * bytecode.read_pages, bytecode.is_longest));
        bytecode
    }

    fn columns(self) -> runtime::Columns {
        runtime::Columns {
            low: self.field("low").bytes().try_into().unwrap(),
            pages: self.field("pages").bytes(),
            runs: self.field("runs").bytes(),
            categories: self.field("categories").inner().map(|_| &*CATEGORIES),
            decodes: self.field("decodes").is_true(),
            edge: self.field("edge").number(),
        }
    }
}
