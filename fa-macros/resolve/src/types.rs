//! Which types a field can have, and which of them are items of the block.

use fa_core::__private::{Kind, TermId};
use fa_parse::report::{self, Result};
use fa_parse::syntax::{Conversion, Field, Fields, ItemKind};

use crate::names::Meaning;
use crate::survey::Binding;
use crate::{Instance, Resolver};

/// Where the type of a field's values is defined.
pub enum Origin {
    Outside,
    /// It is an `enum` of the block, with these tokens.
    Lexer(TermId),
    Struct(Nested),
}

/// A struct of the block, as the type of a field.
pub struct Nested {
    definition: usize,
    /// Its language.
    pub term: TermId,
    /// Whether the field is bound to nothing but the struct's name, so that it needs no proof.
    pub is_certain: bool,
    /// Another field that has bindings both inside the struct and outside it.
    pub clash: Option<usize>,
}

impl<'a> Resolver<'a, '_> {
    pub(crate) fn admit_types(&mut self, fields: &Fields) -> Result<Vec<Origin>> {
        report::all(fields.enabled().map(|field| self.admit_type(field, fields)))
    }

    /// Fails if a field cannot have its type.
    fn admit_type(&mut self, field: &Field, fields: &Fields) -> Result<Origin> {
        let ty = &field.ty;
        let has_text = !matches!(self.terms.alphabet().kind, Kind::Variants(_));
        let is_integer =
            matches!(ty.conversion, Conversion::Integer(_) | Conversion::Fallible(Some(_)));
        if let Some((_, site)) = field.attributes.radix.as_ref().filter(|_| !is_integer) {
            let message = format!("`#[radix]` belongs on an integer, but this is `{}`", ty.text);
            return Err(self.report.error(site, message));
        }
        if let Some(definition) = self.struct_of(field) {
            return self.nested(definition, field).map(Origin::Struct);
        }
        match &ty.conversion {
            Conversion::Optional => {
                let message = match ty.list {
                    Some(_) => "an item always has a text, so it is no `Option`\n\
                                help: take the `Option` off the item; one around the list is `None` \
                                for no items"
                        .to_owned(),
                    None => format!("a field is bound or it is not, so write just `{}`", ty.text),
                };
                Err(self.report.error(&ty.site, message))
            }
            Conversion::Place => Ok(Origin::Outside),
            _ if !has_text => {
                let message = format!(
                    "the alphabet is an enum, so {} has no text to make `{}` from\n\
                     help: make it a `core::ops::Range<usize>`, which is its place in the input",
                    field.label, ty.text
                );
                Err(self.report.error(&ty.site, message))
            }
            Conversion::Text | Conversion::Bytes
                if fields.lifetime.is_none() || ty.text.contains("'static") =>
            {
                let referent =
                    if matches!(ty.conversion, Conversion::Text) { "str" } else { "[u8]" };
                let message = format!(
                    "{} borrows from the input, so it needs the lifetime of the {}\n\
                     help: write `&{} {referent}`{}",
                    field.label,
                    fields.owner.keyword(),
                    fields.lifetime_name(),
                    fields.lifetime_advice()
                );
                Err(self.report.error(&ty.site, message))
            }
            Conversion::Other => self.lexer_of(field),
            _ => Ok(Origin::Outside),
        }
    }

    fn lexer_of(&mut self, Field { ty, .. }: &Field) -> Result<Origin> {
        let named = ty.name.as_ref().filter(|_| !ty.text.ends_with('>'));
        let Some((name, lexer)) =
            named.and_then(|name| Some((name, self.names.lexer(&name.text)?)))
        else {
            return Ok(Origin::Outside);
        };
        let item = &self.block.items[self.names.definitions[lexer].item];
        if matches!(&item.kind, ItemKind::Enum(header, _) if header.fields.is_some()) {
            let message = format!(
                "`{0}` has values, so a field cannot have it as its type\n\
                 help: bind a `&str`, and call `{0}::classify` on that",
                name.text
            );
            return Err(self.report.error(&ty.site, message));
        }
        self.term_of(lexer).map(Origin::Lexer)
    }

    fn term_of(&mut self, definition: usize) -> Result<TermId> {
        let instance = Instance::as_written(definition);
        self.define(instance);
        self.done[&instance].as_ref().map(|lowered| lowered.term).map_err(|&reported| reported)
    }

    /// The definition of the struct that is the type of a field's values.
    fn struct_of(&self, Field { ty, .. }: &Field) -> Option<usize> {
        let name = ty.name.as_ref().filter(|_| matches!(ty.conversion, Conversion::Other))?;
        let &Meaning::Definition(definition) = self.names.meanings.get(&name.text)? else {
            return None;
        };
        let item = &self.block.items[self.names.definitions[definition].item];
        let is_struct = matches!(item.kind, ItemKind::Struct(..)) && !item.attributes.is_disabled;
        is_struct.then_some(definition)
    }

    fn nested(&mut self, definition: usize, field: &Field) -> Result<Nested> {
        if field.ty.list.is_some() && self.reaches(definition, field) {
            let message = format!(
                "`{}` would hold itself, but a regular language does not nest without end\n\
                 help: take these items as `&str`, and parse them when they are needed",
                self.names.definitions[definition].name
            );
            return Err(self.report.error(&field.ty.site, message));
        }
        let term = self.term_of(definition)?;
        // What looks at its neighbours may be no word by itself. The bindings have their say later.
        let context = self.done[&Instance::as_written(definition)].clone()?.context;
        let is_certain = context.look.is_none() && context.guard().is_none();
        Ok(Nested { definition, term, is_certain, clash: None })
    }

    /// Whether `field` is one of a struct or of those inside it.
    fn reaches(&self, definition: usize, field: &Field) -> bool {
        let mut seen = vec![definition];
        let mut done = 0;
        while let Some(&definition) = seen.get(done) {
            done += 1;
            for own in
                self.names.definitions[definition].fields.into_iter().flat_map(Fields::enabled)
            {
                if std::ptr::eq(own, field) {
                    return true;
                }
                seen.extend(self.struct_of(own).filter(|inner| !seen.contains(inner)));
            }
        }
        false
    }

    /// Notes what the bindings of all fields tell of those that are structs.
    pub(crate) fn relate_nested(
        &mut self,
        origins: &mut [Origin],
        bound: &[Vec<Binding<'a>>],
    ) -> Result<()> {
        for (origin, own) in origins.iter_mut().zip(bound) {
            let Origin::Struct(nested) = origin else { continue };
            let instance = Instance::as_written(nested.definition);
            nested.is_certain &= own.iter().all(|binding| binding.operand == Some(instance));
            let inside = self.survey(nested.definition)?.bindings;
            let is_inside = |binding: &Binding<'_>| inside.iter().any(|b| b.key() == binding.key());
            nested.clash = bound
                .iter()
                .position(|all| all.iter().any(is_inside) && !all.iter().all(is_inside));
        }
        Ok(())
    }
}
