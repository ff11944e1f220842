//! Proves that a field whose type is a struct of the block gets only words of that struct.
//!
//! A `From<&str>` of the user's comes first and needs no proof, but only the compiler knows whether
//! there is one. So what is wrong here is left for the compiler to report.

use fa_core::__private::{Kind, Limit};
use fa_parse::report::Result;
use fa_resolve::Nested;

use crate::Checker;
use crate::fields::{Claim, Format, Making, UTF8};
use crate::misfit::cannot_prove;

impl Checker<'_> {
    pub(crate) fn prove_nested(&mut self, claim: Claim<'_>, nested: &Nested) -> Result<Making> {
        let is_str = match self.resolved.terms.alphabet().kind {
            Kind::Chars => true,
            Kind::Bytes => self.bad_text(claim, Format::Pattern(UTF8))?.is_none(),
            Kind::Variants(_) => false,
        };
        match self.flaw(claim, nested, is_str) {
            None => Ok(Making::Word { is_str }),
            Some(message) if is_str => Ok(Making::FromTextOr(message)),
            Some(message) => Err(self.report.error(&claim.field.site, message)),
        }
    }

    fn flaw(&mut self, claim: Claim<'_>, nested: &Nested, is_str: bool) -> Option<String> {
        let ty = claim.field.ty.name.as_ref().map_or("", |name| &name.text);
        if let Some(other) = nested.clash {
            let other = &claim.record.labels[other];
            return Some(format!(
                "{other} is bound inside `{ty}` too, and would get that text\n\
                 help: a binding counts through any name, so rename {other} here or in `{ty}`"
            ));
        } else if nested.is_certain {
            return None;
        }
        // The proof may be of no use, so it must not cost the block its work.
        std::mem::swap(self.budget, self.spare);
        let found = self.try_bad_text(claim, Format::Words(nested.term));
        std::mem::swap(self.budget, self.spare);
        match found {
            Ok(bad) => bad.map(|bad| self.misfit(claim, &bad, is_str)),
            Err(limit) => Some(undecided(claim, ty, limit)),
        }
    }
}

fn undecided(Claim { field, .. }: Claim<'_>, ty: &str, limit: Limit) -> String {
    let name = field.name.as_ref().map_or("name".to_owned(), |name| name.ident.to_string());
    format!("{}: {limit}\nhelp: `{name} @ {ty}` needs no proof", cannot_prove(field))
}
