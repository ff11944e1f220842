//! What each state of a DFA accepts as.

use fa_core::__private::analysis::START;
use fa_core::__private::{Automaton, REJECT, State, Tag};

use super::encode;

/// The tags of a complete DFA.
pub struct Tags(Vec<Tag>);

impl Tags {
    pub fn new(dfa: &Automaton) -> Self {
        Tags([&[REJECT; START], &dfa.tags[..]].concat())
    }

    /// The number of states, the dead one included.
    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn accepts(&self, state: State) -> bool {
        self.0[state] != REJECT
    }

    /// Whether each state accepts.
    pub fn accepting(&self) -> Vec<bool> {
        self.0.iter().map(|&tag| tag != REJECT).collect()
    }

    /// The tag of `state` as the runtime's `Tag::decode` takes it.
    pub fn stored(&self, state: State) -> usize {
        self.0[state]
    }

    /// The `tags` of the runtime's `Dfa`: that of each state, in two bytes.
    pub fn encoded(&self) -> Vec<u8> {
        encode(&self.0, 2)
    }
}
