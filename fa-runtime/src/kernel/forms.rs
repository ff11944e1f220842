//! The forms kernel, for a few long forms, each of which ends in a run of one set: keys, digests.
//!
//! The expansion tries the forms in turn. The length or the head rules out all but one, so only one
//! run is read. That takes 16 bytes at a time, by the range tests of the fixed-width kernel.

use core::array;
use core::ops::RangeInclusive;

use super::Fixed;

/// The bytes of a run that are tested at once.
const PIECE: usize = 16;

/// The words that have a head of `LEN` bytes, and then only bytes of one set.
#[derive(Debug)]
pub struct Form<const LEN: usize, const HEAD_RANGES: usize, const RUN_RANGES: usize> {
    /// How many bytes a word has.
    pub lengths: RangeInclusive<usize>,
    /// The set at each position of the head.
    pub head: Fixed<LEN, HEAD_RANGES>,
    /// The set of the run, at each position of a piece.
    pub run: Fixed<PIECE, RUN_RANGES>,
}

impl<const LEN: usize, const HEAD_RANGES: usize, const RUN_RANGES: usize>
    Form<LEN, HEAD_RANGES, RUN_RANGES>
{
    /// Whether `input` has this form.
    #[inline]
    pub fn accepts(&self, input: &[u8]) -> bool {
        self.lengths.contains(&input.len()) && {
            let (fits, run) = self.head.split(input);
            fits && self.is_run(run)
        }
    }

    #[inline]
    fn is_run(&self, run: &[u8]) -> bool {
        let fits = |piece: &[u8]| self.run.split(piece).0;
        match run.len() {
            0 => true,
            len @ ..PIECE => fits(&array::from_fn::<_, PIECE, _>(|at| run[at.min(len - 1)])),
            // The last piece overlaps the one before it.
            len => run[..len - 1].chunks_exact(PIECE).all(fits) && fits(&run[len - PIECE..]),
        }
    }
}
