//! The names of the groups of a pattern.

use crate::search::Program;

/// The name of each group from 0 on, if it has one.
#[derive(Clone, Debug)]
pub(super) struct Names<'r> {
    /// The groups that are left.
    groups: core::ops::Range<usize>,
    /// Their names, each before a comma. Group 0 is not in the list.
    list: &'r str,
}

impl<'r> Names<'r> {
    #[inline]
    pub(super) fn new(program: &'r Program) -> Self {
        Names { groups: 0..program.groups, list: program.names }
    }
}

impl<'r> Iterator for Names<'r> {
    type Item = Option<&'r str>;

    #[inline]
    fn next(&mut self) -> Option<Option<&'r str>> {
        if self.groups.next()? == 0 {
            return Some(None);
        }
        let len = self.list.bytes().position(|byte| byte == b',')?;
        let name = &self.list[..len];
        self.list = &self.list[len + 1..];
        Some((len > 0).then_some(name))
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.groups.size_hint()
    }
}
