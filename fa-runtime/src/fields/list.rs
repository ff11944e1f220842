//! Where the items of an `#[each]` field go.

use super::convert::proved;

/// `Default` and `Extend`, with an error that speaks of fields.
#[diagnostic::on_unimplemented(
    message = "an `#[each]` field cannot have this type",
    label = "`{Self}` needs `Default` and `Extend<{T}>`",
    note = "it is an array, or a collection whose first argument is the item, such as `Vec<{T}>`"
)]
pub trait List<T> {
    /// No items.
    fn empty() -> Self;

    /// Adds an item after the others.
    fn add(&mut self, item: T);
}

#[diagnostic::do_not_recommend]
impl<T, C: Default + Extend<T>> List<T> for C {
    #[inline]
    fn empty() -> Self {
        Self::default()
    }

    #[inline]
    fn add(&mut self, item: T) {
        self.extend([item]);
    }
}

/// The items of an array so far. The macro has proved that there will be `N`.
#[derive(Debug)]
pub struct Items<T, const N: usize> {
    items: [Option<T>; N],
    len: usize,
}

impl<T, const N: usize> Items<T, N> {
    /// The array.
    #[inline]
    pub fn finish(self) -> [T; N] {
        self.items.map(proved)
    }
}

impl<T, const N: usize> List<T> for Items<T, N> {
    #[inline]
    fn empty() -> Self {
        Items { items: [const { None }; N], len: 0 }
    }

    #[inline]
    fn add(&mut self, item: T) {
        *proved(self.items.get_mut(self.len)) = Some(item);
        self.len += 1;
    }
}
