//! The order of a route's steps as code.
//!
//! Steps only lead to those with a lower index. So each step that is jumped to follows a labelled
//! block with all earlier code in it, and a jump is a `break`.

use fa_core::__private::fields::{Route, Step};

/// The most steps, and the most blocks around one, which the compiler recurses on.
const MAX_STEPS: usize = 1000;
const MAX_LABELS: usize = 48;

/// Whether the code is small enough to compile in no time.
pub(super) fn is_short(route: &Route) -> bool {
    route.steps.len() <= MAX_STEPS && labels(route).len() <= MAX_LABELS
}

/// The step whose code comes right after that of `step`, unless it is jumped to from elsewhere.
pub fn sequel(step: &Step) -> Option<usize> {
    match *step {
        Step::Done | Step::Fail => None,
        Step::Save(_, next) | Step::Skip(_, next) | Step::SkipChar(next) | Step::Find(_, next) => {
            Some(next)
        }
        Step::Branch { ref arms, at_end, otherwise } => {
            arms.iter().map(|arm| arm.1).chain([at_end, otherwise]).max()
        }
    }
}

/// The steps that are jumped to, first to last.
pub fn labels(route: &Route) -> Vec<usize> {
    const JUMPED_TO: usize = 2;
    let mut ways_in = vec![0; route.start + 1];
    ways_in[route.start] = 1;
    // The code after that for `Done` makes the values, so it has to come last.
    ways_in[Route::DONE] += usize::from(route.start != Route::DONE);
    let mut labels = Vec::new();
    for index in (0..=route.start).rev() {
        let step = &route.steps[index];
        labels.extend((ways_in[index] >= JUMPED_TO).then_some(index));
        let Some(sequel) = sequel(step).filter(|_| ways_in[index] > 0) else { continue };
        ways_in[sequel] += 1;
        if let Step::Branch { ref arms, at_end, otherwise } = *step {
            let targets = arms.iter().map(|arm| arm.1).chain([at_end, otherwise]);
            targets.filter(|&next| next != sequel).for_each(|next| ways_in[next] += JUMPED_TO);
        }
    }
    labels
}
