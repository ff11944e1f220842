//! Numbering of keys in order of first sight.
//!
//! This crate runs unoptimized inside the compiler, where the standard `HashMap` and its SipHash
//! cost more than the hot loops that would use them. Where a `HashMap` does serve, it is never
//! iterated, so that every build gives the same result.

/// Numbers slices of integers: pairs of states, rows of tables.
#[derive(Debug, Default)]
pub struct Interner {
    /// An open-addressed table of ids plus one; 0 is free.
    slots: Vec<usize>,
    hashes: Vec<usize>,
    /// The keys, end to end.
    pool: Vec<usize>,
    spans: Vec<(usize, usize)>,
}

impl Interner {
    /// The number of keys.
    pub fn len(&self) -> usize {
        self.spans.len()
    }

    /// Whether there is no key.
    pub fn is_empty(&self) -> bool {
        self.spans.is_empty()
    }

    /// The key with this id.
    pub fn get(&self, id: usize) -> &[usize] {
        let (start, end) = self.spans[id];
        &self.pool[start..end]
    }

    /// All keys, end to end.
    pub fn keys(&self) -> &[usize] {
        &self.pool
    }

    /// The id of `key`, which is `self.len()` if it is new.
    pub fn intern(&mut self, key: &[usize]) -> usize {
        let mut hash = 0;
        let mut rest = key;
        while let [item, tail @ ..] = rest {
            hash = mix(hash ^ *item);
            rest = tail;
        }
        self.intern_by(key, hash, |known| known == key)
    }

    /// Like `intern`, with the caller's notion of equality.
    pub(crate) fn intern_by(
        &mut self,
        key: &[usize],
        hash: usize,
        equals: impl Fn(&[usize]) -> bool,
    ) -> usize {
        let id = self.spans.len();
        if 2 * id >= self.slots.len() {
            self.grow();
        }
        let slots = self.slots.as_slice();
        let hashes = self.hashes.as_slice();
        let mut slot = hash & (slots.len() - 1);
        while slots[slot] != 0 {
            let known = slots[slot] - 1;
            if hashes[known] == hash && equals(self.get(known)) {
                return known;
            }
            slot = (slot + 1) & (slots.len() - 1);
        }
        self.slots[slot] = id + 1;
        self.hashes.push(hash);
        self.spans.push((self.pool.len(), self.pool.len() + key.len()));
        self.pool.extend_from_slice(key);
        id
    }

    fn grow(&mut self) {
        self.slots = vec![0; (4 * self.slots.len()).max(64)];
        let slots = &mut self.slots[..];
        for (id, hash) in self.hashes.iter().enumerate() {
            let mut slot = hash & (slots.len() - 1);
            while slots[slot] != 0 {
                slot = (slot + 1) & (slots.len() - 1);
            }
            slots[slot] = id + 1;
        }
    }
}

/// Scatters the bits of `value`, by the two halves of a product with the golden ratio.
pub(crate) fn mix(value: usize) -> usize {
    let product = (value as u128 + 0x243F_6A88) * 0x9E37_79B9_7F4A_7C15;
    (product ^ (product >> 64)) as usize
}
