//! The rules that every grammar can use.
//!
//! Each file has its own copy of them, since it may define any one itself. So what a file adds to a
//! core rule with `=/` has to reach the copies of all the others.

use std::collections::BTreeMap;

use super::definitions::Definition;
use super::{Draft, key};
use crate::syntax::{Expr, ExprKind};

pub(super) const CORE_RULES: &str = r#"
ALPHA = %x41-5A / %x61-7A
BIT = "0" / "1"
CHAR = %x01-7F
CR = %x0D
CRLF = CR LF
CTL = %x00-1F / %x7F
DIGIT = %x30-39
DQUOTE = %x22
HEXDIG = DIGIT / "A" / "B" / "C" / "D" / "E" / "F"
HTAB = %x09
LF = %x0A
LWSP = *(WSP / CRLF WSP)
OCTET = %x00-FF
SP = %x20
VCHAR = %x21-7E
WSP = SP / HTAB"#;

/// Moves all that is added to a core rule into a new rule, and adds a use of that in every file.
pub(super) fn share_additions(drafts: &mut Vec<Draft>) {
    let mut namesakes: BTreeMap<String, Vec<usize>> = BTreeMap::new();
    for (index, draft) in drafts.iter().enumerate().filter(|(_, draft)| draft.has_substance()) {
        namesakes.entry(key(&draft.name)).or_default().push(index);
    }
    for copies in namesakes.values().filter(|copies| copies.len() > 1) {
        let extending = copies.iter().copied().filter(|&index| drafts[index].extends_core);
        let extending: Vec<usize> = extending.collect();
        let Some(&first) = extending.first() else { continue };
        let mut additions: Vec<Definition> =
            extending.iter().flat_map(|&i| std::mem::take(&mut drafts[i].additions)).collect();
        let base = additions.remove(0);
        let shared = drafts.len();
        let name = format!("{} =/", drafts[first].name);
        for &copy in copies {
            drafts[copy].additions.push(Definition {
                expr: Expr::new(base.site.clone(), ExprKind::Rule(shared)),
                site: base.site.clone(),
                is_addition: true,
                text: name.clone(),
                uses: vec![shared],
                has_gap: false,
            });
        }
        drafts.push(Draft {
            name,
            site: base.site.clone(),
            item: drafts[first].item,
            stem: drafts[first].stem.clone(),
            base: Some(base),
            additions,
            is_core: false,
            extends_core: false,
        });
    }
}
