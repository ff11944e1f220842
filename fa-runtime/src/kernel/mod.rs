//! Fast ways to run a DFA over bytes, one to a file.
//!
//! A kernel is plain data, or for the masks a formula. The file of the same name in
//! `fa-macros/plan/src/kernel/` says when it is used, and fills it in. Some wrap another, and the
//! expansion names the ones that it uses, so no other is linked. Every kernel stops soon after
//! reaching [`DEAD`].

mod batch;
mod by_length;
pub(crate) mod byte_set;
mod decode;
mod filter;
mod fixed;
mod forms;
mod lanes;
mod masks;
mod paths;
mod plainly;
mod shift;
mod shuffle;
mod skip;
pub mod stream;
mod stride;
mod suffix;
mod table;
mod vector;
mod wide;

pub use batch::{Ahead, Batch, BatchTable, Text};
pub use by_length::ByLength;
pub use decode::Decode;
pub use filter::{Bits, Buckets, Filter, Span};
pub use fixed::Fixed;
pub use forms::Form;
pub use lanes::Lanes;
pub use masks::{Formula, Streams, by_formula};
pub use paths::Paths;
pub use plainly::MAX_PLAIN_LEN;
pub use shift::Shift;
pub use shuffle::Shuffle;
pub use skip::Skip;
pub use stride::Stride;
pub use suffix::Suffix;
pub use table::Table;
pub(crate) use table::number;
pub use vector::{AsciiSets, ByteMap, Level, Masks, force_level};
pub use wide::Wide;

/// The state of a DFA from which nothing is accepted.
pub(crate) const DEAD: usize = 0;
/// The state in which a DFA starts, unless its language is empty.
pub(crate) const START: usize = 1;

/// A DFA over bytes.
pub trait Kernel: Sync + 'static {
    /// The state after `input`.
    fn run(&self, state: usize, input: &[u8]) -> usize;
}

/// Starts a table on a cache line, so that none of its rows straddles two.
#[derive(Debug)]
#[repr(C, align(64))]
pub struct Aligned<T: ?Sized>(pub T);
