//! Seeded random languages. A build script writes them out for `dfa!`, and the tests make the
//! same ones again.

use crate::{Alphabet, Dfa, Expr, Kind, Nfa, Rng};

/// A language.
#[derive(Clone, Debug)]
pub struct Case {
    /// Its alphabet.
    pub alphabet: Alphabet,
    /// Its definition.
    pub expr: Expr,
}

/// A lexer in which every variant can win and none matches the empty word.
#[derive(Clone, Debug)]
pub struct LexerCase {
    /// Its alphabet.
    pub alphabet: Alphabet,
    /// Each variant, and whether it is skipped.
    pub variants: Vec<(Expr, bool)>,
}

const ASCII: [(u32, u32); 18] = [
    (0x61, 0x7A),
    (0x30, 0x30),
    (0x31, 0x39),
    (0x20, 0x20),
    (0x41, 0x5A),
    (0x22, 0x22),
    (0x5C, 0x5C),
    (0x0A, 0x0A),
    (0x2D, 0x2D),
    (0x2E, 0x2E),
    (0x2F, 0x2F),
    (0x3A, 0x40),
    (0x5F, 0x5F),
    (0x7B, 0x7E),
    (0x21, 0x21),
    (0x23, 0x26),
    (0x28, 0x2B),
    (0x01, 0x08),
];
const BEYOND_ASCII: [(u32, u32); 5] =
    [(0x430, 0x44F), (0x80, 0xE9), (0x7FF, 0x801), (0xD000, 0xD7FF), (0x1F600, 0x1F64F)];
const HIGH_BYTES: [(u32, u32); 3] = [(0x80, 0x8F), (0xC3, 0xC3), (0xFF, 0xFF)];

/// `count` ranges, of which every other is beyond ASCII if `mixed`.
pub(crate) fn alphabet(kind: Kind, count: usize, mixed: bool, rng: &mut Rng) -> Alphabet {
    let mut high = if kind == Kind::Bytes { HIGH_BYTES.to_vec() } else { BEYOND_ASCII.to_vec() };
    rng.shuffle(&mut high);
    let range = |index: usize| {
        high.get(index / 2).filter(|_| mixed && index % 2 == 1).copied().unwrap_or(ASCII[index])
    };
    Alphabet { kind, ranges: (0..count).map(range).collect() }
}

pub(crate) fn any_alphabet(index: usize, count: usize, rng: &mut Rng) -> Alphabet {
    alphabet([Kind::Listed, Kind::Chars, Kind::Bytes][index % 3], count, index % 2 == 1, rng)
}

/// An expression that names the first `symbols` symbols, and nests at most `depth` deep.
pub fn random_expr(rng: &mut Rng, symbols: usize, depth: usize) -> Expr {
    let choice = if depth == 0 { rng.usize(..10) } else { rng.usize(8..32) };
    let min = rng.usize(..3);
    let extra = rng.usize(..4);
    let mut part = || Box::new(random_expr(rng, symbols, depth.saturating_sub(1)));
    match choice {
        0 => Expr::Any,
        1 if extra == 0 => Expr::Nothing,
        1 => Expr::Eps,
        2..10 => Expr::Symbol(rng.usize(..symbols)),
        10..16 => Expr::Concat(part(), part()),
        16..19 => Expr::Union(part(), part()),
        19 => Expr::And(part(), part()),
        20 => Expr::Minus(part(), part()),
        21 => Expr::Xor(part(), part()),
        22 => Expr::Not(part()),
        23 | 24 => Expr::Repeat(part(), min, None),
        25 | 26 => Expr::Repeat(part(), min, Some(min + extra)),
        27 => Expr::Reverse(part()),
        28 => Expr::Prefixes(part()),
        29 => Expr::Shortest(part()),
        30 => Expr::Contains(part()),
        _ => Expr::Nfa(random_nfa(rng, symbols, depth.min(2) - 1)),
    }
}

/// A small automaton with ε-edges, whose labels nest at most `depth` deep.
pub fn random_nfa(rng: &mut Rng, symbols: usize, depth: usize) -> Nfa {
    let states = rng.usize(1..6);
    let mut some = |least: usize| (0..rng.usize(least..3)).map(|_| rng.usize(..states)).collect();
    let starts = some(1);
    let accepting = some(1);
    let edges = (0..rng.usize(states..=3 * states)).map(|_| {
        let depth = if rng.usize(..4) == 0 { depth } else { 0 };
        (rng.usize(..states), random_expr(rng, symbols, depth), rng.usize(..states))
    });
    Nfa { states, starts, accepting, edges: edges.collect() }
}

/// Languages from all operations, over all kinds of alphabet.
pub fn expressions() -> Vec<Case> {
    let rng = &mut Rng::with_seed(1);
    let case = |index: usize| loop {
        let alphabet = any_alphabet(index, 2 + index % 4, rng);
        let symbols = alphabet.ranges.len();
        let expr = if index % 5 == 4 {
            Expr::Nfa(random_nfa(rng, symbols, 2))
        } else {
            random_expr(rng, symbols, 4)
        };
        // All but a few are more than trivial, and most can be searched for.
        let dfa = Dfa::new(&expr, alphabet.size());
        if index < 3 || (4..100).contains(&dfa.states()) && (index % 4 == 0 || !dfa.accepts(&[])) {
            break Case { alphabet, expr };
        }
    };
    let mut cases: Vec<Case> = (0..40).map(case).collect();
    cases.extend((0..12).map(|index| with_rare_part(any_alphabet(index, 8, rng), rng)));
    cases.extend((0..6).map(|index| beside_the_gap(index, rng)));
    cases.extend((0..6).map(|index| with_rare_end(index, rng)));
    cases
}

/// A language of classes that end where the surrogates begin, or begin where they end.
fn beside_the_gap(index: usize, rng: &mut Rng) -> Case {
    let below = (0xD7FF - [0, 1, 0x7FF][rng.usize(..3)], 0xD7FF);
    let above = (0xE000, 0xE000 + [0, 1, 0x7FF][rng.usize(..3)]);
    let kind = [Kind::Chars, Kind::Listed][index % 2];
    let alphabet = Alphabet { kind, ranges: vec![below, above, ASCII[0], ASCII[1]] };
    let sides = [vec![0, 1], vec![0], vec![1]][index / 2].clone();
    let outside = Expr::NoneOf(sides.clone());
    let inside = Expr::OneOf(sides).or(Expr::Symbol(rng.usize(..4)));
    Case { alphabet, expr: outside.then(inside.repeat(0, Some(rng.usize(1..4)))) }
}

/// A language whose words can end in the symbol that a search looks for, or in a wide character.
fn with_rare_end(index: usize, rng: &mut Rng) -> Case {
    let alphabet = alphabet([Kind::Chars, Kind::Listed][index % 2], 8, true, rng);
    let rare = Expr::Symbol(6);
    let wide = Expr::Symbol(1 + 2 * rng.usize(..4));
    let padding = Expr::Symbol(0).or(wide.clone()).repeat(0, None);
    let expr = match index / 2 {
        0 => rare.or(wide),
        1 => padding.then(rare),
        _ => padding.clone().then(rare).then(padding),
    };
    Case { alphabet, expr }
}

/// A language that a search finds by some symbols in its middle.
fn with_rare_part(alphabet: Alphabet, rng: &mut Rng) -> Case {
    let common = Expr::Symbol(0).or(random_expr(rng, 8, 2));
    let rare = Expr::Symbol(6).then(Expr::Symbol(rng.usize(4..8)));
    Case { alphabet, expr: common.repeat(1, None).then(rare).then(random_expr(rng, 8, 1)) }
}

/// DFAs that long input keeps alive, in the sizes and shapes that call for each kernel.
pub fn machines() -> Vec<Case> {
    let rng = &mut Rng::with_seed(2);
    let sizes = [
        (3, 2),
        (9, 3),
        (8, 9),
        (9, 18),
        (14, 2),
        (15, 4),
        (13, 17),
        (30, 2),
        (62, 3),
        (40, 18),
        (150, 2),
        (120, 18),
        (400, 3),
        (300, 17),
    ];
    let shapes = sizes.into_iter().flat_map(|size| [(size, false), (size, true)]).enumerate();
    let mut cases: Vec<Case> = shapes
        .map(|(index, ((states, symbols), counts))| {
            let alphabet = if symbols == 2 {
                alphabet(Kind::Listed, 2, false, rng)
            } else {
                any_alphabet(index / 2 + index, symbols, rng)
            };
            Case { expr: Expr::Nfa(random_dfa(states, &alphabet, counts, rng)), alphabet }
        })
        .collect();
    for (index, len) in [4, 7, 8, 15, 16, 17, 36, 70].into_iter().enumerate() {
        let mut symbol = || Box::new(Expr::Symbol(rng.usize(..8)));
        let edges =
            (0..len).map(|state| (state, Expr::Union(symbol(), symbol()), state + 1)).collect();
        let expr = Expr::Nfa(Nfa { states: len + 1, starts: vec![0], accepting: vec![len], edges });
        cases.push(Case {
            alphabet: alphabet([Kind::Listed, Kind::Bytes][index % 2], 8, index % 2 == 1, rng),
            expr,
        });
    }
    for (index, count) in [2, 7, 30, 90].into_iter().enumerate() {
        let alphabet = alphabet([Kind::Listed, Kind::Bytes][index % 2], 6, index % 2 == 1, rng);
        let mut edges = Vec::new();
        for _ in 0..count {
            let len = if index == 1 { 6 } else { rng.usize(3..8) };
            edges.push((
                0,
                (0..len).fold(Expr::Eps, |word, _| word.then(Expr::Symbol(rng.usize(..6)))),
                1,
            ));
        }
        cases.push(Case {
            alphabet,
            expr: Expr::Nfa(Nfa { states: 2, starts: vec![0], accepting: vec![1], edges }),
        });
    }
    for (index, depth) in [1, 3, 5, 7].into_iter().enumerate() {
        let any = |min, max| Expr::Repeat(Box::new(Expr::Any), min, max);
        let end = any(depth, Some(depth)).then(Expr::Symbol(0));
        let expr = any(0, None).then(Expr::Symbol(1)).then(end);
        cases.push(Case { alphabet: any_alphabet(index + 2, 3, rng), expr });
    }
    // More classes than fit in a byte.
    let singles = |codes: &mut dyn Iterator<Item = u32>| codes.map(|code| (code, code)).collect();
    for alphabet in [
        Alphabet { kind: Kind::Bytes, ranges: singles(&mut (0..256)) },
        Alphabet { kind: Kind::Listed, ranges: singles(&mut (0x20..0x7F).chain(0x4E00..0x4F00)) },
    ] {
        cases.push(Case { expr: Expr::Nfa(random_dfa(12, &alphabet, false, rng)), alphabet });
    }
    // A fixed start, and a large DFA.
    for (index, most) in [30, 100].into_iter().enumerate() {
        let start = (0..10 * index).fold(Expr::Eps, |word, at| word.then(Expr::Symbol(at % 3)));
        let line = Expr::Any.minus(Expr::Symbol(1)).repeat(0, Some(most)).then(Expr::Symbol(1));
        let lines = line.repeat(0, None);
        cases.push(Case { alphabet: alphabet(Kind::Chars, 3, false, rng), expr: lines.clone() });
        cases
            .push(Case { alphabet: alphabet(Kind::Chars, 3, false, rng), expr: start.then(lines) });
    }
    cases.extend(super::validators::validators(rng));
    cases
}

/// A DFA that either `counts`, and so never forgets, or has random edges, loops and gaps.
fn random_dfa(states: usize, alphabet: &Alphabet, counts: bool, rng: &mut Rng) -> Nfa {
    let named = alphabet.ranges.len();
    let unnamed = (0..named).fold(Expr::Any, |rest, symbol| {
        Expr::Minus(Box::new(rest), Box::new(Expr::Symbol(symbol)))
    });
    let mut edges = Vec::new();
    for symbol in 0..alphabet.size() {
        let mut targets: Vec<usize> = (0..states).collect();
        rng.shuffle(&mut targets);
        for (state, &permuted) in targets.iter().enumerate() {
            let target = match rng.usize(..12) {
                _ if symbol == 1 => (state + 1) % states,
                _ if symbol == named && (state % 8 != 0 || named == 256) => continue,
                _ if counts => permuted,
                0 => continue,
                1..6 if symbol % 4 == 0 || symbol == named => state,
                _ => rng.usize(..states),
            };
            edges.push((
                state,
                if symbol == named { unnamed.clone() } else { Expr::Symbol(symbol) },
                target,
            ));
        }
    }
    Nfa {
        states,
        starts: vec![0],
        accepting: (0..states).filter(|&state| state == 1 || state > 1 && rng.bool()).collect(),
        edges,
    }
}

/// Lexers with tokens that overlap, give input back, and are skipped.
pub fn lexers() -> Vec<LexerCase> {
    let rng = &mut Rng::with_seed(3);
    let case = |index: usize| {
        let alphabet = any_alphabet(index, 3 + index % 4, rng);
        let symbols = alphabet.ranges.len();
        let size = alphabet.size();
        let mut taken = Dfa::new(&Expr::Nothing, size);
        let mut variants = Vec::new();
        let mut candidates: Vec<Expr> = (0..60).map(|_| random_expr(rng, symbols, 2)).collect();
        candidates.retain(|expr| {
            Dfa::new(expr, size).states() > 2 && !matches!(expr, Expr::Contains(_) | Expr::Not(_))
        });
        candidates.truncate(5);
        // With these, most input lexes without an error.
        candidates.extend(
            (index % 2..symbols)
                .map(|symbol| Expr::Repeat(Box::new(Expr::Symbol(symbol)), 1, None)),
        );
        for expr in candidates {
            let dfa = Dfa::new(&expr, size);
            if !dfa.accepts(&[]) && dfa.product(&taken, |new, old| new && !old).states() > 0 {
                taken = taken.product(&dfa, |a, b| a || b);
                variants.push((expr, rng.usize(..4) == 0));
            }
        }
        LexerCase { alphabet, variants }
    };
    (0..18).map(case).collect()
}
