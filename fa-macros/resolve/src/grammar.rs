//! The rules of grammars as definitions, and their terminals as terms.
//!
//! Unlike a `let`, a rule is lowered only once something needs it. So that is when it is an error
//! for it to be recursive, undefined or prose.

use fa_core::__private::{Alphabet, Case, Kind, Symbol, SymbolSet, Term, TermId};
use fa_parse::report::{Reported, Result, Site, listed, suggestion};
use fa_parse::syntax::{Block, Body, Production, Terminal, spelling};

use crate::names::{Definition, Meaning, Names, Source};
use crate::{Resolver, cost};

impl<'a> Names<'a> {
    /// Adds the rules, after the block's own names.
    pub(crate) fn add_rules(&mut self, block: &'a Block) {
        self.first_rule = self.definitions.len();
        for (index, rule) in block.grammars.rules.iter().enumerate() {
            let meaning = match &rule.body {
                Body::Own(expr) => {
                    self.definitions.push(Definition {
                        fields: None,
                        name: spelling(&rule.name),
                        site: &rule.site,
                        item: rule.item,
                        attributes: &block.items[rule.item].attributes,
                        source: Source::Expr(Ok(expr)),
                        used: false,
                    });
                    Meaning::Definition(self.definitions.len() - 1)
                }
                Body::InBlock(name) => self.meanings[name],
                _ => Meaning::Missing(index),
            };
            if let (Body::InBlock(_), Meaning::Definition(own)) = (&rule.body, meaning) {
                self.definitions[own].used = true;
            }
            self.rules.push(meaning);
        }
        for (index, rule) in block.grammars.rules.iter().enumerate() {
            if let Body::SameAs(other) = rule.body {
                self.rules[index] = self.rules[other];
            }
        }
        for (name, rule) in &block.grammars.names {
            self.meanings.entry(name.clone()).or_insert(self.rules[*rule]);
        }
    }

    pub(crate) fn is_rule(&self, definition: usize) -> bool {
        definition >= self.first_rule
    }

    /// The name of a definition, as it is written where it is defined.
    pub(crate) fn shown(&self, definition: usize) -> String {
        let name = &self.definitions[definition].name;
        if self.is_rule(definition) { name.replace('_', "-") } else { name.clone() }
    }
}

impl Resolver<'_, '_> {
    /// Reports that `site` uses a rule that has no language.
    pub(crate) fn missing_rule(&mut self, index: usize, site: &Site) -> Reported {
        let rules = &self.block.grammars.rules;
        let Production { name, item, body, site: defined } = &rules[index];
        let define = format!(
            "define it in the block, as in `let {} = ...;`, or include a grammar that does",
            spelling(name)
        );
        let message = match (body, self.block.excuse(&spelling(name))) {
            (Body::Ambiguous(choices), _) => ambiguity(name, choices, site),
            (_, Some(reported)) => return reported,
            _ if self.report.is_full() => String::new(),
            (Body::OnlyExtended, _) => format!(
                "the rule `{name}` has no `=`, only the `=/` at {}\nhelp: {define}",
                defined.place_text()
            ),
            _ => {
                let is_defined = |rule: &&Production| !matches!(rule.body, Body::Undefined);
                let known = rules.iter().filter(is_defined).filter(|rule| rule.item == *item);
                let hint = suggestion(name, known.map(|rule| &*rule.name));
                format!("the rule `{name}` is not defined{hint}\nhelp: {define}")
            }
        };
        self.report.error(site, message)
    }

    pub(crate) fn terminal(
        &mut self,
        terminal: &Terminal,
        site: &Site,
        case: Case,
    ) -> Result<TermId> {
        let parts = match terminal {
            Terminal::Prose => return Err(self.gap(site, "is prose, which only a person can read")),
            Terminal::List => {
                return Err(self.gap(site, "is a list with `#`, which is HTTP's and not ABNF"));
            }
            Terminal::Quoted { text, is_exact } => {
                let case = if *is_exact { case } else { case.max(Case::Ascii) };
                text.bytes().map(|byte| self.letter(byte.into(), site, case)).collect()
            }
            Terminal::Values(values) => {
                values.iter().map(|&value| self.values_from(value, value, site, case)).collect()
            }
            Terminal::Range(low, high) => return self.values_from(*low, *high, site, case),
        };
        let parts: Result<Vec<TermId>> = parts;
        Ok(self.terms.add(Term::Concat(parts?)))
    }

    /// Reports an element that has no language.
    fn gap(&mut self, site: &Site, what: &str) -> Reported {
        let name = &self.names.definitions[self.definition].name;
        let message = format!(
            "this part of the rule `{}` {what}\n\
             help: write it out in the file, or define the rule in the block, as in `let {name} = ...;`",
            self.names.shown(self.definition)
        );
        self.report.error(site, message)
    }

    /// One symbol of a string. As with any literal, the alphabet must have it.
    fn letter(&mut self, symbol: Symbol, site: &Site, case: Case) -> Result<TermId> {
        let term = self.values_from(symbol, symbol, site, case)?;
        if self.terms.as_set(term).is_some_and(SymbolSet::is_empty) {
            return Err(self.outside_alphabet(symbol, site));
        }
        Ok(term)
    }

    /// One symbol from `low` to `high`, cut down to the alphabet.
    fn values_from(&mut self, low: u32, high: u32, site: &Site, case: Case) -> Result<TermId> {
        self.spend(site, cost::EXPRESSION)?;
        let problem = match &self.terms.alphabet().kind {
            Kind::Variants(_) => "this reads text, but the alphabet is an enum",
            Kind::Bytes if high > u8::MAX.into() => {
                "under an alphabet of bytes a value is at most %xFF\n\
                 help: this grammar is about characters, so remove `alphabet u8;`"
            }
            Kind::Chars if high > char::MAX.into() => "a character is at most %x10FFFF",
            kind => {
                let set = SymbolSet::range(low, high);
                let set = set.intersection(&Alphabet::full(kind.clone()).symbols);
                if !set.is_empty() {
                    let term = self.terms.set(set, case, self.budget);
                    return term.map_err(|limit| self.too_large(site, limit));
                }
                "%xD800 to %xDFFF are surrogates, which are no characters"
            }
        };
        Err(self.report.error(site, problem))
    }
}

fn ambiguity(name: &str, choices: &[(String, Site)], site: &Site) -> String {
    let mut message = format!("`{name}` is ambiguous: it has several definitions");
    for (choice, defined) in choices.iter().filter(|choice| choice.1.place.is_some()) {
        message += &format!("\nnote: `{choice}` is at {}", defined.place_text());
    }
    let names: Vec<&str> = choices.iter().map(|(choice, _)| &**choice).collect();
    if names[0] == names[1] {
        message + "\nhelp: give the files different names"
    } else if site.place.is_some() {
        message + &format!("\nhelp: rename all but one of {}", listed(&names, "and"))
    } else {
        message + &format!("\nhelp: write {}", listed(&names, "or"))
    }
}
