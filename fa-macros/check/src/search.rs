//! What a `struct` has to be like to be searched for, and its pattern.

use fa_core::__private::search::{self, Pattern};
use fa_core::__private::{Automaton, Compiled, Language, Limit, Minimal};
use fa_parse::report::{self, Result, Site};
use fa_parse::syntax::{Name, Rule};
use fa_resolve::{Context, Lowered, ReportLimit};

use crate::Checker;

/// The steps for a DFA that a search does not use, and that only serves `accepts` and its kin.
const SIDELINE_STEPS: usize = 4_000_000;

impl Checker<'_> {
    /// Fails if a part of a `struct` means nothing with the search that it has, or without one.
    pub(crate) fn admit(&mut self, context: &Context, site: &Site) -> Result<()> {
        if self.item.attributes.search == Some(Rule::First) || self.item.fields().is_some() {
            context.forbid_seeming_lazy(self.report)?;
        }
        let Some(rule) = self.item.attributes.search else {
            let Some((name, guard)) = context.guard() else { return Ok(()) };
            let message = format!(
                "`{name}` looks at the text around a match, and `{}` is only matched whole\n\
                 help: mark it `#[search]`",
                self.item.name().map_or("", |name| &name.text)
            );
            return Err(self.report.error(guard, message));
        };
        if let Some((pattern, place)) = context.inner_look.as_deref() {
            let message = format!(
                "an anchor or a word boundary inside `prefixes` or `shortest` cannot be searched for{}\n\
                 help: put `not_after` or `not_before` around the call instead",
                report::excerpt(pattern, place)
            );
            return Err(self.report.error(site, message));
        } else if rule == Rule::First {
            return Ok(());
        }
        let help = "to prefer matches as the regex crate does, write `#[search(first)]`";
        context.forbid_lazy("used with plain `#[search]`", help, site, self.report)
    }

    /// The pattern of a `struct` that is searched for, and its minimal DFA if that is in reach.
    pub(crate) fn searched(
        &mut self,
        rule: Rule,
        compiled: &mut Compiled<'_>,
        lowered: &Lowered,
        language: &Language,
        name: &Name,
    ) -> Result<(Pattern, Option<Minimal>)> {
        if !self.item.attributes.is_mainly_a_search() {
            let minimal = self.minimal(language, name)?;
            let dfa = minimal.as_ref().map(|minimal| &minimal.dfa);
            let dfa = dfa.filter(|dfa| is_simpler(dfa, language));
            return Ok((self.pattern(rule, compiled, lowered, dfa, &name.site)?, minimal));
        }
        let pattern = self.pattern(rule, compiled, lowered, None, &name.site)?;
        if pattern.nfa.is_anchored_at_start() && pattern.nfa.is_anchored_at_end() {
            return Ok((pattern, self.minimal(language, name)?));
        }
        let max_states = self.max_states();
        let minimal =
            self.budget.optional(SIDELINE_STEPS, |budget| language.try_minimal(max_states, budget));
        let minimal = minimal
            .map_err(|limit| self.report.limit(&name.site, "this is too large to build", limit))?;
        Ok((pattern, minimal))
    }

    fn pattern(
        &mut self,
        rule: Rule,
        compiled: &mut Compiled<'_>,
        lowered: &Lowered,
        dfa: Option<&Automaton>,
        site: &Site,
    ) -> Result<Pattern> {
        let rule = match rule {
            Rule::Longest => search::Rule::Longest,
            Rule::First => search::Rule::First,
        };
        Pattern::new(compiled, lowered.term, rule, dfa, self.budget).map_err(|failure| {
            match (failure.limit, self.resolved.site_of(failure, self.index)) {
                (limit @ Limit::DfaStates(_), operand) => {
                    let lead = "this operand needs a DFA to be searched for";
                    self.report.limit(operand.unwrap_or(site), lead, limit)
                }
                _ => self.failure(failure, site),
            }
        })
    }
}

/// Whether `dfa` makes fewer positions than the definition of `language` would.
fn is_simpler(dfa: &Automaton, language: &Language) -> bool {
    let positions = |state| dfa.edges(state).chunk_by(|a, b| a.target == b.target).count();
    !language.except.is_empty()
        || dfa.len() <= language.nfa.len()
            && (0..dfa.len()).map(positions).sum::<usize>() <= language.nfa.len()
}
