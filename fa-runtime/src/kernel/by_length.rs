//! The choice between two kernels by the length of the input.

use super::{DEAD, Kernel};

/// Most input that is rejected is rejected early, so the short kernel always reads so much first.
const HEAD: usize = 8;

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
        let (head, rest) = input.split_at(if input.len() < self.from { input.len() } else { HEAD });
        match self.short.run(state, head) {
            state if state == DEAD || rest.is_empty() => state,
            state => self.long.run(state, rest),
        }
    }
}
