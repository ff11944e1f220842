//! The lints for what is defined and never used. An included file is a library, so not all of it
//! has to be.

use std::collections::HashSet;

use fa_parse::lint::Lint;
use fa_parse::syntax::{ItemKind, Name};

use crate::Resolver;
use crate::survey::{Binding, Form, Key, Survey};

/// The bindings that ought to be used, and those that are.
#[derive(Default)]
pub(crate) struct Usage<'a> {
    offered: Vec<Binding<'a>>,
    used: HashSet<Key>,
}

impl<'a> Usage<'a> {
    /// Notes a `name @`, which is good for nothing but a field.
    pub(crate) fn offer(&mut self, name: &'a Name, item: usize) {
        let text = Some(name.text.clone());
        self.offered.push(Binding {
            operand: None,
            name: text,
            form: Form::At,
            site: &name.site,
            barrier: None,
            item,
        });
    }

    /// Notes which bindings of a struct with fields are `bound`. A group can have a name just for
    /// the reader, so only here is it expected to be used.
    pub(crate) fn note(&mut self, survey: &Survey<'a>, bound: &[Vec<Binding<'a>>]) {
        let groups = survey.bindings.iter().filter(|found| matches!(found.form, Form::Group(..)));
        self.offered.extend(groups.cloned());
        self.used.extend(bound.iter().flatten().map(Binding::key));
    }
}

impl Resolver<'_, '_> {
    pub(crate) fn lint_unused(&mut self) {
        for definition in self.names.definitions.iter().filter(|definition| !definition.used) {
            let ItemKind::Let(name, _) = &self.block.items[definition.item].kind else { continue };
            if name.site.place.is_none() && !self.is_excused(&name.text) {
                let message = format!("`{}` is never used", name.text);
                let levels = &definition.attributes.levels;
                self.report.lint(Lint::UnusedLet, levels, &name.site, message);
            }
        }
        let Usage { offered, mut used } = std::mem::take(&mut self.usage);
        for found in &offered {
            let Some(name) = &found.name else { continue };
            if found.site.place.is_none() && !self.is_excused(name) && used.insert(found.key()) {
                self.lint_binding(found, name);
            }
        }
    }

    /// Whether a name says that it is unused, or may be used under a false `#[cfg]`.
    fn is_excused(&self, name: &str) -> bool {
        name.starts_with('_') || self.block.disabled_words.contains(name)
    }

    fn lint_binding(&mut self, found: &Binding<'_>, name: &str) {
        let removal = match found.form {
            Form::At => format!("remove `{name} @`"),
            _ => "write the group as `(?:...)`".to_owned(),
        };
        let remedy = match self.block.items[found.item].kind {
            ItemKind::Enum(..) => format!(
                "note: the one field of a tuple variant takes the whole token\n\
                 help: give the variant a named field, as in `A {{ {name}: ... }}`"
            ),
            _ => format!("help: give the struct a field `{name}`"),
        };
        let message = format!(
            "no field takes what `{name}` binds{}\n{remedy}, or {removal}",
            self.excerpt_of(found)
        );
        let levels = &self.block.items[found.item].attributes.levels;
        self.report.lint(Lint::UnusedBinding, levels, found.site, message);
    }
}
