//! The parts of an expression that depend on the text around a word, and where they may stand.
//!
//! A *look* is an anchor or a word boundary in a pattern. A *guard* is `not_after` or `not_before`.

use std::ops::Range;
use std::rc::Rc;

use fa_parse::report::{self, Report, Result, Site};

/// A part of a pattern.
pub type Culprit = Rc<(String, Range<usize>)>;

/// The first of each kind of such part in an expression.
#[derive(Clone, Default)]
pub struct Context {
    pub look: Option<Culprit>,
    /// A look inside `prefixes` or `shortest`, where only a word that is matched whole can have it.
    pub inner_look: Option<Culprit>,
    /// A lazy quantifier outside any `shortest`.
    pub lazy: Option<Culprit>,
    /// The operand of a repetition that has `?` right after it, which only looks lazy.
    pub seems_lazy: Option<Rc<Site>>,
    pub not_after: Option<Rc<Site>>,
    pub not_before: Option<Rc<Site>>,
}

impl Context {
    /// That of an expression with these parts.
    pub fn of<'a>(parts: impl Iterator<Item = &'a Context> + Clone) -> Self {
        Context {
            look: parts.clone().find_map(|part| part.look.clone()),
            inner_look: parts.clone().find_map(|part| part.inner_look.clone()),
            lazy: parts.clone().find_map(|part| part.lazy.clone()),
            seems_lazy: parts.clone().find_map(|part| part.seems_lazy.clone()),
            not_after: parts.clone().find_map(|part| part.not_after.clone()),
            not_before: parts.clone().find_map(|part| part.not_before.clone()),
        }
    }

    /// Fails if there is a guard or a look, given that the expression is used as `role` says.
    pub fn forbid_neighbours(&self, role: &str, site: &Site, report: &mut Report) -> Result<()> {
        self.forbid_guards(role, report)?;
        self.forbid_look(role, site, report)
    }

    pub fn forbid_look(&self, role: &str, site: &Site, report: &mut Report) -> Result<()> {
        let Some((pattern, place)) = self.look.as_deref() else { return Ok(()) };
        let message = format!(
            "a pattern with an anchor or a word boundary cannot be {role}{}\n\
             note: it would see only the pattern's own text, not what is around it\n\
             help: remove it, or write the whole language as one pattern",
            report::excerpt(pattern, place)
        );
        Err(report.error(site, message))
    }

    pub fn forbid_guards(&self, role: &str, report: &mut Report) -> Result<()> {
        let Some((name, site)) = self.guard() else { return Ok(()) };
        let message = format!(
            "a language with `{name}` in it cannot be {role}\n\
             help: `not_after` goes at the start of a token or of what is searched for, and `not_before` at its end"
        );
        Err(report.error(site, message))
    }

    /// The name and the place of a guard, if there is one.
    pub fn guard(&self) -> Option<(&'static str, &Site)> {
        let not_after = self.not_after.as_deref().map(|site| ("not_after", site));
        not_after.or(self.not_before.as_deref().map(|site| ("not_before", site)))
    }

    /// Fails if a repetition looks lazy and is not, for where that changes the result.
    pub fn forbid_seeming_lazy(&self, report: &mut Report) -> Result<()> {
        let Some(site) = &self.seems_lazy else { return Ok(()) };
        let message = "the `?` after this repetition makes it optional, not lazy\n\
                       help: for a lazy one write a pattern, as in `re(\".*?\")`; \
                       for an optional one, add parentheses, as in `(x+)?`";
        Err(report.error(site, message))
    }

    /// Fails if there is a lazy quantifier, given that the expression is used as `role` says.
    pub fn forbid_lazy(
        &self,
        role: &str,
        help: &str,
        site: &Site,
        report: &mut Report,
    ) -> Result<()> {
        let Some((pattern, place)) = self.lazy.as_deref() else { return Ok(()) };
        let message = format!(
            "a pattern with a lazy quantifier cannot be {role}{}\n\
             note: there a match is always the longest, so laziness would mean nothing\n\
             help: {help}",
            report::excerpt(pattern, place)
        );
        Err(report.error(site, message))
    }
}
