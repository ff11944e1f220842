//! The order in which ordinary text is likely to reach the states of a DFA that is being built.
//!
//! Weight flows from the starts along the edges, shared out as the symbols of text are. The state
//! that holds most is next: it is built if it is new, and passes its weight on. So a state that
//! many unlikely paths lead to comes as early as it should. (This is the push method for PageRank.)

/// Weights below `2^-LEVELS` are not told apart, and their states are taken breadth first.
const LEVELS: usize = 40;
/// The share of its weight that a state passes on, so that none circles for long.
const DAMPING: f64 = 0.97;

/// States, by the weight that they hold.
pub(super) struct Likelihood {
    states: Vec<Held>,
    /// For each level, the states that have entered it and how many of those were taken out again.
    levels: Vec<(Vec<usize>, usize)>,
    /// No earlier level has any left.
    current: usize,
    /// The edges that weight has flowed along, for the caller to pay for.
    pub flows: usize,
}

#[derive(Clone, Default)]
struct Held {
    weight: f64,
    /// The level in which it waits.
    level: Option<usize>,
    /// The share of each successor, once it is built.
    edges: Option<Vec<(usize, f64)>>,
}

impl Likelihood {
    pub(super) fn new() -> Self {
        Likelihood {
            states: Vec::new(),
            levels: vec![(Vec::new(), 0); LEVELS + 1],
            current: 0,
            flows: 0,
        }
    }

    /// Gives a state more weight.
    pub(super) fn add(&mut self, state: usize, weight: f64) {
        if state >= self.states.len() {
            self.states.resize(state + 1, Held::default());
        }
        let held = &mut self.states[state];
        held.weight += weight;
        let exponent = (held.weight.to_bits() >> 52) as usize;
        let level = (f64::MAX_EXP as usize).saturating_sub(exponent).min(LEVELS).max(self.current);
        let is_worth_it = level < LEVELS || held.edges.is_none();
        if is_worth_it && held.level.is_none_or(|known| level < known) {
            held.level = Some(level);
            self.levels[level].0.push(state);
        }
    }

    /// The likeliest state that is not built yet.
    pub(super) fn next(&mut self) -> Option<usize> {
        loop {
            let (states, taken) = self.levels.get_mut(self.current)?;
            let Some(&state) = states.get(*taken) else {
                self.current += 1;
                continue;
            };
            *taken += 1;
            if self.states[state].level == Some(self.current) {
                self.states[state].level = None;
                match self.states[state].edges.take() {
                    Some(edges) => self.built(state, edges),
                    None => return Some(state),
                }
            }
        }
    }

    /// Takes note of the successors of `state` and their shares, and passes its weight on.
    pub(super) fn built(&mut self, state: usize, edges: Vec<(usize, f64)>) {
        let weight = DAMPING * std::mem::take(&mut self.states[state].weight);
        self.flows += edges.len();
        self.states[state].edges = Some(Vec::new());
        for &(target, share) in &edges {
            self.add(target, weight * share);
        }
        self.states[state].edges = Some(edges);
    }
}
