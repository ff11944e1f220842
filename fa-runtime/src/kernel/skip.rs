//! The skip kernel: leave a state's loop by searching for the first byte that is not in it.
//!
//! That pays only if the loop is long. After a short one, another kernel takes over for a stretch
//! that doubles each time, so input that never rests in a loop costs next to nothing extra.

use super::byte_set::{ByteSet, skip_simply_to};
use super::{DEAD, Kernel};

/// The bounds on the stretch that the other kernel reads between two searches.
const MIN_STRETCH: usize = 4;
const MAX_STRETCH: usize = 1 << 14;

/// A DFA of which some states loop on many bytes.
#[derive(Debug)]
pub struct Skip<K: 'static> {
    /// For each state, the number of its set from 1, or 0 if it has none.
    pub set_of: &'static [u8],
    /// Sets of the bytes that leave a loop, each a `ByteSet`.
    pub exits: &'static [u8],
    /// The length of a loop that takes `inner` as long as a search and its mispredicted exit.
    pub worthwhile: usize,
    /// The kernel for the rest.
    pub inner: &'static K,
}

impl<K: Kernel> Kernel for Skip<K> {
    #[inline(never)]
    fn run(&self, mut state: usize, input: &[u8]) -> usize {
        let mut at = 0;
        let mut stretch = MIN_STRETCH;
        while at < input.len() && state != DEAD {
            let set = self.set_of.get(state).and_then(|&set| usize::from(set).checked_sub(1));
            let exits =
                set.and_then(|set| self.exits.get(set * size_of::<ByteSet>()..)?.first_chunk());
            let exit = exits.map_or(at, |exits| skip_simply_to(exits, at, input));
            stretch = if exit - at >= self.worthwhile { stretch / 4 } else { stretch * 2 };
            stretch = stretch.clamp(MIN_STRETCH, MAX_STRETCH);
            at = input.len().min(exit + stretch);
            state = self.inner.run(state, &input[exit..at]);
        }
        state
    }
}
