//! What binds each field of a `struct` or of a variant.
//!
//! The term of a language never shows its bindings, so it is the same whichever structs take fields
//! from it. For each struct with fields, this file picks the bindings out of a `survey`.
//! Then `marking` makes a second term, in which those are marked.

use std::rc::Rc;

use fa_core::__private::{MAX_FIELDS, Term, TermId};
use fa_parse::report::{self, Reported, Result, Site, counted, excerpt, suggestion};
use fa_parse::syntax::{ExprKind, Field, Fields, Owner};

use crate::names::{Definition, Source};
use crate::survey::{Binding, Form, Survey};
use crate::types::Origin;
use crate::{Instance, Resolver};

const BY_NAME: &str = "give the fields names, and bind each with `name @`";

/// A struct's language with its fields marked.
pub struct Record {
    pub term: TermId,
    /// For each field that is enabled, what messages call it.
    pub labels: Vec<String>,
    /// For each of those, where its type is defined.
    pub origins: Vec<Origin>,
    /// A bit for each of those that is a list.
    pub lists: u128,
    /// Whether its words are found in other text.
    pub is_searched: bool,
    /// Whether it is a variant whose one field takes all of the token.
    pub is_whole_token: bool,
    /// If one field takes a whole token: how to write the variant so that it takes a part.
    pub with_named_field: Option<String>,
}

impl<'a> Resolver<'a, '_> {
    /// The record of a definition that has been lowered, if it has fields.
    pub(crate) fn record(&mut self, definition: usize) -> Result<Option<Rc<Record>>> {
        let Some(fields) = self.names.definitions[definition].fields else { return Ok(None) };
        if !self.records.contains_key(&definition) {
            let record = self.new_record(definition, fields);
            self.records.insert(definition, record.map(Rc::new));
        }
        self.records[&definition].clone().map(Some)
    }

    fn new_record(&mut self, definition: usize, fields: &'a Fields) -> Result<Record> {
        let is_searched = self.names.definitions[definition].attributes.search.is_some()
            || fields.owner == Owner::Enum;
        if let Some(excess) = fields.enabled().nth(MAX_FIELDS) {
            let message = format!(
                "this passes the limit of {MAX_FIELDS} fields\n\
                 help: bind several as one `&str`, and parse that with another struct"
            );
            return Err(self.report.error(&excess.site, message));
        }
        let labels = fields.enabled().map(|field| field.label.clone()).collect();
        let bit = |(number, field): (usize, &Field)| u128::from(field.ty.list.is_some()) << number;
        let lists = fields.enabled().enumerate().map(bit).sum();
        let is_whole_token = self.takes_whole_token(definition, fields)?;
        if is_whole_token {
            let token = self.done[&Instance::as_written(definition)].clone()?.term;
            let mut origins = self.admit_types(fields)?;
            if let [Origin::Struct(nested)] = &mut origins[..] {
                nested.is_certain &= nested.term == token;
            }
            return Ok(Record {
                term: self.terms.add(Term::Field(token, 0)),
                labels,
                origins,
                lists,
                is_searched,
                is_whole_token,
                with_named_field: Some(self.with_named_field(definition, fields)),
            });
        }
        let survey = self.survey(definition)?;
        let origins = self.admit_types(fields);
        let bound = match fields.is_tuple {
            true => self.bind_in_order(definition, fields, &survey)?,
            false => report::all(fields.enabled().map(|field| self.bind_by_name(field, &survey)))?,
        };
        report::all(
            fields.enabled().zip(&bound).map(|(field, own)| self.forbid_barrier(field, own)),
        )?;
        self.usage.note(&survey, &bound);
        let term = self.marked(definition, &survey, &bound)?;
        let mut origins = origins?;
        self.relate_nested(&mut origins, &bound)?;
        Ok(Record {
            term,
            labels,
            origins,
            lists,
            is_searched,
            is_whole_token,
            with_named_field: None,
        })
    }

    /// A variant's one field with a name, and what binds that.
    fn with_named_field(&self, definition: usize, fields: &Fields) -> String {
        let Definition { name: path, source, .. } = &self.names.definitions[definition];
        let variant = path.rsplit("::").next().unwrap_or(path);
        let Field { attributes, ty, .. } = fields.enabled().next().unwrap_or(&fields.declared[0]);
        let radix = attributes.radix.as_ref().map(|(radix, _)| format!("#[radix({radix})] "));
        let ty = ty.with_value(&ty.text);
        let declared =
            |name: &str| format!("{variant} {{ {}{name}: {ty} }}", radix.unwrap_or_default());
        let named = match source {
            Source::Expr(Ok(expr)) => match &*expr.kind {
                ExprKind::Regex(pattern, _) => self.with_named_group(pattern),
                _ => None,
            },
            _ => None,
        };
        match named {
            Some((name, pattern)) => format!("`{} = re({})`", declared(name), literal(&pattern)),
            None => format!(
                "`{}`, with `value @` before that part, or `(?<value>...)` around it in a pattern",
                declared("value")
            ),
        }
    }

    /// A name for the one group of a pattern, and the pattern with that name, unless the group is
    /// repeated or optional.
    fn with_named_group(&self, pattern: &str) -> Option<(&str, String)> {
        let [group] = self.groups_of(pattern) else { return None };
        if pattern[group.place.end..].starts_with(['*', '+', '?', '{']) {
            return None;
        }
        let (before, inside) = pattern.split_at(group.place.start + 1);
        Some(match &group.name {
            Some(name) => (name, pattern.to_owned()),
            None => ("value", format!("{before}?<value>{inside}")),
        })
    }

    /// Whether a variant has one unnamed field, and no pattern with groups for disabled ones too.
    fn takes_whole_token(&mut self, definition: usize, fields: &Fields) -> Result<bool> {
        if !fields.is_single_value() || fields.declared.len() == 1 {
            return Ok(fields.is_single_value());
        }
        let survey = self.survey(definition)?;
        Ok(!survey.bindings.iter().any(|found| match found.form {
            Form::Group(pattern, _) => self.groups_of(pattern).len() == fields.declared.len(),
            _ => false,
        }))
    }

    fn bind_by_name(&mut self, field: &Field, survey: &Survey<'a>) -> Result<Vec<Binding<'a>>> {
        let name = field.name.as_ref().map_or("", |name| &name.text);
        self.spend(&field.site, survey.bindings.len())?;
        let named = survey.bindings.iter().filter(|found| found.is_named(name));
        let mut own: Vec<Binding<'a>> = named.cloned().collect();
        let highest = own.iter().map(|found| found.form.rank()).max();
        own.retain(|found| Some(found.form.rank()) == highest);
        if !own.is_empty() {
            return Ok(own);
        }
        let mut hint = suggestion(name, survey.bindings.iter().filter_map(|b| b.name.as_deref()));
        if hint.is_empty() {
            let ident = field.name.as_ref().map(|name| name.ident.to_string()).unwrap_or_default();
            hint = format!("\nhelp: write `{ident} @` before the part that it is to get");
            if self.block.events().is_none() {
                hint += &format!(", or `(?<{name}>...)` in a pattern");
            }
        }
        Err(self.report.error(&field.site, format!("nothing binds {}{hint}", field.label)))
    }

    fn bind_in_order(
        &mut self,
        definition: usize,
        fields: &Fields,
        survey: &Survey<'a>,
    ) -> Result<Vec<Vec<Binding<'a>>>> {
        let part = fields.owner.part();
        let is_group = |found: &&Binding<'_>| matches!(found.form, Form::Group(..));
        let groups: Vec<&Binding<'a>> = survey.bindings.iter().filter(is_group).collect();
        if let Some(other) = groups.iter().find(|found| !std::ptr::eq(found.site, groups[0].site)) {
            let message = format!(
                "a tuple {part} takes the groups of one pattern, and this is a second with groups\n\
                 help: write `(?:...)` for those of one of them, or {BY_NAME}"
            );
            return Err(self.report.error(other.site, message));
        }
        let pattern = match groups.first() {
            Some(&&Binding { form: Form::Group(pattern, _), site, .. }) => Some((pattern, site)),
            _ => survey.pattern,
        };
        let all = pattern.map_or(0, |(pattern, _)| self.groups_of(pattern).len());
        // A pattern has a group either for each disabled field or for none of them.
        let wanted = fields.enabled().count();
        if all != wanted && all != fields.declared.len() {
            return Err(self.miscounted(definition, fields, pattern));
        }
        let mut bound = vec![Vec::new(); all];
        for found in groups {
            if let Form::Group(_, index) = found.form {
                bound[index].push(found.clone());
            }
        }
        if all != wanted {
            let mut declared = fields.declared.iter();
            bound.retain(|_| declared.next().is_some_and(|field| !field.attributes.is_disabled));
        }
        Ok(bound)
    }

    /// The error for a tuple that has not as many fields as its `pattern` has groups.
    fn miscounted(
        &mut self,
        definition: usize,
        fields: &Fields,
        pattern: Option<(&str, &Site)>,
    ) -> Reported {
        let Definition { name, site, .. } = &self.names.definitions[definition];
        let wanted = fields.enabled().count();
        let has = format!("`{name}` has {}", counted(wanted, "field"));
        let Some((pattern, site)) = pattern else {
            let message = format!(
                "{has}, but no pattern with a group\n\
                 help: a tuple {} takes the groups of its one pattern; or {BY_NAME}",
                fields.owner.part()
            );
            return self.report.error(site, message);
        };
        let groups = self.groups_of(pattern);
        let (place, help) = match groups.get(wanted) {
            Some(excess) => (excess.place.clone(), "write `(?:...)` for a group that is no field"),
            None => (0..pattern.len(), "put `(...)` around the text of each field"),
        };
        let message = format!(
            "{has}, but its pattern has {}{}\nhelp: {help}",
            counted(groups.len(), "group"),
            excerpt(pattern, &place)
        );
        self.report.error(site, message)
    }

    fn forbid_barrier(&mut self, field: &Field, own: &[Binding<'a>]) -> Result<()> {
        let behind = own.iter().find_map(|found| Some((found, found.barrier?)));
        let Some((found, barrier)) = behind else { return Ok(()) };
        let label = &field.label;
        let help = match (&field.name, found.form) {
            (Some(name), Form::Use | Form::Rule) => format!(
                "note: each use of {label} binds the field, as long as nothing else does\n\
                 help: write `{} @` before the part that it is to get, outside {barrier}",
                name.ident
            ),
            (Some(name), _) => {
                format!("help: bind all of the operation instead: `{} @ (...)`", name.ident)
            }
            (None, _) => {
                "help: name the fields, and bind all of the operation: `name @ (...)`".into()
            }
        };
        let place = self.excerpt_of(found);
        let message = format!("{label} cannot be bound inside {barrier}{place}\n{help}");
        Err(self.report.error(found.site, message))
    }
}

/// A pattern as a literal, which is raw where that spares escapes.
fn literal(pattern: &str) -> String {
    let is_raw = pattern.contains('\\') && !pattern.contains(|c: char| c == '"' || c.is_control());
    if is_raw { format!("r\"{pattern}\"") } else { format!("{pattern:?}") }
}
