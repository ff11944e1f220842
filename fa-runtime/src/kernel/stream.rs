//! The operations of a formula that move a bit, so that each leaves a *carry* for the next block.

/// The places `BY` bytes after those of `places`.
#[inline(always)]
pub fn shift<const BY: u32>(places: u64, carry: &mut u64) -> u64 {
    places << BY | core::mem::replace(carry, places >> (u64::BITS - BY))
}

/// The sum, which carries each place past its run of bytes in `set`. No two places may meet.
#[inline(always)]
pub fn scan(places: u64, set: u64, carry: &mut u64) -> u64 {
    let (sum, goes_on) = (places | *carry).overflowing_add(set);
    *carry = goes_on.into();
    sum
}

/// The places that any number of laps of `LEN` bytes lead to, given where one can end. Each round
/// doubles the length of what counts as a lap.
#[inline(always)]
pub fn laps<const LEN: u32>(places: u64, mut ends: u64, carry: &mut u64) -> u64 {
    let mut places = places | *carry & ends;
    let mut len = LEN;
    while len < u64::BITS {
        places |= places << len & ends;
        ends &= ends << len;
        len *= 2;
    }
    *carry = places >> (u64::BITS - LEN);
    places
}
