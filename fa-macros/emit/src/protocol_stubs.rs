//! What stands in for the enum and the module of a `struct` that failed to build.
//!
//! The compiler says no more about a type that has an error in it, and shows equal errors once. So
//! each stub is an array whose length repeats an error that is reported anyway.

use std::collections::HashSet;

use fa_parse::syntax::{
    Expr, ExprKind, Header, Item, ItemKind, StateName, Statement, identifier, upper_camel_case,
};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

pub(crate) fn stubs(item: &Item, header: &Header, error: &TokenStream) -> TokenStream {
    let visibility = &header.visibility;
    let failed = quote!([(); #error]);
    let mut tokens = TokenStream::new();
    if let Some(name) = &item.attributes.states {
        let name = &name.ident;
        tokens.extend(quote!(#visibility type #name = #failed;));
    }
    if let Some(module) = &item.attributes.typestate {
        let module = &module.ident;
        let states = match &item.kind {
            ItemKind::Struct(_, Ok(expr)) => state_names(expr),
            _ => Vec::new(),
        };
        tokens.extend(quote! {
            #visibility mod #module {
                pub const fn start() -> #failed { loop {} }
                #(pub type #states = #failed;)*
            }
        });
    }
    tokens
}

/// The types for the states that are written out, with no index.
fn state_names(expr: &Expr) -> Vec<Ident> {
    let states: Vec<&StateName> = match &*expr.kind {
        ExprKind::Nfa(statements) => statements.iter().flat_map(named_in).collect(),
        ExprKind::Table(table) => table.rows.iter().map(|row| &row.state).collect(),
        _ => Vec::new(),
    };
    let mut seen = HashSet::new();
    let names =
        states.iter().filter_map(|state| Some(upper_camel_case(&state.name.as_ref()?.text)));
    names.filter(|name| seen.insert(name.clone())).filter_map(|name| identifier(&name)).collect()
}

fn named_in(statement: &Statement) -> Vec<&StateName> {
    match statement {
        Statement::States(all) | Statement::Start(all) | Statement::Accept(all) => {
            all.iter().collect()
        }
        Statement::Edges { sources, targets, .. } => sources.iter().chain(targets).collect(),
        Statement::For { body, .. } => body.iter().flat_map(named_in).collect(),
    }
}
