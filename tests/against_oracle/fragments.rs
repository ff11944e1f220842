//! Passes the parts of an expression that Rust can parse through nested `macro_rules!`.
//!
//! The outermost macro takes the symbols and the patterns. Each further one takes operations on what those around
//! it took, without their parentheses: `$e1_0` may be `!$e0_2`.

use fa_oracle::{Alphabet, Expr};

/// How many macros nest.
const LEVELS: usize = 5;

pub struct Fragments<'a> {
    alphabet: &'a Alphabet,
    /// The arguments of each macro, outermost first.
    levels: [Vec<String>; LEVELS],
}

impl<'a> Fragments<'a> {
    pub fn new(alphabet: &'a Alphabet) -> Self {
        Fragments { alphabet, levels: Default::default() }
    }

    /// The expression, for the block of the innermost macro.
    pub fn source(&mut self, expr: &Expr) -> String {
        let text = self.take_leaves(&expr.source(self.alphabet));
        (1..LEVELS).fold(text, |text, level| self.take_innermost(&text, level))
    }

    fn take_leaves(&mut self, mut text: &str) -> String {
        let symbols = 0..self.alphabet.ranges.len();
        let symbols: Vec<String> = symbols.map(|symbol| self.alphabet.source(symbol)).collect();
        let mut taken = String::new();
        while !text.is_empty() {
            let leaf = if text.starts_with("re(") {
                text.split_inclusive("\")").next()
            } else if text.starts_with('\'') || text.starts_with("0x") {
                symbols.iter().map(String::as_str).find(|symbol| text.starts_with(symbol))
            } else {
                None
            };
            match leaf {
                Some(leaf) => taken += &self.parameter(0, leaf),
                None => taken += &text[..1],
            }
            text = &text[leaf.map_or(1, str::len)..];
        }
        taken
    }

    fn take_innermost(&mut self, text: &str, level: usize) -> String {
        let mut pieces = text.split('(');
        let mut taken = pieces.next().unwrap().to_owned();
        for piece in pieces {
            taken += &match piece.split_once(')') {
                Some((inside, rest)) if is_rust(inside) => self.parameter(level, inside) + rest,
                _ => format!("({piece}"),
            };
        }
        taken
    }

    /// The parameter by which the macro at `level` takes `argument`.
    fn parameter(&mut self, level: usize, argument: &str) -> String {
        let arguments = &mut self.levels[level];
        let index = arguments.iter().position(|known| known == argument).unwrap_or_else(|| {
            arguments.push(argument.to_owned());
            arguments.len() - 1
        });
        format!("$e{level}_{index}")
    }

    /// `dfa!` with this block, inside the macros.
    pub fn invocation(&self, block: &str) -> String {
        let mut code = format!("fa::dfa! {{ {block} }}");
        for (level, arguments) in self.levels.iter().enumerate().rev() {
            let parameters: String =
                (0..arguments.len()).map(|index| format!("$e{level}_{index}:expr;")).collect();
            let arguments: String = arguments.iter().map(|text| format!("{text};")).collect();
            code = format!(
                "macro_rules! level{level} {{ ({parameters}) => {{ {code} }} }} \
                 level{level}! {{ {arguments} }}"
            );
        }
        code
    }
}

/// Whether this is one operator of Rust on names and fragments.
fn is_rust(text: &str) -> bool {
    let is_name = |word: &str| word.chars().all(|c| c.is_alphanumeric() || "$_".contains(c));
    match text.split(' ').collect::<Vec<_>>()[..] {
        [only] => only.strip_prefix('!').is_some_and(is_name),
        [left, "|" | "&" | "-" | "^", right] => is_name(left) && is_name(right),
        _ => false,
    }
}
