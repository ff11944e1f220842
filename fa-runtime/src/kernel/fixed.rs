//! The fixed-width kernel: if each position has its own set of bytes, no state is needed.
//!
//! All positions are tested against their ranges at once. The loops have constant bounds, so the
//! compiler turns them into the vector instructions that every processor of the target has.

/// The first `LEN` bytes of every word, each of which lies in one of `RANGES` ranges.
#[derive(Debug)]
pub struct Fixed<const LEN: usize, const RANGES: usize> {
    /// For each range, its first byte at each position.
    pub firsts: [[u8; LEN]; RANGES],
    /// For each range, how many more bytes it has at each position.
    pub spans: [[u8; LEN]; RANGES],
}

impl<const LEN: usize, const RANGES: usize> Fixed<LEN, RANGES> {
    /// Whether the first bytes of `input` fit, and what follows them.
    #[inline]
    pub fn split<'a>(&self, input: &'a [u8]) -> (bool, &'a [u8]) {
        let Some((word, rest)) = input.split_first_chunk() else { return (false, &[]) };
        let fits = match LEN {
            16.. => self.fits::<16>(word),
            8.. => self.fits::<8>(word),
            4.. => self.fits::<4>(word),
            _ => self.fits::<1>(word),
        };
        (fits, rest)
    }

    /// Tests `word` in pieces of `N` bytes. The last piece overlaps the one before it.
    #[inline(always)]
    fn fits<const N: usize>(&self, word: &[u8; LEN]) -> bool {
        let mut misses = [0; N];
        for piece in 0..LEN.div_ceil(N) {
            let start = (piece * N).min(LEN - N);
            for (lane, miss) in misses.iter_mut().enumerate() {
                let at = start + lane;
                let outside = |range: usize| {
                    word[at]
                        .wrapping_sub(self.firsts[range][at])
                        .saturating_sub(self.spans[range][at])
                };
                *miss |= (0..RANGES).map(outside).fold(u8::MAX, u8::min);
            }
        }
        misses == [0; N]
    }
}
