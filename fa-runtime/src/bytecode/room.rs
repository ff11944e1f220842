//! The memory of the simulation, which is on the stack. Only this depends on the size of a pattern.

/// What is given words and carries.
pub(super) type Job<'a> = dyn FnMut(&mut [u64], &mut [u16]) + 'a;

/// Lends `job` so many zeros of each type.
#[inline(never)]
pub fn room<const WORDS: usize, const CARRIES: usize>(job: &mut Job<'_>) {
    job(&mut [0; WORDS], &mut [0; CARRIES]);
}

/// What is left of that memory.
pub(crate) struct Room<'a> {
    words: &'a mut [u64],
    carries: &'a mut [u16],
}

impl<'a> Room<'a> {
    /// Lends all of it to `job`, and clears it again.
    pub(crate) fn lend<T>(&mut self, job: impl FnOnce(Room<'_>) -> T) -> T {
        let outcome = job(Room { words: self.words, carries: self.carries });
        self.words.fill(0);
        self.carries.fill(0);
        outcome
    }

    pub(crate) fn words(&mut self, count: usize) -> &'a mut [u64] {
        let taken;
        (taken, self.words) = core::mem::take(&mut self.words).split_at_mut(count);
        taken
    }

    pub(super) fn carries(&mut self, count: usize) -> &'a mut [u16] {
        let taken;
        (taken, self.carries) = core::mem::take(&mut self.carries).split_at_mut(count);
        taken
    }

    pub(super) fn all_carries(self) -> &'a mut [u16] {
        self.carries
    }
}

impl super::Bytecode {
    /// Calls `job` once, with room for a bit for each operation, and for a `Block` with a `Reach`, or
    /// for `LiveBlocks`. If the longest path is wanted, the last can have a `Reach` too.
    pub(crate) fn with_room(&self, mut job: impl FnMut(Room<'_>)) {
        (self.room)(&mut |words, carries| job(Room { words, carries }));
    }
}
