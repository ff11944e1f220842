//! The stack of a backtracker: its open choices, and the saves that have been made since the first.
//!
//! It is a ring. When it is full its oldest entry is taken to stand, so a word can be of any length as
//! long as no failure reaches back that far.

const LEN: usize = 64;

/// In place of an operation: the entry is a save.
const SAVED: u32 = u32::MAX;

#[derive(Clone, Copy)]
pub(super) struct Entry {
    /// The fork or the run that has another way.
    pub op: u32,
    pub at: usize,
    /// The slot of a save, how many units a greedy run may give back, or how many symbols a lazy one may
    /// add. The fuel runs out before a count that does not fit.
    pub detail: u32,
}

pub(super) struct Trail<'a, F> {
    /// Most words need none, and do not pay for clearing them.
    entries: &'a mut Entries,
    /// The numbers of the oldest entry and of the next.
    bottom: usize,
    top: usize,
    pub has_lost_choice: bool,
    /// What gets the slot and the place of each save that stands.
    save: F,
}

pub(super) type Entries = Option<[Entry; LEN]>;

impl<'a, F: FnMut(usize, usize)> Trail<'a, F> {
    #[inline(always)]
    pub fn new(entries: &'a mut Entries, save: F) -> Self {
        Trail { entries, bottom: 0, top: 0, has_lost_choice: false, save }
    }

    #[inline(always)]
    pub fn save(&mut self, slot: usize, at: usize) {
        if self.top == self.bottom {
            (self.save)(slot, at);
        } else {
            self.push(SAVED, at, slot);
        }
    }

    #[inline(always)]
    pub fn push(&mut self, op: u32, at: usize, detail: usize) {
        if self.top.wrapping_sub(self.bottom) == LEN {
            self.drop_oldest();
        }
        let entries = match self.entries {
            Some(entries) => entries,
            None => cleared(self.entries),
        };
        entries[self.top % LEN] =
            Entry { op, at, detail: u32::try_from(detail).unwrap_or(u32::MAX) };
        self.top = self.top.wrapping_add(1);
    }

    /// Takes off the last open choice, and the saves after it.
    #[inline(always)]
    pub fn last_choice(&mut self) -> Option<Entry> {
        while self.top != self.bottom {
            self.top = self.top.wrapping_sub(1);
            let entry = self.entries.as_ref()?[self.top % LEN];
            if entry.op != SAVED {
                return Some(entry);
            }
        }
        None
    }

    /// Takes all entries to stand.
    #[inline(always)]
    pub fn settle(&mut self) {
        while self.top != self.bottom {
            self.drop_oldest();
        }
    }

    #[inline(always)]
    fn drop_oldest(&mut self) {
        match self.entries.as_ref().map(|entries| entries[self.bottom % LEN]) {
            Some(Entry { op: SAVED, at, detail }) => (self.save)(detail as usize, at),
            _ => self.has_lost_choice = true,
        }
        self.bottom = self.bottom.wrapping_add(1);
    }
}

#[inline(never)]
fn cleared(entries: &mut Entries) -> &mut [Entry; LEN] {
    entries.insert([Entry { op: 0, at: 0, detail: 0 }; LEN])
}
