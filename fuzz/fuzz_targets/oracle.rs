//! The macro agrees with the naive oracle on the size and the words of any expression.

#![no_main]

use fa_oracle::{Alphabet, Dfa, Expr, Nfa};

struct Choices<'a>(std::slice::Iter<'a, u8>);

impl Choices<'_> {
    fn below(&mut self, bound: usize) -> usize {
        self.0.next().map_or(0, |&byte| usize::from(byte) % bound)
    }

    fn expr(&mut self, depth: usize) -> Expr {
        let choice = self.below(if depth == 0 { 6 } else { 20 });
        let mut part = || Box::new(self.expr(depth - 1));
        match choice {
            0..3 => Expr::Symbol(choice),
            3 => Expr::Any,
            4 => Expr::Eps,
            5 => match self.below(3) {
                0 => Expr::Nothing,
                1 => Expr::OneOf(vec![self.below(3), self.below(3)]),
                _ => Expr::NoneOf(vec![self.below(3)]),
            },
            6 | 7 => Expr::Concat(part(), part()),
            8 => Expr::Union(part(), part()),
            9 => Expr::And(part(), part()),
            10 => Expr::Minus(part(), part()),
            11 => Expr::Xor(part(), part()),
            12 => Expr::Not(part()),
            13 => Expr::Reverse(part()),
            14 => Expr::Prefixes(part()),
            15 => Expr::Shortest(part()),
            16 => Expr::Contains(part()),
            17 => Expr::Repeat(part(), self.below(3), None),
            18 => {
                let body = part();
                let min = self.below(3);
                Expr::Repeat(body, min, Some(min + self.below(2)))
            }
            _ => Expr::Nfa(Nfa {
                states: 4,
                starts: vec![self.below(4), self.below(4)],
                accepting: vec![self.below(4), self.below(4)],
                edges: (0..self.below(8))
                    .map(|_| (self.below(4), self.expr(depth / 3), self.below(4)))
                    .collect(),
            }),
        }
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let alphabet = Alphabet::letters(3);
    let expr = Choices(bytes.iter()).expr(4);
    let dfa = Dfa::new(&expr, 3);
    let mut source = format!(
        "{} #[search] #[explain] struct A = {}; assert states(A) == {};",
        alphabet.declaration(),
        expr.source(&alphabet),
        dfa.states()
    );
    for word in fa_oracle::words(3, 3) {
        let text: String = word.iter().map(|&symbol| ['a', 'b', 'c'][symbol]).collect();
        source += &format!(
            "assert {}(A, {text:?});",
            if dfa.accepts(&word) { "accepts" } else { "rejects" }
        );
    }
    source.extend(
        dfa.min_len()
            .map(|len| format!("assert min_len(A) == {len}; assert A == reverse(reverse(A));")),
    );
    assert!(!fa_fuzz::expand(&source).unwrap().contains("claim failed"), "{source}");
});
