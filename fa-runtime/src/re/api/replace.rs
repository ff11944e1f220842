//! Replacing matches. All of it needs an allocator.

use alloc::borrow::Cow;

use super::{Captures, Haystack, Match, Owned, Regex, append, as_bytes};
use crate::re::template::{Dollar, dollar};

impl Regex {
    /// The haystack with its first match replaced. Without a match, it is borrowed.
    ///
    /// `rep` is a template as for [`Captures::expand`], a closure that takes the `&Captures`, or
    /// another [`Replacer`].
    #[inline]
    pub fn replace<'h, R: Replacer>(&self, haystack: &'h Haystack, rep: R) -> Cow<'h, Haystack> {
        self.replacen(haystack, 1, rep)
    }

    /// [`replace`](Self::replace), for all matches.
    #[inline]
    pub fn replace_all<'h, R: Replacer>(
        &self,
        haystack: &'h Haystack,
        rep: R,
    ) -> Cow<'h, Haystack> {
        self.replacen(haystack, 0, rep)
    }

    /// [`replace`](Self::replace), for the first `limit` matches. A limit of 0 means all.
    pub fn replacen<'h, R: Replacer>(
        &self,
        haystack: &'h Haystack,
        limit: usize,
        mut rep: R,
    ) -> Cow<'h, Haystack> {
        if let Some(fixed) = rep.no_expansion() {
            return self.rewrite(haystack, limit, &mut |_, new| append(new, &fixed));
        }
        self.rewrite(haystack, limit, &mut |found, new| {
            if let Some(captures) = Captures::new(self.0, haystack, found.range()) {
                rep.replace_append(&captures, new);
            }
        })
    }

    /// The loop of all replacing. It is not generic, so a program has it once.
    fn rewrite<'h>(
        &self,
        haystack: &'h Haystack,
        limit: usize,
        write: &mut dyn FnMut(Match<'h>, &mut Owned),
    ) -> Cow<'h, Haystack> {
        let (mut new, mut copied) = (None, 0);
        for found in self.find_iter(haystack).take(if limit == 0 { usize::MAX } else { limit }) {
            let new = new.get_or_insert_with(|| Owned::with_capacity(haystack.len()));
            append(new, &haystack[copied..found.start()]);
            write(found, new);
            copied = found.end();
        }
        let Some(mut new) = new else { return Cow::Borrowed(haystack) };
        append(&mut new, &haystack[copied..]);
        Cow::Owned(new)
    }
}

impl Captures<'_> {
    /// Appends `replacement` to `dst`, with what a group matched in place of each `$1`, `$name` or
    /// `${name}`. A group that does not exist or took no part is empty, and `$$` is one `$`.
    ///
    /// A name without braces takes all ASCII letters, digits and `_` that follow. So `$1a` is the
    /// group called `1a`, and `${1}a` is group 1 before an `a`.
    pub fn expand(&self, replacement: &Haystack, dst: &mut Owned) {
        let mut rest = replacement;
        while let Some(at) = find_dollar(rest) {
            let (meaning, len) = dollar(as_bytes(&rest[at + 1..]));
            let group = match meaning {
                Dollar::Itself => Some(Match::new(rest, at..at + 1)),
                Dollar::Index(index) => self.get(index),
                Dollar::Name(name) => self.name(name),
            };
            append(dst, &rest[..at]);
            append(dst, group.map(Into::into).unwrap_or_default());
            rest = &rest[at + 1 + len..];
        }
        append(dst, rest);
    }
}

#[inline]
fn find_dollar(template: &Haystack) -> Option<usize> {
    as_bytes(template).iter().position(|&byte| byte == b'$')
}

/// What a match can be replaced with: a template as for [`Captures::expand`], a closure, [`NoExpand`]
/// or a type of your own.
pub trait Replacer {
    /// Appends the replacement for one match to `dst`.
    fn replace_append(&mut self, caps: &Captures<'_>, dst: &mut Owned);

    /// The replacement, if it is the same for all matches. Their groups are then not looked for.
    fn no_expansion(&mut self) -> Option<Cow<'_, Haystack>> {
        None
    }

    /// Lends this replacer to one call, so that it can be used again.
    fn by_ref(&mut self) -> ReplacerRef<'_, Self> {
        ReplacerRef(self)
    }
}

/// Implements `Replacer` for types that hold a template, each after its generic parameters.
macro_rules! templates {
    ($([$($generics:tt)*] $holder:ty),*) => {$(
        impl<$($generics)*> Replacer for $holder {
            #[inline]
            fn replace_append(&mut self, caps: &Captures<'_>, dst: &mut Owned) {
                caps.expand(&self[..], dst);
            }

            #[inline]
            fn no_expansion(&mut self) -> Option<alloc::borrow::Cow<'_, Haystack>> {
                (!as_bytes(&self[..]).contains(&b'$')).then(|| self[..].into())
            }
        }
    )*};
}

pub(in crate::re) use templates;

templates!([] &Haystack, [] Owned, [] &Owned, [] Cow<'_, Haystack>, ['a] &'a Cow<'a, Haystack>);

impl<F, T> Replacer for F
where
    F: FnMut(&Captures<'_>) -> T,
    T: AsRef<Haystack>,
{
    fn replace_append(&mut self, caps: &Captures<'_>, dst: &mut Owned) {
        append(dst, self(caps).as_ref());
    }
}

/// The borrowed replacer of [`Replacer::by_ref`].
#[derive(Debug)]
pub struct ReplacerRef<'a, R: ?Sized>(&'a mut R);

impl<R: Replacer + ?Sized> Replacer for ReplacerRef<'_, R> {
    fn replace_append(&mut self, caps: &Captures<'_>, dst: &mut Owned) {
        self.0.replace_append(caps, dst);
    }

    fn no_expansion(&mut self) -> Option<Cow<'_, Haystack>> {
        self.0.no_expansion()
    }
}

/// A replacement in which `$` means nothing special.
#[derive(Clone, Debug)]
pub struct NoExpand<'s>(pub &'s Haystack);

impl Replacer for NoExpand<'_> {
    #[inline]
    fn replace_append(&mut self, _: &Captures<'_>, dst: &mut Owned) {
        append(dst, self.0);
    }

    #[inline]
    fn no_expansion(&mut self) -> Option<Cow<'_, Haystack>> {
        Some(Cow::Borrowed(self.0))
    }
}
