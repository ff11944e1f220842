//! The lifetimes of an enum that is an alphabet.
//!
//! The expansion is generic over them, so each gets a name. Not so `'static`, and those that a
//! `for<'a>` or a signature binds.

use proc_macro2::Span;
use syn::visit_mut::{self, VisitMut};
use syn::{
    BoundLifetimes, GenericParam, Ident, Lifetime, ParenthesizedGenericArguments, Type, TypeFnPtr,
    TypeReference,
};

/// Names the lifetimes in a type, and gives the names.
pub(crate) fn name_all(ty: &mut Type) -> Vec<Lifetime> {
    let mut namer = Namer { given: Vec::new(), bound: Vec::new(), scope: Scope::Free };
    namer.visit_type_mut(ty);
    namer.given
}

struct Namer {
    given: Vec<Lifetime>,
    /// The lifetimes that a `for` binds.
    bound: Vec<Ident>,
    scope: Scope,
}

/// Where a lifetime stands.
enum Scope {
    Free,
    /// In a signature such as `fn(&u8) -> &u8`, which binds the nameless ones.
    Signature,
    /// Behind a reference with this lifetime. It takes the same, and so lives long enough.
    Behind(Lifetime),
}

impl Namer {
    fn within(&mut self, scope: Scope, visit: impl FnOnce(&mut Self)) {
        let outer = std::mem::replace(&mut self.scope, scope);
        visit(self);
        self.scope = outer;
    }
}

impl VisitMut for Namer {
    fn visit_lifetime_mut(&mut self, lifetime: &mut Lifetime) {
        match &self.scope {
            _ if lifetime.ident == "static" || self.bound.contains(&lifetime.ident) => {}
            Scope::Signature if lifetime.ident == "_" => {}
            Scope::Behind(outer) => *lifetime = outer.clone(),
            Scope::Free | Scope::Signature => {
                *lifetime = Lifetime::new(&format!("'e{}", self.given.len()), Span::call_site());
                self.given.push(lifetime.clone());
            }
        }
    }

    fn visit_type_reference_mut(&mut self, reference: &mut TypeReference) {
        if matches!(self.scope, Scope::Signature) {
            return visit_mut::visit_type_reference_mut(self, reference);
        }
        let lifetime = reference.lifetime.get_or_insert(Lifetime::new("'_", Span::call_site()));
        self.visit_lifetime_mut(lifetime);
        self.within(Scope::Behind(lifetime.clone()), |namer| {
            namer.visit_type_mut(&mut reference.elem);
        });
    }

    fn visit_bound_lifetimes_mut(&mut self, binder: &mut BoundLifetimes) {
        for parameter in &binder.lifetimes {
            if let GenericParam::Lifetime(parameter) = parameter {
                self.bound.push(parameter.lifetime.ident.clone());
            }
        }
    }

    fn visit_type_fn_ptr_mut(&mut self, function: &mut TypeFnPtr) {
        self.within(Scope::Signature, |namer| visit_mut::visit_type_fn_ptr_mut(namer, function));
    }

    fn visit_parenthesized_generic_arguments_mut(
        &mut self,
        signature: &mut ParenthesizedGenericArguments,
    ) {
        self.within(Scope::Signature, |namer| {
            visit_mut::visit_parenthesized_generic_arguments_mut(namer, signature);
        });
    }
}
