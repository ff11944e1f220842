//! Finding one token with a DFA that the expansion has written out as code.
//!
//! That is the fastest way where only a few tokens are wanted. The code reads bytes, and never gives
//! any back. It leaves all else to a scan: errors, tokens that end before the DFA stops, and
//! characters that need the classifier. A debug build runs it for every token, so it has few calls.

use core::ops::Range;

use crate::kernel::Text;
use crate::tag::Tag;

/// Why the code has returned, and where.
#[derive(Clone, Copy, Debug)]
pub struct Exit(pub u32, pub usize);

impl Exit {
    /// The token has to be scanned. The numbers after this are the tags of tokens that have ended.
    pub(super) const STOP: u32 = 0;
    /// A token has ended that is skipped.
    const SKIPPED: u32 = 0x1_0000;
    /// From this on, it is to go on in a state that it has been in. So no calls pile up.
    const AGAIN: u32 = 0x1_0001;

    /// The tag of the token that has ended, unless that is skipped. `from` is where the code began.
    #[inline(always)]
    pub(super) fn token(self, text: Text<'_>, from: usize) -> Option<Tag> {
        let Exit(why, end) = self;
        match Tag::decode(why as usize) {
            Some(tag) if why < Exit::SKIPPED && is_trusted(text, from, end) => Some(tag),
            _ => None,
        }
    }
}

/// A DFA as code. The defaults are for one that is too large for that.
pub trait Direct {
    /// Whether there is such code.
    const EXISTS: bool = false;

    /// Passes over white space, or whatever else is skipped and is only ever one set of bytes.
    #[inline(always)]
    fn pass_blanks(_text: &[u8], at: usize) -> usize {
        at
    }

    /// Reads from the start of a token.
    #[inline(always)]
    fn start(_text: &[u8], at: usize) -> Exit {
        Exit(Exit::STOP, at)
    }

    /// Reads on from the state with this `index` among those that it comes back to.
    #[inline(always)]
    fn again(_index: u32, _text: &[u8], at: usize) -> Exit {
        Exit(Exit::STOP, at)
    }
}

/// What comes next in a text, after any tokens that are skipped.
pub(super) enum Next {
    Token(Tag, Range<usize>),
    End,
    /// Something that has to be scanned.
    Stop,
}

/// Reads the token after any blanks from `from` on, and tells where that has its `start`.
#[inline]
pub(super) fn read<D: Direct>(text: &[u8], from: usize, start: &mut usize) -> Exit {
    *start = D::pass_blanks(text, from);
    D::start(text, *start)
}

/// The first token from `from` on, where the code has come to `exit`.
#[inline(always)]
pub(super) fn go_on<D: Direct>(text: Text<'_>, from: usize, mut exit: Exit) -> Next {
    let mut start = from;
    loop {
        exit = match exit {
            Exit(why @ Exit::AGAIN.., at) => D::again(why - Exit::AGAIN, text.bytes, at),
            Exit(Exit::SKIPPED, at) => read::<D>(text.bytes, at, &mut start),
            _ if start == text.bytes.len() && is_trusted(text, from, start) => return Next::End,
            _ => {
                return exit
                    .token(text, from)
                    .map_or(Next::Stop, |tag| Next::Token(tag, start..exit.1));
            }
        };
    }
}

/// Whether the code was right about the bytes from `from` to `end`, and the one after them. It takes
/// each byte beyond ASCII to be part of a character.
#[inline(always)]
fn is_trusted(text: Text<'_>, from: usize, end: usize) -> bool {
    !text.unchecked || text.bytes[from.saturating_sub(1)..text.bytes.len().min(end + 1)].is_ascii()
}

/// The first place from `at` on whose byte `is_passed` does not hold for, or else the end.
#[inline(always)]
pub fn pass(text: &[u8], mut at: usize, is_passed: impl Fn(Option<&u8>) -> bool) -> usize {
    // The first test shows the compiler that the sums do not wrap.
    while at < text.len() && at + 3 < text.len() {
        if !is_passed(Some(&text[at])) {
            return at;
        } else if !is_passed(Some(&text[at + 1])) {
            return at + 1;
        } else if !is_passed(Some(&text[at + 2])) {
            return at + 2;
        } else if !is_passed(Some(&text[at + 3])) {
            return at + 3;
        }
        at += 4;
    }
    while is_passed(text.get(at)) {
        at += 1;
    }
    at
}
