//! Runs the searcher of an expansion without compiling it, so that thousands can be tested.
//!
//! The value of its `static` is read into the runtime's own types. To keep their instances few,
//! each filter is given four probes, each state two bytes, and each set one of three sizes.

use std::cell::Cell;
use std::collections::HashMap;
use std::ops::Range;

use fa_runtime::__private::{self as runtime, Cursor, Filter, Prefilter, Simulates};
use fa_runtime::{Engine, Recognizer, Search};
use syn::{Expr, Item, Lit, Stmt};

use super::moves::AnyMoves;

/// The most words in a set.
const WORDS: usize = 30;
/// So few that even short inputs take several passes.
const SLOTS: usize = 6;

/// A searcher. Its tables are never freed.
#[derive(Clone, Copy)]
pub struct Loaded(&'static dyn Erased);

trait Erased {
    fn next_match(&self, input: &[u8], cursor: &mut Cursor) -> Option<Range<usize>>;
    fn has_match(&self, input: &[u8]) -> bool;
}

impl<P: Prefilter, N: Simulates> Erased for runtime::Searcher<P, N, 2> {
    fn next_match(&self, input: &[u8], cursor: &mut Cursor) -> Option<Range<usize>> {
        self.next_match::<str>(input, |&byte| byte.into(), cursor)
    }

    fn has_match(&self, input: &[u8]) -> bool {
        self.has_match::<str>(input, |&byte| byte.into())
    }
}

thread_local! {
    static CURRENT: Cell<Option<Loaded>> = const { Cell::new(None) };
}

/// A type that searches with the current searcher, and accepts nothing.
#[derive(Clone, Copy)]
struct Host<const IS_TEXT: bool>;

impl<const IS_TEXT: bool> runtime::Machine for Host<IS_TEXT> {
    type State = u8;
    type Symbol = u32;
    const START: u8 = 0;
    const SYMBOLS: runtime::Symbols = runtime::Symbols {
        kind: if IS_TEXT { runtime::Kind::Chars } else { runtime::Kind::Bytes },
        runs: &[],
        examples: &[],
    };
    const DECODES: bool = false;

    fn step(state: u8, _: u32) -> u8 {
        state
    }

    fn tag(_: u8) -> Option<runtime::Tag> {
        None
    }
}

impl<const IS_TEXT: bool> runtime::Reads<str> for Host<IS_TEXT> {
    fn code(byte: &u8) -> u32 {
        (*byte).into()
    }
}

impl<const IS_TEXT: bool> Recognizer for Host<IS_TEXT> {
    const STATES: usize = 0;
    const ENGINE: Engine = Engine::Match;
}

impl<const IS_TEXT: bool> runtime::Searches<str> for Host<IS_TEXT> {
    fn next_match(input: &[u8], cursor: &mut Cursor) -> Option<Range<usize>> {
        CURRENT.get()?.0.next_match(input, cursor)
    }
}

impl<const IS_TEXT: bool> Search for Host<IS_TEXT> {}

impl Loaded {
    /// The searcher of the only type in `expansion`, unless it has none or one that is too large.
    pub fn new(expansion: &syn::File) -> Option<Self> {
        let mut statics = HashMap::new();
        let mut moves = None;
        for item in &expansion.items {
            let Item::Const(constant) = item else { continue };
            let Expr::Block(block) = &*constant.expr else { continue };
            for statement in &block.block.stmts {
                match statement {
                    Stmt::Item(Item::Static(found)) => {
                        statics.insert(found.ident.to_string(), &*found.expr);
                    }
                    Stmt::Item(Item::Impl(found)) if matches!(&*found.self_ty, syn::Type::Path(name) if name.path.is_ident("__Moves")) =>
                    {
                        moves = Some(found);
                    }
                    _ => {}
                }
            }
        }
        let searcher = Value { expr: statics.get("__SEARCH")?, statics: &statics, moves };
        let prefilter = searcher.field("prefilter");
        if prefilter.is_unit() {
            return searcher.with_prefilter(());
        }
        let filter = prefilter.field("filter");
        let offsets = || four(filter.field("offsets").items().map(Value::number).collect());
        match &*filter.name() {
            "Exact" => {
                let bytes = four(filter.field("bytes").bytes().to_vec());
                searcher.with_filter(runtime::Exact { offsets: offsets(), bytes })
            }
            "Buckets" => {
                let nibbles =
                    four(filter.field("nibbles").items().map(|row| *row.array()).collect());
                searcher.with_filter(runtime::Buckets { offsets: offsets(), nibbles })
            }
            _ => {
                let set = *filter.field("set").array();
                searcher.with_filter(runtime::Span { set, len: filter.field("len").number() })
            }
        }
    }

    /// What `find_iter` gives, under an alphabet of characters or of bytes.
    pub fn find_all(self, input: &[u8], is_text: bool) -> Vec<Range<usize>> {
        CURRENT.set(Some(self));
        match is_text {
            true => Host::<true>.find_iter(input).collect(),
            false => Host::<false>.find_iter(input).collect(),
        }
    }

    /// What `is_match` gives.
    pub fn is_match(self, input: &[u8]) -> bool {
        self.0.has_match(input)
    }
}

/// Repeats the last item.
fn four<T: Copy>(items: Vec<T>) -> [T; 4] {
    std::array::from_fn(|index| items[index.min(items.len() - 1)])
}

/// Pads each item of `len` bytes with zeros.
fn padded(table: &[u8], len: usize, new_len: usize) -> &'static [u8] {
    table
        .chunks(len)
        .flat_map(|item| [item, &vec![0; new_len - len]].concat())
        .collect::<Vec<_>>()
        .leak()
}

/// A constant expression.
#[derive(Clone, Copy)]
struct Value<'a> {
    expr: &'a Expr,
    statics: &'a HashMap<String, &'a Expr>,
    /// The moves of the simulation, if they are written out as code.
    moves: Option<&'a syn::ItemImpl>,
}

impl<'a> Value<'a> {
    /// The value of `expr`, seen through `&`, `*` and the names of statics.
    fn of(self, expr: &'a Expr) -> Self {
        let name = |path: &syn::ExprPath| path.path.get_ident().map(ToString::to_string);
        match expr {
            Expr::Reference(reference) => self.of(&reference.expr),
            Expr::Unary(unary) if matches!(unary.op, syn::UnOp::Deref(_)) => self.of(&unary.expr),
            Expr::Path(path) => match name(path).and_then(|name| self.statics.get(&name)) {
                Some(value) => self.of(value),
                None => Value { expr, ..self },
            },
            _ => Value { expr, ..self },
        }
    }

    /// The struct or variant that it is.
    fn name(self) -> String {
        let path = match self.expr {
            Expr::Struct(value) => &value.path,
            Expr::Path(value) => &value.path,
            Expr::Call(call) => return self.of(&call.func).name(),
            _ => panic!("the value has no name"),
        };
        path.segments.last().unwrap().ident.to_string()
    }

    fn field(self, name: &str) -> Self {
        let Expr::Struct(value) = self.expr else { panic!("no struct has `{name}`") };
        let is_wanted = |field: &&syn::FieldValue| matches!(&field.member, syn::Member::Named(known) if known == name);
        self.of(&value.fields.iter().find(is_wanted).expect(name).expr)
    }

    /// What `Some` or another variant holds.
    fn inner(self) -> Option<Self> {
        let Expr::Call(call) = self.expr else { return None };
        Some(self.of(&call.args[0]))
    }

    fn items(self) -> impl Iterator<Item = Self> {
        let Expr::Array(array) = self.expr else { panic!("the value is no array") };
        array.elems.iter().map(move |item| self.of(item))
    }

    fn is_unit(self) -> bool {
        matches!(self.expr, Expr::Tuple(_))
    }

    fn is_true(self) -> bool {
        matches!(self.expr, Expr::Lit(syn::ExprLit { lit: Lit::Bool(flag), .. }) if flag.value)
    }

    fn number<T: TryFrom<i64, Error: std::fmt::Debug>>(self) -> T {
        let number: i64 = match self.expr {
            Expr::Lit(syn::ExprLit { lit: Lit::Int(number), .. }) => number.base10_parse().unwrap(),
            Expr::Unary(negative) => -self.of(&negative.expr).number::<i64>(),
            _ => panic!("the value is no number"),
        };
        number.try_into().unwrap()
    }

    fn bytes(self) -> &'static [u8] {
        let Expr::Lit(syn::ExprLit { lit: Lit::ByteStr(bytes), .. }) = self.expr else {
            panic!("the value is no byte string")
        };
        bytes.value().leak()
    }

    fn array<const N: usize>(self) -> &'static [u8; N] {
        self.bytes().try_into().unwrap()
    }

    fn with_filter(self, filter: impl Filter + 'static) -> Option<Loaded> {
        let factor = self.field("prefilter");
        let reach = factor.field("reach").number();
        self.with_prefilter(runtime::Factor {
            filter,
            reach,
            repeated: factor.field("repeated").array(),
            counted: factor.field("counted").array(),
        })
    }

    fn with_prefilter(self, prefilter: impl Prefilter + 'static) -> Option<Loaded> {
        let simulation = self.field("simulation");
        if simulation.is_unit() {
            return Some(self.searcher(prefilter, ()));
        }
        let words =
            simulation.field("starts").bytes().len() / simulation.field("empty").bytes().len() / 8;
        let liveness = simulation.field("liveness");
        let sets = runtime::LiveSets::<SLOTS>;
        Some(match words {
            ..=WORDS if liveness.name() == "LiveDfa" => {
                let dfa = runtime::LiveDfa {
                    columns: liveness.field("columns").number(),
                    previous: liveness.field("previous").bytes(),
                    sets: padded(liveness.field("sets").bytes(), 8 * words, 8 * WORDS),
                };
                self.searcher(prefilter, simulation.simulation::<_, WORDS>(dfa, words))
            }
            1 => self.searcher(prefilter, simulation.simulation::<_, 1>(sets, words)),
            ..=4 => self.searcher(prefilter, simulation.simulation::<_, 4>(sets, words)),
            5..=WORDS => self.searcher(prefilter, simulation.simulation::<_, WORDS>(sets, words)),
            _ => return None,
        })
    }

    fn searcher(
        self,
        prefilter: impl Prefilter + 'static,
        simulation: impl Simulates + 'static,
    ) -> Loaded {
        let neighbours = self.field("neighbours");
        let edge = neighbours.field("edge").number();
        let dfa = |name| {
            let dfa = self.field(name).inner()?;
            let (flags, next) = (dfa.field("flags").bytes(), dfa.field("next").bytes());
            let next = padded(next, next.len() / flags.len() / (edge + 1), 2);
            Some(runtime::SearchDfa {
                flags,
                next,
                loops: dfa.field("loops").bytes(),
                exits: dfa.field("exits").bytes(),
                looks_behind: dfa.field("looks_behind").is_true(),
            })
        };
        Loaded(Box::leak(Box::new(runtime::Searcher::<_, _, 2> {
            neighbours: runtime::Neighbours {
                classifier: Box::leak(Box::new(neighbours.field("classifier").classifier())),
                decodes: neighbours.field("decodes").is_true(),
                edge,
            },
            anchor: match &*self.field("anchor").name() {
                "Start" => runtime::Anchor::Start,
                "End" => runtime::Anchor::End,
                _ => runtime::Anchor::None,
            },
            min_len: self.field("min_len").number(),
            prefilter,
            word: self.field("word").inner().map(Value::bytes),
            forward: dfa("forward"),
            backward: dfa("backward"),
            anchored: dfa("anchored"),
            bytecode: self.field("bytecode").inner().map(Value::bytecode),
            simulation,
        })))
    }

    fn bytecode(self) -> &'static runtime::Bytecode {
        Box::leak(Box::new(runtime::Bytecode {
            classifier: Box::leak(Box::new(self.field("classifier").classifier())),
            decodes: self.field("decodes").is_true(),
            columns: self.field("columns").number(),
            ops: self.field("ops").bytes(),
            sequences: self.field("sequences").bytes(),
            sets: self.field("sets").bytes(),
            first: self.field("first").number(),
            read_pages: self.field("read_pages").number(),
            loops: self.field("loops").bytes(),
            kinds: self.field("kinds").bytes(),
            kind_count: self.field("kind_count").number(),
            tests: self.field("tests").bytes(),
            room: |_| unreachable!("a search only backtracks"),
        }))
    }

    fn classifier(self) -> runtime::Classifier {
        let high = self.field("high");
        let high = match (&*high.name(), high.inner()) {
            ("Trie", Some(trie)) => runtime::High::Trie(Box::leak(Box::new(runtime::Trie {
                pairs: trie.field("pairs").array(),
                top: trie.field("top").bytes(),
                middle: trie.field("middle").bytes(),
                leaves: trie.field("leaves").bytes(),
            }))),
            (_, Some(symbols)) => runtime::High::Runs(Box::leak(Box::new(runtime::Symbols {
                kind: runtime::Kind::Chars,
                runs: symbols.field("runs").bytes(),
                examples: &[],
            }))),
            (_, None) => runtime::High::Same {
                rest: high.field("rest").number(),
                invalid: high.field("invalid").number(),
            },
        };
        runtime::Classifier { low: self.field("low").bytes(), high }
    }

    /// The simulation, whose tables have sets of so many `words`.
    fn simulation<L, const PADDED: usize>(
        self,
        liveness: L,
        words: usize,
    ) -> runtime::Simulation<AnyMoves, L, PADDED> {
        let sets = |table: Value<'_>| padded(table.bytes(), 8 * words, 8 * PADDED);
        let table = |table: Value<'_>| runtime::MoveTable {
            words: table.field("words").bytes(),
            moves: table.field("moves").bytes(),
        };
        let tables =
            |name| &*self.field("moves").field(name).items().map(table).collect::<Vec<_>>().leak();
        let moves = match self.moves {
            Some(written) => AnyMoves::written(written),
            None => AnyMoves::Tables(runtime::MoveTables {
                forward: tables("forward"),
                backward: tables("backward"),
            }),
        };
        runtime::Simulation {
            reads: sets(self.field("reads")),
            kinds: self.field("kinds").bytes(),
            kind_count: self.field("kind_count").number(),
            contexts: self.field("contexts").bytes(),
            moves,
            liveness,
            starts: sets(self.field("starts")),
            ends: sets(self.field("ends")),
            empty: self.field("empty").bytes(),
            order: self.field("order").inner().map(|order| runtime::Order {
                lists: order.field("lists").bytes(),
                entries: order.field("entries").bytes(),
            }),
        }
    }
}
