//! The moves of a simulation that was not compiled.

use fa_runtime::__private::{MoveTables, Moves, fill_down, fill_up, jump, turn};
use syn::{Expr, ImplItem, Lit, Stmt};

pub enum AnyMoves {
    Tables(MoveTables),
    /// The statements of `forward` and of `backward`.
    Written([Vec<Statement>; 2]),
}

/// A bundle of moves, in one context or in all.
pub struct Statement {
    context: Option<usize>,
    to: Vec<usize>,
    function: fn(u64, u64, u64) -> u64,
    from: Vec<usize>,
    sources: u64,
    argument: u64,
}

impl AnyMoves {
    pub fn written(moves: &syn::ItemImpl) -> Self {
        let [.., ImplItem::Fn(forward), ImplItem::Fn(backward)] = &moves.items[..] else {
            panic!("`Moves` ends in two methods")
        };
        AnyMoves::Written([forward, backward].map(|method| statements(&method.block, None)))
    }
}

fn statements(block: &syn::Block, context: Option<usize>) -> Vec<Statement> {
    let mut all: Vec<Statement> = Vec::new();
    for statement in &block.stmts {
        match statement {
            Stmt::Expr(Expr::If(test), _) => {
                all.extend(statements(&test.then_branch, Some(last_number(&test.cond) as usize)));
            }
            Stmt::Expr(Expr::Binary(update), _) => {
                all.last_mut().unwrap().to.push(last_number(&update.left) as usize);
            }
            Stmt::Local(local) => {
                let Expr::Call(call) = &*local.init.as_ref().unwrap().expr else { continue };
                let Expr::Path(function) = &*call.func else { panic!("a move is a call") };
                let function = match &*function.path.segments[1].ident.to_string() {
                    "turn" => turn,
                    "jump" => jump,
                    "fill_up" => fill_up,
                    _ => fill_down,
                };
                all.push(Statement {
                    context,
                    to: Vec::new(),
                    function,
                    from: words(&call.args[0]),
                    sources: last_number(&call.args[1]),
                    argument: last_number(&call.args[2]),
                });
            }
            _ => {}
        }
    }
    all
}

/// The indices in `set[0] | set[1]`.
fn words(union: &Expr) -> Vec<usize> {
    match union {
        Expr::Binary(union) => [words(&union.left), words(&union.right)].concat(),
        word => vec![last_number(word) as usize],
    }
}

fn last_number(expr: &Expr) -> u64 {
    match expr {
        Expr::Lit(syn::ExprLit { lit: Lit::Int(number), .. }) => number.base10_parse().unwrap(),
        Expr::Index(index) => last_number(&index.index),
        Expr::Binary(comparison) => last_number(&comparison.right),
        _ => panic!("the expression ends in no number"),
    }
}

fn run<const WORDS: usize>(
    statements: &[Statement],
    context: usize,
    set: &[u64; WORDS],
) -> [u64; WORDS] {
    let mut next = [0; WORDS];
    for each in statements.iter().filter(|each| each.context.is_none_or(|only| only == context)) {
        let union = each.from.iter().fold(0, |union, &from| union | set[from]);
        let targets = (each.function)(union, each.sources, each.argument);
        each.to.iter().for_each(|&to| next[to] |= targets);
    }
    next
}

impl<const WORDS: usize> Moves<WORDS> for AnyMoves {
    const HAS_CONTEXTS: bool = true;
    const IS_SPARSE: bool = WORDS > 4;

    fn forward(&self, context: usize, set: &[u64; WORDS]) -> [u64; WORDS] {
        match self {
            AnyMoves::Tables(tables) => tables.forward(context, set),
            AnyMoves::Written([forward, _]) => run(forward, context, set),
        }
    }

    fn backward(&self, context: usize, set: &[u64; WORDS]) -> [u64; WORDS] {
        match self {
            AnyMoves::Tables(tables) => tables.backward(context, set),
            AnyMoves::Written([_, backward]) => run(backward, context, set),
        }
    }
}
