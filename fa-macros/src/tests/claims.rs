//! Claims about random languages: each verdict is right, and each witness is real and shortest.

use fa_oracle::{Alphabet, Dfa, Expr, Nfa, Rng, random_expr, random_nfa, words};

use super::build;

/// The error of a claim about `x` and `y` over `a` and `b`, unless it holds.
fn failure(claim: &str, languages: &[&Expr]) -> Option<String> {
    let alphabet = Alphabet::letters(2);
    let lets: String = languages
        .iter()
        .zip(["x", "y"])
        .map(|(expr, name)| format!("let {name} = {};", expr.source(&alphabet)))
        .collect();
    let mut errors = build(&format!("{} {lets} assert {claim};", alphabet.declaration())).1;
    assert!(
        errors.len() <= 1 && errors.iter().all(|error| error.starts_with("claim failed")),
        "{errors:?} in {lets}"
    );
    errors.pop()
}

/// The words that a message quotes.
fn quoted(message: &str) -> Vec<Vec<usize>> {
    message
        .split('"')
        .skip(1)
        .step_by(2)
        .map(|word| word.bytes().map(|byte| usize::from(byte - b'a')).collect())
        .collect()
}

/// Checks that a claim fails just if there are `counterexamples`, and that the quoted word
/// number `index` is then a shortest one.
#[track_caller]
fn check(
    claim: &str,
    languages: &[&Expr],
    counterexamples: &Dfa,
    index: usize,
) -> Option<(String, Vec<usize>)> {
    let found =
        failure(claim, languages).map(|message| (quoted(&message).swap_remove(index), message));
    assert_eq!(
        found.as_ref().map(|found| found.0.len()),
        counterexamples.min_len(),
        "{claim}: {languages:?}"
    );
    assert!(
        found.as_ref().is_none_or(|found| counterexamples.accepts(&found.0)),
        "{claim}: {languages:?}"
    );
    found.map(|(word, message)| (message, word))
}

#[test]
fn comparisons() {
    let rng = &mut Rng::with_seed(1);
    for round in 0..300 {
        let (x, other) = (random_expr(rng, 2, 4), random_expr(rng, 2, 3));
        // Unrelated languages differ on very short words.
        let tail = Expr::Concat(
            Box::new(Expr::Repeat(Box::new(Expr::Any), 4, Some(4))),
            Box::new(other.clone()),
        );
        let y = if round % 2 == 0 { other } else { Expr::Xor(Box::new(x.clone()), Box::new(tail)) };
        let (both, a, b) = ([&x, &y], Dfa::new(&x, 2), Dfa::new(&y, 2));
        let inside = check("x <= y", &both, &a.product(&b, |a, b| a && !b), 0).is_none();
        let around = check("x >= y", &both, &a.product(&b, |a, b| b && !a), 0).is_none();
        check("disjoint(x, y)", &both, &a.product(&b, |a, b| a && b), 0);
        if let Some((message, word)) = check("x == y", &both, &a.product(&b, |a, b| a != b), 0) {
            assert_eq!(message.contains("is in `x`"), a.accepts(&word));
        }
        let holds = ["x < y", "x > y", "x != y"].map(|claim| failure(claim, &both).is_none());
        assert_eq!(holds, [inside && !around, around && !inside, !(inside && around)]);
    }
}

#[test]
fn properties_and_measures() {
    let rng = &mut Rng::with_seed(2);
    for _ in 0..300 {
        let x = random_expr(rng, 2, 4);
        let dfa = Dfa::new(&x, 2);
        let extended = Dfa::new(
            &Expr::Concat(
                Box::new(x.clone()),
                Box::new(Expr::Repeat(Box::new(Expr::Any), 1, None)),
            ),
            2,
        );
        if let Some((message, longer)) =
            check("prefix_free(x)", &[&x], &dfa.product(&extended, |a, b| a && b), 1)
        {
            let prefix = &quoted(&message)[0];
            assert!(
                dfa.accepts(prefix) && longer.starts_with(prefix) && prefix.len() < longer.len()
            );
        }

        let counts = dfa.counts(2 * dfa.states());
        let is_finite = counts[dfa.states()..].iter().all(|&count| count == 0);
        let pumped = failure("finite(x)", &[&x]).map(|message| quoted(&message));
        assert_eq!(pumped.is_none(), is_finite);
        if let Some([word, middle, before @ ..]) = pumped.as_deref() {
            let (before, after) = word.split_at(before.concat().len());
            let after = after.strip_prefix(&middle[..]).unwrap();
            assert!(
                !middle.is_empty()
                    && (0..4)
                        .all(|times| dfa.accepts(&[before, &middle.repeat(times), after].concat()))
            );
        }

        let mut claims = vec![format!("states(x) == {}", dfa.states())];
        claims.extend(dfa.min_len().map(|len| format!("min_len(x) == {len}")));
        if is_finite {
            claims.push(format!("count(x) == {}", counts.iter().sum::<u128>()));
            claims.extend(
                counts
                    .iter()
                    .rposition(|&count| count > 0)
                    .map(|len| format!("max_len(x) == {len}")),
            );
        }
        let word = dfa.wander(rng.usize(..6), rng);
        let text: String = word.iter().map(|&symbol| ['a', 'b'][symbol]).collect();
        claims.push(format!(
            "{}(x, {text:?})",
            if dfa.accepts(&word) { "accepts" } else { "rejects" }
        ));
        for claim in claims {
            let opposite =
                if claim.contains("==") { claim.replace("==", "!=") } else { format!("!{claim}") };
            assert!(
                failure(&claim, &[&x]).is_none() && failure(&opposite, &[&x]).is_some(),
                "{claim}: {x:?}"
            );
        }
    }
}

/// The accepting paths from `state` on `word` that have at most `steps` edges, up to two.
fn paths(nfa: &Nfa, state: usize, word: &[usize], steps: usize) -> usize {
    let mut count = usize::from(word.is_empty() && nfa.accepting.contains(&state));
    for (target, len) in (0..nfa.states).flat_map(|target| [(target, 0), (target, 1)]) {
        let reads = |edge: &(usize, Expr, usize)| {
            (edge.0, edge.2) == (state, target) && edge.1.matches(&word[..len], 2)
        };
        if count < 2 && steps > 0 && len <= word.len() && nfa.edges.iter().any(reads) {
            count += paths(nfa, target, &word[len..], steps - 1);
        }
    }
    count
}

#[test]
fn the_shape_of_written_automata() {
    let rng = &mut Rng::with_seed(3);
    for round in 0..600 {
        let mut nfa = random_nfa(rng, 2, 0);
        nfa.starts.dedup();
        if round % 2 == 0 {
            let cells: Vec<_> = (0..2 * nfa.states).filter(|_| rng.usize(..10) != 0).collect();
            nfa.edges = cells
                .iter()
                .map(|cell| (cell / 2, Expr::Symbol(cell % 2), rng.usize(..nfa.states)))
                .collect();
            nfa.starts.truncate(1);
        }
        let x = Expr::Nfa(nfa.clone());
        let targets = |state: usize, word: &[usize]| {
            let leads = |&target: &usize| {
                nfa.edges.iter().any(|e| (e.0, e.2) == (state, target) && e.1.matches(word, 2))
            };
            (0..nfa.states).filter(leads).collect::<Vec<_>>()
        };
        let everywhere = |test: &dyn Fn(usize) -> bool| (0..nfa.states).all(test);
        let is_deterministic = nfa.starts.len() == 1
            && everywhere(&|q| {
                targets(q, &[]).is_empty()
                    && targets(q, &[0]).len() < 2
                    && targets(q, &[1]).len() < 2
            });
        let is_complete =
            everywhere(&|q| !targets(q, &[0]).is_empty() && !targets(q, &[1]).is_empty());
        let from = |q: usize| Dfa::new(&Expr::Nfa(Nfa { starts: vec![q], ..nfa.clone() }), 2);
        let is_reached = |q: usize| {
            Dfa::new(&Expr::Nfa(Nfa { accepting: vec![q], ..nfa.clone() }), 2).states() > 0
        };
        let is_minimal = is_deterministic
            && everywhere(&|q| {
                is_reached(q)
                    && (0..q).all(|p| from(p).product(&from(q), |a, b| a != b).states() > 0)
            });
        let holds = ["deterministic(x)", "complete(x)", "minimal(x)"]
            .map(|claim| failure(claim, &[&x]).is_none());
        assert_eq!(holds, [is_deterministic, is_complete, is_minimal], "{nfa:?}");

        let is_ambiguous = |word: &Vec<usize>| {
            nfa.starts.iter().map(|&q| paths(&nfa, q, word, word.len() + 7)).sum::<usize>() > 1
        };
        let witness =
            failure("unambiguous(x)", &[&x]).map(|message| quoted(&message).swap_remove(0));
        assert!(witness.as_ref().is_none_or(is_ambiguous), "{witness:?}: {nfa:?}");
        let shortest = witness.map_or(5, |word| word.len());
        assert!(
            !words(2, 4).iter().filter(|word| word.len() < shortest).any(is_ambiguous),
            "{nfa:?}"
        );
    }
}
