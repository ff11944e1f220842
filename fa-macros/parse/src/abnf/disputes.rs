//! The names that several files share, and whether they agree on them.
//!
//! Files repeat each other's rules, above all the core rules. They agree on a name if they all
//! write the same for it, and agree on each name in that.

use std::collections::HashMap;

use super::{Draft, key};

pub(super) struct Namesakes {
    /// For each draft, the index of its group.
    group_of: Vec<usize>,
    /// The drafts with one name, in the order of their files.
    groups: Vec<Vec<usize>>,
    is_disputed: Vec<bool>,
}

impl Namesakes {
    pub fn new(drafts: &[Draft]) -> Self {
        let mut indices = HashMap::new();
        let mut groups: Vec<Vec<usize>> = Vec::new();
        let mut group_of = Vec::new();
        for (index, draft) in drafts.iter().enumerate() {
            let group = *indices.entry(key(&draft.name)).or_insert(groups.len());
            groups.resize(groups.len().max(group + 1), Vec::new());
            groups[group].push(index);
            group_of.push(group);
        }

        let mut users = vec![Vec::new(); groups.len()];
        for (draft, &group) in drafts.iter().zip(&group_of) {
            draft.uses().for_each(|used| users[group_of[used]].push(group));
        }
        let mut waiting: Vec<usize> =
            (0..groups.len()).filter(|&group| texts_differ(drafts, &groups[group])).collect();
        let mut is_disputed = vec![false; groups.len()];
        while let Some(group) = waiting.pop() {
            if !std::mem::replace(&mut is_disputed[group], true) {
                waiting.extend(&users[group]);
            }
        }
        Namesakes { group_of, groups, is_disputed }
    }

    /// The drafts of all files for the name of this one.
    pub fn of(&self, draft: usize) -> &[usize] {
        &self.groups[self.group_of[draft]]
    }

    pub fn is_disputed(&self, draft: usize) -> bool {
        self.is_disputed[self.group_of[draft]]
    }
}

fn texts_differ(drafts: &[Draft], group: &[usize]) -> bool {
    fn texts(draft: &Draft) -> impl Iterator<Item = &str> {
        draft.definitions().map(|definition| &*definition.text)
    }
    let mut defining = group.iter().map(|&index| &drafts[index]).filter(|d| d.has_substance());
    defining.next().is_some_and(|first| defining.any(|other| texts(other).ne(texts(first))))
}
