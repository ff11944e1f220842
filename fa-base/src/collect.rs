//! `collect` as a plain loop.
//!
//! Every user compiles the macro's crates. For each new type of iterator, `collect` makes the
//! compiler generate about twenty functions, and the loop about six.

/// The ways to a `Vec`, for every iterator.
pub trait CollectVec: Iterator + Sized {
    /// All items, in order.
    fn collect_vec(self) -> Vec<Self::Item> {
        let mut items = Vec::new();
        for item in self {
            items.push(item);
        }
        items
    }

    /// All values, or else the first error.
    fn try_collect_vec<T, E>(self) -> Result<Vec<T>, E>
    where
        Self: Iterator<Item = Result<T, E>>,
    {
        let mut values = Vec::new();
        for item in self {
            values.push(item?);
        }
        Ok(values)
    }
}

impl<I: Iterator> CollectVec for I {}
