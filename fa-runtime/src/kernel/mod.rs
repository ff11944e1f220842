//! Fast ways to run a DFA over bytes, one to a file.
//!
//! A kernel is plain data that the planner fills in. Some wrap another, and the expansion names
//! the ones that it uses, so no other is linked. State 0 is dead, and every kernel stops soon
//! after reaching it.

mod decode;
mod filter;
mod fixed;
mod flags;
mod lanes;
mod meet;
mod paths;
mod shift;
mod shuffle;
mod skip;
mod stride;
mod suffix;
mod table;
mod vector;
mod wide;

pub use decode::Decode;
pub(crate) use filter::scan;
pub use filter::{Buckets, Exact, Filter};
pub use fixed::Fixed;
pub(crate) use flags::flags;
pub use lanes::Lanes;
pub use meet::Meet;
pub use paths::Paths;
pub use shift::Shift;
pub use shuffle::Shuffle;
pub use skip::Skip;
pub use stride::Stride;
pub use suffix::Suffix;
pub use table::Table;
pub use vector::{ByteMap, Level, force_level};
pub use wide::Wide;

/// A DFA over bytes.
pub trait Kernel: Sync + 'static {
    /// The state after `input`.
    fn run(&self, state: usize, input: &[u8]) -> usize;
}

/// Starts a table on a cache line, so that none of its rows straddles two.
#[derive(Debug)]
#[repr(C, align(64))]
pub struct Aligned<T: ?Sized>(pub T);

/// Picks a kernel by the length of the input.
#[derive(Debug)]
pub struct ByLength<S: 'static, L: 'static> {
    /// The kernel that is quick to start.
    pub short: &'static S,
    /// The kernel that is quick once started.
    pub long: &'static L,
    /// The length from which that pays.
    pub from: usize,
}

impl<S: Kernel, L: Kernel> Kernel for ByLength<S, L> {
    #[inline(always)]
    fn run(&self, state: usize, input: &[u8]) -> usize {
        // Most input that is rejected is rejected early, so the short kernel always goes first.
        let (head, rest) = input.split_at(if input.len() < self.from { input.len() } else { 8 });
        match self.short.run(state, head) {
            state if state == 0 || rest.is_empty() => state,
            state => self.long.run(state, rest),
        }
    }
}
