//! The type of a field. A macro sees only tokens, so a type is known by the last part of its path.

use quote::ToTokens;
use syn::ext::IdentExt;
use syn::{GenericArgument, Ident, PathArguments, Type};

use crate::parser::Parser;
use crate::report::{Result, Site};
use crate::rust;
use crate::syntax::{Conversion, FieldType, IntegerType, Name, Primitive};

pub(crate) fn field_type(p: &mut Parser<'_, '_>) -> Result<FieldType> {
    let start = p.here();
    let ty = rust::ty(p)?;
    Ok(classified(&ty, p.since(&start)))
}

fn classified(ty: &Type, site: Site) -> FieldType {
    let optional = argument_of(ty, "Option");
    let inner = bare(optional.unwrap_or(ty));
    FieldType {
        tokens: ty.to_token_stream(),
        is_optional: optional.is_some(),
        text: tidy(&inner.to_token_stream().to_string()),
        conversion: conversion(inner, &site),
        site,
    }
}

fn conversion(ty: &Type, site: &Site) -> Conversion {
    if let Type::Reference(reference) = ty {
        return match bare(&reference.elem) {
            _ if reference.mutability.is_some() => Conversion::Other(None),
            Type::Slice(slice) if is_plainly(&slice.elem, "u8") => Conversion::Bytes,
            referent if is_plainly(referent, "str") => Conversion::Text,
            _ => Conversion::Other(None),
        };
    }
    let Some((last, arguments)) = last_segment(ty) else { return Conversion::Other(None) };
    match (&*last, &arguments[..]) {
        ("Option", [_]) => Conversion::Optional,
        ("Range", [index]) if is_plainly(index, "usize") => Conversion::Place,
        ("Result", [value, ..]) => Conversion::Fallible(
            last_segment(value).and_then(|(name, _)| IntegerType::named(&name)),
        ),
        (word, []) => IntegerType::named(word)
            .map(Conversion::Integer)
            .or(Primitive::named(word).map(Conversion::Primitive))
            .unwrap_or_else(|| Conversion::Other(local_name(ty).map(|id| Name::new(id, site)))),
        _ => Conversion::Other(None),
    }
}

/// Without the parentheses and the invisible groups around it.
fn bare(ty: &Type) -> &Type {
    match ty {
        Type::Group(group) => bare(&group.elem),
        Type::Paren(parenthesized) => bare(&parenthesized.elem),
        _ => ty,
    }
}

fn path(ty: &Type) -> Option<&syn::Path> {
    match bare(ty) {
        Type::Path(ty) if ty.qself.is_none() => Some(&ty.path),
        _ => None,
    }
}

/// `Range` and `[usize]` for `core::ops::Range<usize>`.
fn last_segment(ty: &Type) -> Option<(String, Vec<&Type>)> {
    let last = path(ty)?.segments.last()?;
    let mut types = Vec::new();
    if let PathArguments::AngleBracketed(arguments) = &last.arguments {
        for argument in &arguments.args {
            let GenericArgument::Type(ty) = argument else { return None };
            types.push(ty);
        }
    }
    Some((last.ident.unraw().to_string(), types))
}

/// The one argument, if this is the type `name`.
fn argument_of<'t>(ty: &'t Type, name: &str) -> Option<&'t Type> {
    let (last, arguments) = last_segment(ty)?;
    (last == name && arguments.len() == 1).then(|| arguments[0])
}

fn is_plainly(ty: &Type, name: &str) -> bool {
    last_segment(ty).is_some_and(|(last, arguments)| last == name && arguments.is_empty())
}

/// `Kind` for `Kind` and `self::Kind`.
fn local_name(ty: &Type) -> Option<&Ident> {
    let path = path(ty)?;
    let is_in_self = path.segments.len() == 2 && path.segments[0].ident == "self";
    if is_in_self { Some(&path.segments[1].ident) } else { path.get_ident() }
}

/// Without the spaces that printing tokens puts in.
fn tidy(printed: &str) -> String {
    let tight = [" ::", ":: ", " <", "< ", " >", " ,", "& "];
    tight.iter().fold(printed.replace('\n', " "), |text, loose| text.replace(loose, loose.trim()))
}
