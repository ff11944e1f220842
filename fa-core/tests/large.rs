//! Large definitions as automata: random ones against the oracle, and lists of thousands of words.

use std::collections::HashSet;

use fa_core::__private::{
    Alphabet, Budget, DEFAULT_MAX_STATES, Kind, SymbolSet, Term, TermId, Terms, compile,
    shortest_difference,
};
use fa_core::{Error, Nfa};
use fa_oracle::{Case, Expr, Rng};

fn set(has: impl Fn(usize) -> bool) -> Term {
    let codes = (0..256).filter(|&code| has(code as usize));
    Term::Set(SymbolSet::new(codes.map(|code| (code, code)).collect()))
}

/// The term for an expression, in which the number of each symbol is its code.
fn term(expr: &Expr, terms: &mut Terms) -> TermId {
    let mut of = |expr: &Expr| term(expr, terms);
    let whole = match expr {
        Expr::Symbol(symbol) => return terms.symbol(*symbol as u32),
        Expr::Any => return terms.any(),
        Expr::OneOf(members) => set(|code| members.contains(&code)),
        Expr::NoneOf(members) => set(|code| !members.contains(&code)),
        Expr::Concat(a, b) => Term::Concat(vec![of(a), of(b)]),
        Expr::Union(a, b) => Term::Union(vec![of(a), of(b)]),
        Expr::And(a, b) => Term::And(of(a), of(b)),
        Expr::Minus(a, b) => Term::Minus(of(a), of(b)),
        Expr::Not(a) => Term::Not(of(a)),
        Expr::Repeat(a, min, max) => Term::Repeat(of(a), *min, *max),
        Expr::Shortest(a) => Term::Shortest(of(a)),
        Expr::Contains(a) => {
            let anything = of(&Expr::Any.repeat(0, None));
            Term::Concat(vec![anything, of(a), anything])
        }
        other => panic!("no large definition has {other:?}"),
    };
    terms.add(whole)
}

#[test]
fn random_definitions_have_the_minimal_dfa_of_the_oracle() {
    for Case { alphabet, expr } in fa_oracle::random_large(5, 30) {
        let source = format!("{:.400}", expr.source(&alphabet));
        let symbols = SymbolSet::range(0, alphabet.size() as u32 - 1);
        let mut terms = Terms::new(Alphabet { kind: Kind::Bytes, symbols });
        let root = term(&expr, &mut terms);
        let budget = &mut Budget::default();
        let mut compiled = compile(&terms, &[root], DEFAULT_MAX_STATES, budget).unwrap();
        let language = compiled.language(root, budget).unwrap();
        let dfa = language.try_minimal(DEFAULT_MAX_STATES, budget).unwrap().dfa;
        let oracle = fa_oracle::Dfa::new(&expr, alphabet.size());
        assert_eq!(dfa.len(), oracle.states(), "{source}");

        // Both read every word together.
        let mut seen = HashSet::new();
        let mut pairs = Vec::from_iter(dfa.starts.first().copied().zip(oracle.start()));
        while let Some((ours, theirs)) = pairs.pop() {
            assert_eq!(dfa.accepts(ours), oracle.is_accepting(theirs), "{source}");
            for symbol in 0..alphabet.size() {
                let next = dfa.step(ours, compiled.classes.of(symbol as u32).unwrap());
                let expected = oracle.step(theirs, symbol);
                assert_eq!(next.is_some(), expected.is_some(), "{source}");
                pairs.extend(next.zip(expected).filter(|&pair| seen.insert(pair)));
            }
        }

        // A claim takes another way than the DFA did.
        let spelling = compiled.classes.spelling(terms.alphabet());
        let difference = shortest_difference(&language, &dfa.into(), &spelling, budget);
        assert_eq!(difference, Ok(None), "{source}");
    }
}

fn letters(len: usize, rng: &mut Rng) -> String {
    (0..len).map(|_| rng.char('a'..='z')).collect()
}

#[test]
fn thousands_of_words_are_found_as_by_str_contains() -> Result<(), Error> {
    let rng = &mut Rng::with_seed(6);
    let mut words: Vec<String> = (0..3000).map(|_| letters(rng.usize(4..10), rng)).collect();
    let containing = |words: &[String]| Nfa::from_regex(&format!("(?s).*({}).*", words.join("|")));
    let any = containing(&words)?;
    let clean = any.complement()?.determinize()?;
    for word in &words {
        let cut = rng.usize(..2);
        let text = letters(3, rng) + &word[cut..] + &letters(rng.usize(..20), rng);
        assert_eq!(clean.accepts(&text), !words.iter().any(|word| text.contains(word)), "{text}");
    }

    let left_out = words.iter().position(|word| word.len() == 4).unwrap();
    let witness = words.remove(left_out);
    assert_eq!(any.word_outside(&containing(&words)?)?, Some(witness));
    Ok(())
}
