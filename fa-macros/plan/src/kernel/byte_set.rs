//! Sets of bytes that vectors can search for, which several kernels share.

use fa_core::__private::analysis::Function;

use crate::tables::Dense;

/// The runtime's `ByteSet`: byte `16 * high + low` is bit `high % 8` of entry
/// `16 * (high / 8) + low`.
pub type ByteSet = [u8; 32];

/// Input from this length on repays the start of a search.
pub(super) const SEARCHED_FROM: usize = 96;

/// The bytes whose function `belongs`.
pub(super) fn byte_set(dense: &Dense, belongs: impl Fn(&Function) -> bool) -> ByteSet {
    of_bytes(
        (0..=u8::MAX).filter(|&byte| belongs(&dense.functions[dense.of_byte[usize::from(byte)]])),
    )
}

pub fn of_bytes(bytes: impl Iterator<Item = u8>) -> ByteSet {
    let mut set = [0; 32];
    for byte in bytes.map(usize::from) {
        let (high, low) = (byte / 16, byte % 16);
        set[16 * (high / 8) + low] |= 1 << (high % 8);
    }
    set
}
