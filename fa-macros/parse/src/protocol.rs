//! `#[states(Name)]` and `#[typestate(name)]`.
//!
//! A derive may have a helper attribute with one of these names or a similar one. So away from a
//! unit `struct` they are passed on if a derive may want them, and no word is taken for a misspelling.

use std::collections::HashSet;

use proc_macro2::Delimiter;

use crate::attributes::Target;
use crate::conditions::{Attribute, Written};
use crate::item::rust_name;
use crate::parser::Parser;
use crate::report::{Report, Result};
use crate::syntax::{Attributes, Block, ItemKind};

/// The words in a list of the derives of `core`, none of which has such a helper.
const PLAIN_DERIVES: [&str; 10] =
    ["derive", "Clone", "Copy", "Debug", "Default", "Eq", "Hash", "Ord", "PartialEq", "PartialOrd"];

/// Whether an attribute, among those that are `written`, is one of the two.
pub(crate) fn is_attribute(one: &Attribute<'_>, written: &Written<'_>, target: Target) -> bool {
    if !matches!(&*one.name, "states" | "typestate") {
        return false;
    }
    match target {
        Target::Field | Target::Variant => false,
        Target::Record | Target::Enum => {
            let derives = written.attributes.iter().filter(|other| other.name == "derive");
            derives
                .flat_map(|derive| derive.content.words())
                .all(|word| PLAIN_DERIVES.contains(&&*word))
        }
        _ => true,
    }
}

pub(crate) fn attribute(
    p: &mut Parser<'_, '_>,
    target: Target,
    into: &mut Attributes,
) -> Result<()> {
    let name = p.name("")?;
    let (slot, example) = match &*name.text {
        "states" => (&mut into.states, "#[states(Phase)]"),
        _ => (&mut into.typestate, "#[typestate(door)]"),
    };
    let problem = if target != Target::Struct {
        "belongs on a `struct` without fields".to_owned()
    } else if slot.is_some() {
        "is given twice".to_owned()
    } else if !p.sees_group(Delimiter::Parenthesis) {
        format!("takes the name of what it generates, as in `{example}`")
    } else {
        *slot = Some(p.group(Delimiter::Parenthesis, rust_name)?);
        return p.finish("`]`");
    };
    Err(p.error(&name.site, format!("`#[{}]` {problem}", name.text)))
}

/// Reports and drops each of the attributes whose enum or module has a name that is taken.
pub(crate) fn forbid_taken_names(block: &mut Block, report: &mut Report) {
    let mut taken = HashSet::new();
    for item in block.items.iter().filter(|item| !item.attributes.is_disabled) {
        if let ItemKind::Struct(header, _) | ItemKind::Enum(header, _) = &item.kind {
            taken.insert(header.name.text.clone());
        }
    }
    for item in block.items.iter_mut().filter(|item| !item.attributes.is_disabled) {
        for slot in [&mut item.attributes.states, &mut item.attributes.typestate] {
            if let Some(name) = slot.take_if(|name| !taken.insert(name.text.clone())) {
                let message = format!(
                    "the block generates another item that is called `{}`\nhelp: rename one of them",
                    name.text
                );
                report.error(&name.site, message);
            }
        }
    }
}
