//! The copies of counted repetitions, and which of them make others redundant.
//!
//! In `x{2,9}`, a place in the third copy of `x` can do all that the same place in the fourth can,
//! as it has more turns left. So a thread there that is also preferred leaves the other nothing
//! to win. Dropping such threads takes `(?:[a-z]{1,20} ?){1,50}` from exponentially many subsets
//! to one for each position.

use std::ops::Range;

/// How many repetitions around one place are compared, from the innermost.
const DEPTH: usize = 3;

/// A repetition with a maximum, as it was wired.
pub(super) struct Count {
    /// The numbers of its reads. Each copy has equally many.
    pub reads: Range<usize>,
    pub copies: usize,
    /// The first copy after which it may end.
    pub first_exit: usize,
}

/// A read, as a copy of another.
#[derive(Clone, Copy, Debug)]
pub(super) struct CopyOf {
    /// The same read in the first copies after which its repetitions may end.
    pub original: usize,
    /// How many copies later it is in each of them.
    later: [usize; DEPTH],
}

impl CopyOf {
    /// That of each of so many `reads`. Inner `counts` come before those around them.
    pub(super) fn all(reads: usize, counts: &[Count]) -> Vec<Self> {
        let mut all: Vec<Self> =
            (0..reads).map(|original| CopyOf { original, later: [0; DEPTH] }).collect();
        let mut depths = vec![0; reads];
        for count in counts {
            let period = count.reads.len() / count.copies;
            for read in count.reads.clone() {
                if depths[read] < DEPTH {
                    let later =
                        ((read - count.reads.start) / period).saturating_sub(count.first_exit);
                    all[read].original -= later * period;
                    all[read].later[depths[read]] = later;
                    depths[read] += 1;
                }
            }
        }
        all
    }

    /// Whether all that can follow `other`, which has the same original, can follow this.
    pub(super) fn covers(&self, other: &Self) -> bool {
        let ([a, b, c], [x, y, z]) = (self.later, other.later);
        a <= x && b <= y && c <= z
    }
}
