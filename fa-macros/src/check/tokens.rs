//! The automaton of an `enum`, in which every variant must be able to win.

use fa_core::__private::{
    self as core, ACCEPT, Automaton, Classes, Explanation, Failure, Language, Limit, REJECT,
    Spelling, Subject, Tag,
};

use super::{Checked, Checker};
use crate::report::{self, Result, Site, listed};
use crate::resolve::Lowered;
use crate::syntax::{Name, Variant};

/// A tag takes two bytes, and 0 is for no token.
const MAX_VARIANTS: usize = 65_535;

/// To copy and trim one state or edge.
const COPY_STEPS: usize = 15;

impl Checker<'_> {
    pub(super) fn lexer(
        &mut self,
        name: &Name,
        variants: &[Variant],
        lowered: &[Lowered],
    ) -> Result<Checked> {
        if variants.is_empty() {
            let message = "an `enum` needs a variant, such as `Word = re(\"[a-z]+\")`";
            let lost = self.resolved.block.lost.first().map(|lost| lost.reported);
            return Err(lost.unwrap_or_else(|| self.report.error(&name.site, message)));
        } else if variants.len() > MAX_VARIANTS {
            let message = format!(
                "this passes the limit of {MAX_VARIANTS} variants\nhelp: join some with `|`"
            );
            return Err(self.report.error(&name.site, message));
        }
        let exprs = variants.iter().flat_map(|variant| &variant.expr);
        report::all(exprs.zip(lowered).map(|(expr, part)| self.admit_token(part, &expr.site)))?;
        let (classes, parts) =
            self.parts(lowered).map_err(|failure| self.failure(failure, &name.site))?;
        let language = Language::tagged(classes.len(), parts.iter().cloned());
        let minimal = self.minimal(&language, name)?;

        if let Some(minimal) = &minimal {
            let mut wins = vec![false; variants.len() + 1];
            minimal.dfa.tags.iter().for_each(|&tag| wins[tag] = true);
            report::all(variants.iter().zip(&parts).zip(&wins[1..]).map(
                |((variant, part), &wins)| {
                    let message = if part.starts.iter().any(|&start| part.accepts(start)) {
                        Ok("matches the empty word, so a lexer would never advance\n\
                        help: use `+` for `*`, or write `(...) - eps`"
                            .to_owned())
                    } else if wins {
                        return Ok(());
                    } else {
                        self.hidden(part, &minimal.dfa, &classes, variants)
                    };
                    Err(match message {
                        Ok(message) => self.report.error(
                            &variant.name.site,
                            format!("`{}` {message}", variant.name.text),
                        ),
                        Err(limit) => self.report.limit(
                            &variant.name.site,
                            "this variant can never win",
                            limit,
                        ),
                    })
                },
            ))?;
        }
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
        Ok(Checked {
            classes,
            language,
            minimal,
            pattern: None,
            fields: None,
            protocol: None,
            explanation,
        })
    }

    /// Fails if a part of a token means nothing in a lexer.
    fn admit_token(&mut self, token: &Lowered, site: &Site) -> Result<()> {
        token.context.forbid_neighbours("a token", site, self.report)?;
        let help = "to end an alternative at its first chance, write that one alone as `shortest(re(...))`";
        token.context.forbid_lazy("a token", help, site, self.report)
    }

    fn parts(
        &mut self,
        lowered: &[Lowered],
    ) -> std::result::Result<(Classes, Vec<Automaton>), Failure> {
        let mut compiled = self.compile(lowered)?;
        let parts = lowered.iter().map(|part| compiled.plain(part.term, self.budget));
        let parts = parts.collect::<std::result::Result<_, _>>()?;
        Ok((compiled.classes, parts))
    }

    /// Says which variants of `lexer` take the words of `part`.
    fn hidden(
        &mut self,
        part: &Automaton,
        lexer: &Automaton,
        classes: &Classes,
        variants: &[Variant],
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
