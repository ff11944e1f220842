//! The type of a field. A macro sees only tokens, so a type is known by the last part of its path.

use quote::ToTokens;
use syn::ext::IdentExt;
use syn::{GenericArgument, Ident, LitInt, PathArguments, Type};

use crate::parser::Parser;
use crate::report::{Reported, Result};
use crate::rust;
use crate::syntax::{Conversion, FieldType, IntegerType, List, Name, Primitive, tidy};

/// Reads the type of a field, which `is_list` under `#[each]`. If it can be no list, it still serves
/// for a stub, and comes with the error.
pub(crate) fn field_type(
    p: &mut Parser<'_, '_>,
    is_list: bool,
) -> Result<(FieldType, Option<Reported>)> {
    let start = p.here();
    let ty = rust::ty(p)?;
    let site = p.since(&start);
    let optional = argument_of(&ty, "Option");
    let inner = bare(optional.unwrap_or(&ty));
    let list = is_list.then(|| list(inner).map_err(|message| p.error(&site, message)));
    let (list, failure) = (list.and_then(Result::ok), list.and_then(Result::err));
    let value = list.map_or(inner, |(_, item)| bare(item));
    let ty = FieldType {
        tokens: ty.to_token_stream(),
        is_optional: optional.is_some(),
        list: list.map(|(list, _)| list),
        value: value.to_token_stream(),
        text: tidy(&value.to_token_stream()),
        name: local_name(value).map(|name| Name::new(name, &site)),
        conversion: conversion(value),
        site,
    };
    Ok((ty, failure))
}

/// The kind of list that a type is, and its item.
fn list(ty: &Type) -> std::result::Result<(List, &Type), String> {
    if let Type::Array(array) = ty {
        let len =
            syn::parse2::<LitInt>(array.len.to_token_stream()).and_then(|len| len.base10_parse());
        let message = "the macro proves how many items there are, so write that length as a number";
        return Ok((List::Array(len.map_err(|_| message)?), &array.elem));
    }
    let item = arguments(ty).find_map(|argument| match argument {
        GenericArgument::Type(item) => Some(item),
        _ => None,
    });
    let no_list = || {
        let ty = tidy(&ty.to_token_stream());
        format!(
            "an `#[each]` field is an array, or a collection whose first argument is the item\n\
             help: write `Vec<{ty}>`, or remove `#[each]` to keep only the last text"
        )
    };
    let is_value = !matches!(conversion(ty), Conversion::Other);
    Ok((List::Collection, item.filter(|_| !is_value).ok_or_else(no_list)?))
}

fn conversion(ty: &Type) -> Conversion {
    if let Type::Reference(reference) = ty {
        return match bare(&reference.elem) {
            _ if reference.mutability.is_some() => Conversion::Other,
            Type::Slice(slice) if is_plainly(&slice.elem, "u8") => Conversion::Bytes,
            referent if is_plainly(referent, "str") => Conversion::Text,
            _ => Conversion::Other,
        };
    }
    let Some((last, arguments)) = last_segment(ty) else { return Conversion::Other };
    match (&*last, &arguments[..]) {
        ("Option", [_]) => Conversion::Optional,
        ("Range", [index]) if is_plainly(index, "usize") => Conversion::Place,
        ("Result", [value, ..]) => Conversion::Fallible(
            last_segment(value).and_then(|(name, _)| IntegerType::named(&name)),
        ),
        (word, []) => IntegerType::named(word)
            .map(Conversion::Integer)
            .or(Primitive::named(word).map(Conversion::Primitive))
            .unwrap_or(Conversion::Other),
        _ => Conversion::Other,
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

/// The generic arguments at the end of a path.
fn arguments(ty: &Type) -> impl Iterator<Item = &GenericArgument> {
    let last = path(ty).and_then(|path| path.segments.last());
    let bracketed = last.and_then(|last| match &last.arguments {
        PathArguments::AngleBracketed(arguments) => Some(&arguments.args),
        _ => None,
    });
    bracketed.into_iter().flatten()
}

/// `Range` and `[usize]` for `core::ops::Range<usize>`.
fn last_segment(ty: &Type) -> Option<(String, Vec<&Type>)> {
    let mut types = Vec::new();
    for argument in arguments(ty) {
        let GenericArgument::Type(ty) = argument else { return None };
        types.push(ty);
    }
    Some((path(ty)?.segments.last()?.ident.unraw().to_string(), types))
}

/// The one argument, if this is the type `name`.
fn argument_of<'t>(ty: &'t Type, name: &str) -> Option<&'t Type> {
    let (last, arguments) = last_segment(ty)?;
    (last == name && arguments.len() == 1).then(|| arguments[0])
}

fn is_plainly(ty: &Type, name: &str) -> bool {
    last_segment(ty).is_some_and(|(last, arguments)| last == name && arguments.is_empty())
}

/// `Pair` for `Pair`, `self::Pair` and `Pair<'a>`.
fn local_name(ty: &Type) -> Option<&Ident> {
    let path = path(ty).filter(|path| path.leading_colon.is_none())?;
    let is_local =
        path.segments.len() == 1 || path.segments.len() == 2 && path.segments[0].ident == "self";
    let is_plain = arguments(ty).all(|argument| matches!(argument, GenericArgument::Lifetime(_)));
    path.segments.last().filter(|_| is_local && is_plain).map(|last| &last.ident)
}
