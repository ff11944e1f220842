//! Claims about languages. Each is decided, with evidence either way, or it meets a limit.

use fa_core::__private::{
    self as core, Alphabet, Automaton, Budget, Class, Compiled, Failure, Language, Limit, Pump,
    Size, Spelling, Symbol, Terms, Verdict,
};
use fa_parse::report::{Site, counted};
use fa_parse::syntax::{Assertion, Claim, Comparison, Expr, ExprKind, Measure, Predicate, Word};
use fa_resolve::{Lowered, Operands, ReportLimit};

use crate::Checker;

/// The most to spend on telling more exactly where a word fails.
const EXACT_VERDICT_STEPS: usize = 300_000;

/// Whether something holds, and why.
pub(crate) struct Outcome {
    holds: bool,
    evidence: String,
    /// What to point at, if there is something better than the claim.
    site: Option<Site>,
}

impl Outcome {
    pub(crate) fn new(holds: bool, evidence: impl Into<String>) -> Self {
        Outcome { holds, evidence: evidence.into(), site: None }
    }

    pub(crate) fn at(self, site: &Site) -> Self {
        Outcome { site: Some(site.clone()), ..self }
    }
}

/// Why a claim was not decided.
pub(crate) enum Undecided {
    Operand(Failure),
    Limit(Limit),
    NotWritten,
    /// The reason has been reported.
    Reported,
}

impl From<Failure> for Undecided {
    fn from(failure: Failure) -> Self {
        Undecided::Operand(failure)
    }
}

impl From<Limit> for Undecided {
    fn from(limit: Limit) -> Self {
        Undecided::Limit(limit)
    }
}

pub(crate) type Decided<T = Outcome> = Result<T, Undecided>;

/// The languages of one claim, over the same classes.
pub(crate) struct Judge<'a> {
    pub terms: &'a Terms,
    pub alphabet: &'a Alphabet,
    pub compiled: Compiled<'a>,
    pub spelling: Spelling,
    pub budget: &'a mut Budget,
    pub lowered: &'a [Lowered],
    /// What to call each language.
    pub names: Vec<String>,
}

impl Checker<'_> {
    pub(crate) fn assertion(&mut self, assertion: &Assertion, operands: &Operands) {
        match self.decide(&assertion.claim, operands) {
            Ok(Outcome { holds: true, .. }) | Err(Undecided::Reported) => {}
            Ok(Outcome { evidence, site, .. }) => {
                let why = assertion.why.as_ref().map_or(String::new(), |why| format!("{why}\n"));
                let site = site.as_ref().unwrap_or(&assertion.site);
                self.report.error(site, format!("claim failed: {why}{evidence}"));
            }
            Err(Undecided::Operand(Failure { limit, .. }) | Undecided::Limit(limit)) => {
                self.report.limit(&assertion.site, "cannot decide this claim", limit);
            }
            Err(Undecided::NotWritten) => {
                let message = "this claim is about how an automaton is written, so it takes an `nfa` or a `table`";
                self.report.error(&assertion.claim.languages()[0].site, message);
            }
        }
    }

    fn decide(&mut self, claim: &Claim, operands: &Operands) -> Decided {
        if let (Some(record), Claim::Predicate { negated, languages, .. }) =
            (&operands.record, claim)
        {
            let lowered = &operands.languages[0];
            let outcome = self.has_one_split(&names(claim)[0], &languages[0], lowered, record)?;
            return Ok(Outcome { holds: outcome.holds != *negated, ..outcome });
        }
        let (terms, lowered) = (&self.resolved.terms, &operands.languages);
        let compiled = self.compile(lowered)?;
        Judge::new(terms, lowered, compiled, names(claim), self.budget).decide(claim, operands)
    }
}

fn names(claim: &Claim) -> Vec<String> {
    let exprs = claim.languages();
    let name = |(index, expr): (usize, &&Expr)| match (&*expr.kind, claim) {
        (ExprKind::Name(name), _) => format!("`{}`", name.text),
        (ExprKind::Path(owner, name), _) => format!("`{}::{}`", owner.text, name.text),
        (_, Claim::Compare(..)) => ["the left side", "the right side"][index].to_owned(),
        _ if exprs.len() > 1 => format!("argument {}", index + 1),
        (ExprKind::Nfa(_) | ExprKind::Table(_), _) => "the automaton".to_owned(),
        _ => "the language".to_owned(),
    };
    exprs.iter().enumerate().map(name).collect()
}

impl<'a> Judge<'a> {
    pub(crate) fn new(
        terms: &'a Terms,
        lowered: &'a [Lowered],
        compiled: Compiled<'a>,
        names: Vec<String>,
        budget: &'a mut Budget,
    ) -> Self {
        let alphabet = terms.alphabet();
        let spelling = compiled.classes.spelling(alphabet);
        Judge { terms, alphabet, compiled, spelling, budget, lowered, names }
    }

    fn decide(&mut self, claim: &Claim, operands: &Operands) -> Decided {
        let (negated, predicate, words) = match claim {
            Claim::Compare(_, comparison, _) => return self.compare(*comparison),
            Claim::Measure(measure, _, comparison, _) => {
                let (value, evidence) = self.measure(*measure)?;
                // A negative number is below every size.
                let number = operands.number.try_into().ok().map(Size::Exactly);
                return Ok(Outcome::new(
                    value.is_some() && comparison.holds(value, number),
                    evidence,
                ));
            }
            Claim::Predicate { negated, predicate, words, .. } => (*negated, *predicate, words),
        };
        let outcome = match predicate {
            Predicate::Disjoint => self.disjoint(),
            Predicate::Accepts => self.members(true, words, &operands.words),
            Predicate::Rejects => self.members(false, words, &operands.words),
            Predicate::Finite => self.finite(),
            Predicate::PrefixFree => self.prefix_free(),
            Predicate::Deterministic => self.deterministic(),
            Predicate::Complete => self.complete(),
            Predicate::Minimal => self.minimal(),
            Predicate::Unambiguous => self.unambiguous(),
        }?;
        Ok(Outcome { holds: outcome.holds != negated, ..outcome })
    }

    pub(crate) fn word(&self, word: &[Class]) -> String {
        self.alphabet.word(&self.spelling.spell(word))
    }

    fn language(&mut self, index: usize) -> Decided<Language> {
        Ok(self.compiled.language(self.lowered[index].term, self.budget)?)
    }

    fn nfa(&mut self) -> Decided<Automaton> {
        Ok(self.compiled.plain(self.lowered[0].term, self.budget)?)
    }

    fn dfa(&mut self) -> Decided<Automaton> {
        Ok(self.language(0)?.try_minimal(self.compiled.max_states, self.budget)?.dfa)
    }

    fn compare(&mut self, comparison: Comparison) -> Decided {
        let sides = [self.language(0)?, self.language(1)?];
        let (small, large) = match comparison {
            Comparison::Equal | Comparison::Unequal => {
                let found =
                    core::shortest_difference(&sides[0], &sides[1], &self.spelling, self.budget)?;
                let holds = found.is_none() == (comparison == Comparison::Equal);
                return Ok(Outcome::new(
                    holds,
                    self.difference(found.map(|(word, left)| (word, usize::from(!left)))),
                ));
            }
            Comparison::Less | Comparison::LessOrEqual => (0, 1),
            Comparison::Greater | Comparison::GreaterOrEqual => (1, 0),
        };
        if let Some(word) =
            core::shortest_outside(&sides[small], &sides[large], &self.spelling, self.budget)?
        {
            return Ok(Outcome::new(false, self.difference(Some((word, small)))));
        }
        let is_strict = matches!(comparison, Comparison::Less | Comparison::Greater);
        let holds = !is_strict
            || core::shortest_outside(&sides[large], &sides[small], &self.spelling, self.budget)?
                .is_some();
        Ok(Outcome::new(holds, self.difference(None)))
    }

    /// Tells of a word and the one side that has it, or that there is none.
    fn difference(&self, found: Option<(Vec<Class>, usize)>) -> String {
        match found {
            Some((word, side)) => {
                format!(
                    "{} is in {} but not in {}",
                    self.word(&word),
                    self.names[side],
                    self.names[1 - side]
                )
            }
            None => format!("{} and {} are the same language", self.names[0], self.names[1]),
        }
    }

    fn measure(&mut self, measure: Measure) -> Decided<(Option<Size>, String)> {
        let name = self.names[0].clone();
        let size = match measure {
            Measure::States => Some(Size::Exactly(self.dfa()?.len() as u128)),
            Measure::Count => match core::max_len(&self.nfa()?) {
                Some(Size::Infinite) => Some(Size::Infinite),
                _ => Some(core::count(&self.dfa()?, &self.compiled.classes)),
            },
            Measure::MaxLen => core::max_len(&self.nfa()?),
            Measure::MinLen => {
                match core::shortest_word(&self.language(0)?, &self.spelling, self.budget)? {
                    None => None,
                    Some(word) => {
                        let evidence = format!(
                            "a shortest word of {name} is {}, of length {}",
                            self.word(&word),
                            word.len()
                        );
                        return Ok((Some(Size::Exactly(word.len() as u128)), evidence));
                    }
                }
            }
        };
        let evidence = match (measure, size) {
            (_, None) => format!("{name} is empty, so there is no length to compare"),
            (Measure::States, Some(Size::Exactly(states))) => {
                format!(
                    "the minimal DFA of {name} has {}, not counting the dead state",
                    counted(states, "state")
                )
            }
            (Measure::Count, Some(Size::Exactly(words))) => {
                format!("{name} has {}", counted(words, "word"))
            }
            (_, Some(Size::Exactly(length))) => {
                format!("a longest word of {name} has length {length}")
            }
            (_, Some(Size::Huge)) => format!("{name} has at least 2^128 words"),
            (_, Some(Size::Infinite)) => format!("{name} has infinitely many words"),
        };
        Ok((size, evidence))
    }

    fn disjoint(&mut self) -> Decided {
        let languages =
            (0..self.names.len()).map(|index| self.language(index)).collect::<Decided<Vec<_>>>()?;
        let mut best: Option<(Vec<Class>, usize, usize)> = None;
        for (second, b) in languages.iter().enumerate() {
            for (first, a) in languages[..second].iter().enumerate() {
                let shared =
                    core::shortest_word(&a.and(b, self.budget)?, &self.spelling, self.budget)?;
                if let Some(word) =
                    shared.filter(|word| best.as_ref().is_none_or(|best| word.len() < best.0.len()))
                {
                    best = Some((word, first, second));
                }
            }
        }
        Ok(match best {
            None => Outcome::new(true, "no word is in two of these languages"),
            Some((word, a, b)) => Outcome::new(
                false,
                format!("{} is in both {} and {}", self.word(&word), self.names[a], self.names[b]),
            ),
        })
    }

    /// Whether all `words` are in the language, or all are not.
    fn members(&mut self, wanted: bool, written: &[Word], words: &[Vec<Symbol>]) -> Decided {
        let language = self.language(0)?;
        let mut outcomes = Vec::new();
        for (word, written) in words.iter().zip(written) {
            let (accepted, evidence) = self.member(&language, word)?;
            outcomes.push(Outcome::new(accepted == wanted, evidence).at(&written.site));
        }
        let first_wrong = outcomes.iter().position(|outcome| !outcome.holds);
        Ok(outcomes.swap_remove(first_wrong.unwrap_or(0)))
    }

    fn member(&mut self, language: &Language, word: &[Symbol]) -> Decided<(bool, String)> {
        let classes: Vec<_> = word.iter().map(|&symbol| self.compiled.classes.of(symbol)).collect();
        // With the subtraction carried out, a word fails where it first cannot be completed.
        let mut verdict = core::run(language, &classes, self.budget)?;
        if matches!(verdict, Verdict::StuckAt(_) | Verdict::Unfinished)
            && !language.except.is_empty()
        {
            let exact = self.budget.attempt(EXACT_VERDICT_STEPS, |budget| {
                core::run(
                    &language.plain(self.compiled.max_states, budget)?.into(),
                    &classes,
                    budget,
                )
            });
            verdict = exact?.unwrap_or(verdict);
        }
        let name = self.names[0].clone();
        let shown = self.alphabet.word(word);
        let reason = match verdict {
            Verdict::Accepted => {
                let path = self.path(&classes.into_iter().flatten().collect::<Vec<_>>())?;
                return Ok((true, format!("{name} accepts {shown}{path}")));
            }
            Verdict::StuckAt(index) if classes[index].is_none() => {
                format!("{} is not in the alphabet", self.alphabet.symbol(word[index]))
            }
            Verdict::StuckAt(0) => format!("no word begins with {}", self.alphabet.symbol(word[0])),
            Verdict::StuckAt(index) => {
                format!(
                    "{} cannot follow {}",
                    self.alphabet.symbol(word[index]),
                    self.alphabet.word(&word[..index])
                )
            }
            Verdict::Unfinished if language.nfa.is_empty() => "it accepts nothing".to_owned(),
            Verdict::Unfinished => "it ends too soon".to_owned(),
            Verdict::Subtracted => "it is among the words that are excluded".to_owned(),
        };
        Ok((false, format!("{name} rejects {shown}: {reason}")))
    }

    fn finite(&mut self) -> Decided {
        let pump = core::pump(&self.nfa()?, &self.spelling, self.budget)?;
        let Some(Pump(parts)) = pump else {
            return Ok(Outcome::new(true, format!("{} is finite", self.names[0])));
        };
        let word = self.word(&parts.concat());
        let middle = self.word(&parts[1]);
        let place = if parts[0].is_empty() {
            "at the start".to_owned()
        } else {
            format!("after {}", self.word(&parts[0]))
        };
        let evidence = format!(
            "{} is infinite: it has {word}, in which {middle} {place} can be repeated at will",
            self.names[0]
        );
        Ok(Outcome::new(false, evidence))
    }

    fn prefix_free(&mut self) -> Decided {
        let language = Language::from(self.nfa()?);
        let longer = language.and(&core::extensions(&language.nfa).into(), self.budget)?;
        let Some(word) = core::shortest_word(&longer, &self.spelling, self.budget)? else {
            return Ok(Outcome::new(
                true,
                format!("no word of {} is a prefix of another", self.names[0]),
            ));
        };
        let prefix = &word[..core::first_accepted(&language.nfa, &word)];
        let evidence =
            format!("{} has both {} and {}", self.names[0], self.word(prefix), self.word(&word));
        Ok(Outcome::new(false, evidence))
    }
}
