//! Covers the edges between two words of a set with few moves. The runtime says what those are.

/// The most turns between two words, and the fewest moves that a fill is tried in place of.
const MAX_TURNS: usize = 6;
const MIN_FILL: usize = 4;

/// Edges from one word of a set to one word of the next.
#[derive(Clone, Copy)]
pub(super) struct Move {
    pub from: usize,
    pub to: usize,
    pub sources: u64,
    pub kind: Kind,
}

#[derive(Clone, Copy)]
pub(super) enum Kind {
    /// Each source has one target, so many bits further around the word.
    Turn(u32),
    /// Each has all these targets.
    Jump(u64),
    /// Each has those of these targets that are above it.
    FillUp(u64),
    /// Each has those that are below it.
    FillDown(u64),
}

impl Move {
    /// Those of its sources that have a target in `word`.
    pub(super) fn sources_of(&self, word: u64) -> u64 {
        let leading = match self.kind {
            Kind::Turn(distance) => word.rotate_right(distance),
            Kind::Jump(targets) if word & targets == 0 => 0,
            Kind::Jump(_) => u64::MAX,
            Kind::FillUp(targets) => {
                u64::MAX.checked_shr((word & targets).leading_zeros() + 1).unwrap_or(0)
            }
            Kind::FillDown(targets) => {
                u64::MAX.checked_shl((word & targets).trailing_zeros() + 1).unwrap_or(0)
            }
        };
        leading & self.sources
    }

    pub(super) fn reversed(&self) -> Self {
        let (sources, kind) = self.kind.reversed(self.sources);
        Move { from: self.to, to: self.from, sources, kind }
    }
}

impl Kind {
    /// The sources and the kind of the move that takes the same edges backwards.
    pub(super) fn reversed(self, sources: u64) -> (u64, Kind) {
        match self {
            Kind::Turn(distance) => {
                (sources.rotate_left(distance), Kind::Turn((64 - distance) % 64))
            }
            Kind::Jump(targets) => (targets, Kind::Jump(sources)),
            Kind::FillUp(targets) => (targets, Kind::FillDown(sources)),
            Kind::FillDown(targets) => (targets, Kind::FillUp(sources)),
        }
    }

    /// Its number in the runtime's tables, and its distance or its targets.
    pub(super) fn code_and_argument(self) -> (u32, u64) {
        match self {
            Kind::Turn(distance) => (0, distance.into()),
            Kind::Jump(targets) => (1, targets),
            Kind::FillUp(targets) => (2, targets),
            Kind::FillDown(targets) => (3, targets),
        }
    }
}

/// The edges from one bit into one word.
#[derive(Clone, Copy)]
pub(super) struct Fan {
    pub source: usize,
    pub word: usize,
    targets: u64,
}

/// Adds the fans of `source`.
pub(super) fn fan_out(source: usize, targets: impl Iterator<Item = usize>, fans: &mut Vec<Fan>) {
    let mut targets: Vec<usize> = targets.collect();
    targets.sort_unstable();
    for bits in targets.chunk_by(|a, b| a / 64 == b / 64) {
        let targets = bits.iter().fold(0, |all, bit| all | 1 << (bit % 64));
        fans.push(Fan { source, word: bits[0] / 64, targets });
    }
}

/// Few moves for `fans`, which are all between the same two words.
pub(super) fn cover(fans: &[Fan]) -> Vec<Move> {
    let plain = turns_and_jumps(fans);
    if plain.len() < MIN_FILL {
        return plain;
    }
    let above = |fan: &Fan| (u64::MAX << 1) << (fan.source % 64);
    let targets =
        fans.iter().map(|fan| fan.targets & above(fan)).max_by_key(|all| all.count_ones());
    let targets = targets.unwrap_or(0);
    let mut sources = 0;
    let mut rest = fans.to_vec();
    for fan in &mut rest {
        let filled = targets & above(fan);
        if fan.targets & filled == filled {
            fan.targets ^= filled;
            sources |= 1 << (fan.source % 64);
        }
    }
    let mut filled = turns_and_jumps(&rest);
    filled.push(Move { sources, kind: Kind::FillUp(targets), ..plain[0] });
    if filled.len() < plain.len() { filled } else { plain }
}

/// Turns for the commonest distances, as many as pay, and jumps for the rest.
fn turns_and_jumps(fans: &[Fan]) -> Vec<Move> {
    let between =
        |sources, kind| Move { from: fans[0].source / 64, to: fans[0].word, sources, kind };
    let mut rest = fans.to_vec();
    let mut turns = Vec::new();
    let mut best: Option<Vec<Move>> = None;
    loop {
        let jumps = jumps(&rest)
            .into_iter()
            .map(|(sources, targets)| between(sources, Kind::Jump(targets)));
        // A turn is cheaper than a jump.
        if best.as_ref().is_none_or(|best| turns.len() + jumps.len() <= best.len()) {
            best = Some(turns.iter().copied().chain(jumps).collect());
        }
        let may_gain = best.as_ref().is_some_and(|best| turns.len() < best.len().min(MAX_TURNS));
        if !may_gain {
            return best.unwrap_or_default();
        }
        let distance = commonest_distance(&rest);
        let mut sources = 0;
        for fan in &mut rest {
            let source: u64 = 1 << (fan.source % 64);
            if fan.targets & source.rotate_left(distance) != 0 {
                fan.targets ^= source.rotate_left(distance);
                sources |= source;
            }
        }
        turns.push(between(sources, Kind::Turn(distance)));
    }
}

/// The sources and the targets of a jump for each distinct set of targets.
fn jumps(fans: &[Fan]) -> Vec<(u64, u64)> {
    let mut jumps: Vec<(u64, u64)> = Vec::new();
    for fan in fans.iter().filter(|fan| fan.targets != 0) {
        let source = 1 << (fan.source % 64);
        match jumps.iter_mut().rfind(|(_, targets)| *targets == fan.targets) {
            Some((sources, _)) => *sources |= source,
            None => jumps.push((source, fan.targets)),
        }
    }
    jumps
}

fn commonest_distance(fans: &[Fan]) -> u32 {
    let mut counts = [0; 64];
    let mut best = 0;
    for fan in fans {
        let mut distances = fan.targets.rotate_right(fan.source as u32 % 64);
        while distances != 0 {
            let distance = distances.trailing_zeros() as usize;
            counts[distance] += 1;
            if counts[distance] > counts[best] {
                best = distance;
            }
            distances &= distances - 1;
        }
    }
    best as u32
}
