//! The automaton of an `enum`, in which every variant must be able to win.

use fa_core::__private::search::framed_words;
use fa_core::__private::{
    self as core, ACCEPT, Automaton, Classes, Explanation, Failure, Language, Limit, Minimal,
    REJECT, Spelling, Subject, Tag, TokenDfa,
};
use fa_parse::report::{self, Reported, Result, Site, excerpt, listed};
use fa_parse::syntax::{Name, Variant};
use fa_resolve::{Lowered, Operands, ReportLimit};

use crate::{Automata, Checked, Checker, Form};

/// A tag takes two bytes, and 0 is for no token.
const MAX_VARIANTS: usize = 65_535;

/// To copy and trim one state or edge.
const COPY_STEPS: usize = 15;

/// The automata of the variants, and that of all together.
struct Tokens {
    classes: Classes,
    parts: Vec<Automaton>,
    language: Language,
    minimal: Option<Minimal>,
}

impl Checker<'_> {
    pub(crate) fn lexer(
        &mut self,
        name: &Name,
        variants: &[Variant],
        operands: &Operands,
    ) -> Result<Checked> {
        let variants: &[&Variant] = &Variant::tokens(variants).collect::<Vec<_>>();
        let lowered = &operands.languages[..];
        let Some(union) = operands.union.as_ref().filter(|_| !variants.is_empty()) else {
            let message =
                "an `enum` needs a variant with a language, such as `Word = re(\"[a-z]+\")`";
            let lost = self.resolved.block.lost.first().map(|lost| lost.reported);
            return Err(lost.unwrap_or_else(|| self.report.error(&name.site, message)));
        };
        if variants.len() > MAX_VARIANTS {
            let message = format!(
                "this passes the limit of {MAX_VARIANTS} variants\nhelp: join some with `|`"
            );
            return Err(self.report.error(&name.site, message));
        }
        let with_records = variants.iter().zip(lowered).zip(&operands.records);
        report::all(with_records.clone().map(|((variant, token), record)| {
            let is_split = record.as_ref().is_some_and(|record| !record.is_whole_token);
            self.admit_token(variant, token, is_split)
        }))?;
        let compiled = self.compile(&[lowered, std::slice::from_ref(union)].concat());
        let mut compiled = compiled.map_err(|failure| self.failure(failure, &name.site))?;
        let parts = lowered.iter().map(|part| compiled.plain(part.term, self.budget)).collect();
        let whole = self.tokens(compiled.classes.clone(), parts, name)?;
        let mut framed = None;
        if union.context.look.is_some() || union.context.guard().is_some() {
            let terms: Vec<_> = lowered.iter().map(|part| part.term).collect();
            let words = framed_words(&mut compiled, union.term, &terms, self.budget);
            let (atoms, parts) = words.map_err(|failure| self.failure(failure, &name.site))?;
            framed = Some(self.tokens(atoms, Ok(parts), name)?);
        }
        self.forbid_losers(variants, &whole, framed.as_ref())?;
        let framed = framed.map(|framed| self.token_dfa(&framed, &name.site)).transpose()?;

        let values = report::all(with_records.map(|((variant, token), record)| {
            let fields = variant.fields.as_ref().zip(record.as_ref());
            fields
                .map(|(fields, record)| self.value(fields, token, record, &variant.name.site))
                .transpose()
        }))?;
        let Tokens { classes, language, minimal, .. } = whole;
        let explanation = self.explains(name)?.then(|| {
            Explanation::new(&Subject {
                alphabet: self.resolved.terms.alphabet(),
                classes: &classes,
                nfa: &language.nfa,
                is_partial: false,
                names: &[],
                tokens: &variants
                    .iter()
                    .map(|variant| variant.name.text.clone())
                    .collect::<Vec<_>>(),
                minimal: minimal.as_ref().map(|minimal| &minimal.dfa),
            })
        });
        let automata = Automata { classes, language, minimal, is_out_of_work: false };
        Ok(Checked { automata, form: Form::Lexer { framed, values }, explanation })
    }

    /// Fails if a part of a token means nothing in a lexer.
    fn admit_token(&mut self, variant: &Variant, token: &Lowered, is_split: bool) -> Result<()> {
        let Some(Ok(expr)) = &variant.expr else { return Ok(()) };
        if let Some((pattern, place)) = token.context.inner_look.as_deref() {
            let message = format!(
                "a token cannot have an anchor or a word boundary inside `prefixes` or `shortest`{}\n\
                 help: put `not_after` or `not_before` around the call instead",
                excerpt(pattern, place)
            );
            return Err(self.report.error(&expr.site, message));
        } else if is_split {
            token.context.forbid_seeming_lazy(self.report)?;
        }
        let help = "to end an alternative at its first chance, write that one alone as `shortest(re(...))`";
        token.context.forbid_lazy("a token", help, &expr.site, self.report)
    }

    fn tokens(
        &mut self,
        classes: Classes,
        parts: std::result::Result<Vec<Automaton>, Failure>,
        name: &Name,
    ) -> Result<Tokens> {
        let parts = parts.map_err(|failure| self.failure(failure, &name.site))?;
        let language = Language::tagged(parts[0].classes, parts.iter().cloned());
        let minimal = self.minimal(&language, name)?;
        Ok(Tokens { classes, parts, language, minimal })
    }

    fn token_dfa(&mut self, framed: &Tokens, site: &Site) -> Result<TokenDfa> {
        let lead = "tokens that look at their neighbours need a DFA";
        let Some(Minimal { dfa, .. }) = &framed.minimal else {
            return Err(self.report.limit(site, lead, Limit::DfaStates(self.max_states())));
        };
        let paid = self.budget.spend(COPY_STEPS * dfa.len() * dfa.classes);
        paid.map_err(|limit| self.report.limit(site, lead, limit))?;
        Ok(TokenDfa::framed(dfa, &framed.classes))
    }

    /// Fails if a variant matches the empty word, or never wins. `whole` has the tokens that are a
    /// whole input, and `framed` all with their neighbours, if those matter.
    fn forbid_losers(
        &mut self,
        variants: &[&Variant],
        whole: &Tokens,
        framed: Option<&Tokens>,
    ) -> Result<()> {
        let all = framed.unwrap_or(whole);
        let (Some(minimal), Some(of_whole)) = (&all.minimal, &whole.minimal) else { return Ok(()) };
        let mut wins = vec![false; variants.len() + 1];
        minimal.dfa.tags.iter().for_each(|&tag| wins[tag] = true);
        let neighbours = if framed.is_some() { 2 } else { 0 };
        let judged = variants.iter().enumerate().map(|(index, variant)| {
            let why = if has_word_of(&all.parts[index], neighbours) {
                Ok("matches the empty word, so a lexer would never advance\n\
                    help: use `+` for `*`, or write `(...) - eps`"
                    .to_owned())
            } else if wins[index + 1] {
                return Ok(());
            } else if framed.is_some() && !all.parts[index].is_empty() {
                Ok("can never win: all that it matches goes to earlier variants\n\
                    help: on a tie the earlier variant wins, so move this one up, or remove it"
                    .to_owned())
            } else {
                self.hidden(&whole.parts[index], &of_whole.dfa, &whole.classes, variants)
            };
            Err(self.loser(&variant.name, why))
        });
        report::all(judged).map(|_| ())
    }

    fn loser(&mut self, name: &Name, why: std::result::Result<String, Limit>) -> Reported {
        match why {
            Ok(why) => self.report.error(&name.site, format!("`{}` {why}", name.text)),
            Err(limit) => self.report.limit(&name.site, "this variant can never win", limit),
        }
    }

    /// Says which variants of `lexer` take the words of `part`.
    fn hidden(
        &mut self,
        part: &Automaton,
        lexer: &Automaton,
        classes: &Classes,
        variants: &[&Variant],
    ) -> std::result::Result<String, Limit> {
        let alphabet = self.resolved.terms.alphabet();
        let spelling = classes.spelling(alphabet);
        let Some(word) = core::shortest_word(&part.clone().into(), &spelling, self.budget)? else {
            return Ok("can never win: it matches nothing".to_owned());
        };
        let mut tags = core::intersection(lexer, part, self.budget)?.tags;
        tags.retain(|&tag| tag != REJECT);
        tags.sort_unstable();
        tags.dedup();
        let name = |tag: usize| &variants[tag - 1].name.text;
        let winners: Vec<_> = tags.iter().map(|&tag| name(tag)).collect();
        let end = word.iter().try_fold(lexer.starts[0], |state, &class| lexer.step(state, class));
        let help = match self.first_displaced(&tags, part, lexer, &spelling)? {
            None => {
                "on a tie the earlier variant wins, so move this one up, or remove it".to_owned()
            }
            Some(tag) => {
                format!("remove it; further up, it would leave nothing for `{}`", name(tag))
            }
        };
        Ok(format!(
            "can never win: all that it matches goes to {}\n\
             note: for example, {} is `{}`\n\
             help: {help}",
            listed(&winners, "or"),
            alphabet.word(&spelling.spell(&word)),
            end.map_or(winners[0], |state| name(lexer.tags[state])),
        ))
    }

    /// The first of `tags` that `lexer` gives only to words of `part`.
    fn first_displaced(
        &mut self,
        tags: &[Tag],
        part: &Automaton,
        lexer: &Automaton,
        spelling: &Spelling,
    ) -> std::result::Result<Option<Tag>, Limit> {
        let part = Language::from(part.clone());
        for &tag in tags {
            self.budget.spend(COPY_STEPS * lexer.size())?;
            let mut won = lexer.clone();
            for own in &mut won.tags {
                *own = if *own == tag { ACCEPT } else { REJECT };
            }
            let won = core::trim(&won).into();
            if core::shortest_outside(&won, &part, spelling, self.budget)?.is_none() {
                return Ok(Some(tag));
            }
        }
        Ok(None)
    }
}

/// Whether an ε-free NFA accepts some word of `len` symbols.
fn has_word_of(nfa: &Automaton, len: usize) -> bool {
    let mut states = nfa.starts.clone();
    for _ in 0..len {
        states =
            states.iter().flat_map(|&state| nfa.edges(state)).map(|edge| edge.target).collect();
        states.sort_unstable();
        states.dedup();
    }
    states.iter().any(|&state| nfa.accepts(state))
}
