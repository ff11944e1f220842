//! `#[cfg]` and `#[cfg_attr]`.
//!
//! Only the compiler knows what holds. So a block with conditions is parsed twice: first to number
//! them, and again with the compiler's answers. Both times every condition is visited, in the same
//! order.

use proc_macro2::{Delimiter, Span, TokenStream};

use crate::cursor::Cursor;
use crate::parser::Parser;
use crate::report::{Result, Site};
use crate::rust;

/// The attributes of an item as they would be written with no `cfg_attr`. What each means depends
/// on the item, which comes later.
#[derive(Default)]
pub(crate) struct Written<'a> {
    pub attributes: Vec<Attribute<'a>>,
    /// Whether a `cfg` among them is false.
    pub is_disabled: bool,
    /// The predicates that have to hold for the compiler to look any further.
    guards: Vec<TokenStream>,
}

pub(crate) struct Attribute<'a> {
    pub pound: Span,
    pub brackets: Span,
    pub content: Cursor<'a>,
    /// Its path if that is one word, and else empty.
    pub name: String,
    pub is_in_cfg_attr: bool,
}

impl<'a> Written<'a> {
    /// No attributes yet, for a part of the item that has these.
    pub(crate) fn for_part(&self) -> Self {
        Written { guards: self.guards.clone(), ..Written::default() }
    }

    /// Takes out the attributes that are called `name`, and gives the site of the first.
    pub(crate) fn remove(&mut self, name: &str) -> Option<Site> {
        let first = self.attributes.iter().find(|attribute| attribute.name == name);
        let site = first.map(|attribute| attribute.content.0[0].site.clone());
        self.attributes.retain(|attribute| attribute.name != name);
        site
    }

    /// Reads each attribute that begins with `opening`, which is `#` or `#!`.
    pub(crate) fn read(mut self, p: &mut Parser<'a, '_>, opening: &str) -> Result<Self> {
        let after_opening = |cursor: Cursor<'a>| {
            let rest = cursor.after("#")?;
            if opening == "#!" { rest.after("!") } else { Some(rest) }
        };
        while let Some(rest) = after_opening(p.cursor) {
            let pound = p.here().first;
            p.advance(rest);
            let brackets = p.here().first;
            let content = p.group(Delimiter::Bracket, |p| Ok(p.rest()))?.opened();
            let name = rust::attribute_name(content);
            // An attribute that is wrong has been reported, and does not cost the item.
            _ = self.add(
                p,
                Attribute { pound, brackets, content, name, is_in_cfg_attr: false },
                true,
            );
        }
        Ok(self)
    }

    fn add(&mut self, p: &mut Parser<'a, '_>, new: Attribute<'a>, applies: bool) -> Result<()> {
        let mut p = p.at(new.content);
        if new.name == "cfg_attr" && p.token().is_some() {
            let outside = self.guards.len();
            let outcome = p.group(Delimiter::Parenthesis, |p| {
                let holds = self.predicate(p)?;
                p.list(|p| {
                    let content = p.entry("an attribute")?;
                    let name = rust::attribute_name(content);
                    self.add(
                        p,
                        Attribute { content, name, is_in_cfg_attr: true, ..new },
                        applies && holds,
                    )
                })
            });
            self.guards.truncate(outside);
            return outcome.and_then(|_| p.finish("`]`"));
        }
        if new.name == "cfg" && p.token().is_some() {
            let holds = p.group(Delimiter::Parenthesis, |p| self.predicate(p))?;
            self.is_disabled |= applies && !holds;
            // It changes nothing, so even what takes no `cfg` of its own may have it.
            if holds && new.is_in_cfg_attr {
                return Ok(());
            }
        }
        self.attributes.extend(applies.then_some(new));
        Ok(())
    }

    /// Reads a predicate and the comma after it, and tells whether it holds.
    fn predicate(&mut self, p: &mut Parser<'a, '_>) -> Result<bool> {
        self.guards.push(p.entry("a condition")?.stream());
        p.eat(",");
        let conditions = &mut p.context.block.conditions;
        let holds = p.context.holding.binary_search(&conditions.len()).is_ok();
        conditions.push(self.guards.clone());
        Ok(holds)
    }
}
