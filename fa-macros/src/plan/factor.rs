//! The bytes that words can have at their start or their end, and the filter that best finds them.

use fa_core::__private::{self as core, Automaton, Class, Classes, State, sort_by_key};

use crate::tables::Columns;

/// The longest window: a filter looks no further.
const MAX_LEN: usize = 16;
/// Past so many paths of one length, those that are in the same state are merged.
const MAX_PATHS: usize = 64;

/// One of the runtime's filters. The fields are described there.
pub enum Filter {
    Exact { offsets: Vec<u8>, bytes: Vec<u8> },
    Buckets { offsets: Vec<u8>, nibbles: Vec<[u8; 32]> },
}

impl Filter {
    /// In cycles for each byte.
    pub(super) fn cost(&self) -> f64 {
        match self {
            Filter::Exact { offsets, .. } => 0.04 + 0.015 * offsets.len() as f64,
            Filter::Buckets { offsets, .. } => 0.04 + 0.05 * offsets.len() as f64,
        }
    }
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct ByteSet([u128; 2]);

impl ByteSet {
    fn range(low: u8, high: u8) -> Self {
        let below = |end: u32| {
            [!u128::MAX.unbounded_shl(end), !u128::MAX.unbounded_shl(end.saturating_sub(128))]
        };
        let (outer, inner) = (below(u32::from(high) + 1), below(low.into()));
        ByteSet([outer[0] & !inner[0], outer[1] & !inner[1]])
    }

    fn iter(self) -> impl Iterator<Item = usize> {
        let [mut low, mut high] = self.0;
        std::iter::from_fn(move || {
            let (half, base) = if low != 0 { (&mut low, 0) } else { (&mut high, 128) };
            let byte = (*half != 0).then(|| base + half.trailing_zeros() as usize)?;
            *half &= *half - 1;
            Some(byte)
        })
    }

    /// How likely a byte of text is to be in the set. Text that is searched for other scripts
    /// alone is taken to be in them.
    fn frequency(self) -> f64 {
        let weight = if self.0[0] == 0 { 1.0 } else { 0.05 };
        let each =
            |byte| if byte < 0x80 { frequency(byte as u8) } else { weight * frequency(byte as u8) };
        self.iter().map(each).sum::<f64>().min(1.0)
    }
}

/// A rough guess at how often a byte occurs in prose, code and logs.
fn frequency(byte: u8) -> f64 {
    match byte {
        b' ' => 0.15,
        b'e' | b't' | b'a' | b'o' => 0.07,
        b'i' | b'n' | b's' | b'r' | b'h' => 0.05,
        b'j' | b'q' | b'x' | b'z' => 0.002,
        b'k' | b'v' | b'b' | b'p' | b'f' => 0.01,
        b'a'..=b'z' | b'\n' | b'.' | b'0'..=b'2' | 0 => 0.02,
        b'3'..=b'9' | b',' | b'-' | b':' | b'/' | b'"' | b'\'' | b'I' => 0.008,
        b'A'..=b'Z' | b'(' | b')' | b'_' | b'=' | b'\t' | b'\r' => 0.003,
        0x80..=0x8F | 0xB0..=0xBF => 0.015,
        0x90..=0xAF => 0.004,
        0xC2..=0xEF => 0.2,
        _ => 0.001,
    }
}

/// A set of bytes for each position.
type Path = Vec<ByteSet>;

fn widen(path: &mut Path, other: &[ByteSet]) {
    path.resize(other.len(), ByteSet::default());
    for (set, more) in path.iter_mut().zip(other) {
        *set = ByteSet([set.0[0] | more.0[0], set.0[1] | more.0[1]]);
    }
}

/// For each class, a path for each width of its characters. It may allow more than they have.
pub(super) struct Spellings(Vec<[Path; 4]>);

impl Spellings {
    pub(super) fn new(classes: &Classes, columns: &Columns) -> Self {
        let spell = |class| {
            let (set, mut paths) = (classes.members(class), <[Path; 4]>::default());
            let sequences = match columns.decodes() {
                true => set.utf8_sequences(),
                false => {
                    set.ranges().iter().map(|&(low, high)| vec![(low as u8, high as u8)]).collect()
                }
            };
            for sequence in sequences {
                let path: Path =
                    sequence.iter().map(|&(low, high)| ByteSet::range(low, high)).collect();
                widen(&mut paths[path.len() - 1], &path);
            }
            paths
        };
        Spellings((0..classes.len()).map(spell).collect())
    }

    /// The paths of several classes together.
    fn of(&self, classes: &[Class]) -> [Path; 4] {
        let mut paths = <[Path; 4]>::default();
        for path in classes.iter().flat_map(|&class| &self.0[class]).filter(|path| !path.is_empty())
        {
            widen(&mut paths[path.len() - 1], path);
        }
        paths
    }
}

/// Paths of one length, of which every word has one at some known place.
pub(super) struct Window(Vec<Path>);

impl Window {
    /// The first bytes of the words of an automaton that does not accept the empty word.
    pub(super) fn after_start(automaton: &Automaton, spellings: &Spellings) -> Self {
        Self::explore(automaton, spellings, false)
    }

    /// Their last bytes.
    pub(super) fn before_end(automaton: &Automaton, spellings: &Spellings) -> Self {
        let mut window = Self::explore(&core::reverse(automaton), spellings, true);
        window.0.iter_mut().for_each(|path| path.reverse());
        window
    }

    /// Extends the shortest paths until one can end, or they are too long or too many.
    fn explore(automaton: &Automaton, spellings: &Spellings, backwards: bool) -> Self {
        let mut by_len: Vec<Vec<(State, Path)>> = vec![Vec::new(); MAX_LEN + 4];
        by_len[0] = automaton.starts.iter().map(|&start| (start, Path::new())).collect();
        let mut len = 0;
        while len < MAX_LEN && !by_len[len].iter().any(|path| automaton.accepts(path.0)) {
            if by_len[len].len() > MAX_PATHS {
                sort_by_key(&mut by_len[len], |path| path.0);
                by_len[len].dedup_by(|next, kept| {
                    let same = next.0 == kept.0;
                    if same {
                        widen(&mut kept.1, &next.1);
                    }
                    same
                });
            }
            if len > 0 && by_len[len].len() > 2 * MAX_PATHS {
                break;
            }
            for (state, path) in std::mem::take(&mut by_len[len]) {
                for (target, classes) in automaton.arrows(state) {
                    for mut step in
                        spellings.of(&classes).into_iter().filter(|step| !step.is_empty())
                    {
                        if backwards {
                            step.reverse();
                        }
                        by_len[len + step.len()].push((target, [&path[..], &step].concat()));
                    }
                }
            }
            len += 1;
        }
        let mut paths: Vec<Path> =
            by_len[len..].iter().flatten().map(|(_, path)| path[..len].to_vec()).collect();
        // Paths that begin alike are to share a bucket.
        for offset in (0..len).rev() {
            sort_by_key(&mut paths, |path| path[offset].iter().next().unwrap_or_default());
        }
        paths.dedup();
        Window(paths)
    }

    pub(super) fn len(&self) -> usize {
        self.0[0].len()
    }

    /// The cheapest filter for the window, and the share of positions that it is guessed to pass.
    pub(super) fn filter(&self) -> (Filter, f64) {
        let mut buckets = vec![Path::new(); self.0.len().min(8)];
        for (index, path) in self.0.iter().enumerate() {
            let bucket = index * buckets.len() / self.0.len();
            widen(&mut buckets[bucket], path);
        }
        let frequencies: Vec<Vec<f64>> =
            buckets.iter().map(|path| path.iter().map(|set| set.frequency()).collect()).collect();
        let byte_at = |offset: usize| {
            let (set, mut bytes) = (buckets[0][offset], buckets[0][offset].iter());
            bytes.next().filter(|_| {
                bytes.next().is_none() && buckets.iter().all(|path| path[offset] == set)
            })
        };
        let mut choices = Vec::new();
        for (offsets, rate) in probes(
            (0..self.len()).filter(|&offset| byte_at(offset).is_some()).collect(),
            &frequencies,
        ) {
            let bytes =
                offsets.iter().filter_map(|&offset| Some(byte_at(offset.into())? as u8)).collect();
            choices.push((Filter::Exact { offsets, bytes }, rate));
        }
        for (offsets, rate) in probes((0..self.len()).collect(), &frequencies) {
            let nibbles = offsets.iter().map(|&offset| nibbles(&buckets, offset.into())).collect();
            choices.push((Filter::Buckets { offsets, nibbles }, rate));
        }
        // Real text is far less random than the guess, so a pass is weighed heavily.
        let total = |(filter, rate): &(Filter, f64)| filter.cost() + 400.0 * rate;
        let best =
            (0..choices.len()).min_by(|&a, &b| total(&choices[a]).total_cmp(&total(&choices[b])));
        choices.swap_remove(best.unwrap_or_default())
    }
}

/// The best one, two, three and four of `offsets`, picked greedily, each with its rate of passes.
fn probes(mut offsets: Vec<usize>, frequencies: &[Vec<f64>]) -> Vec<(Vec<u8>, f64)> {
    let (mut chosen, mut found) = (Vec::new(), Vec::new());
    let mut rates = vec![1.0; frequencies.len()];
    while chosen.len() < 4 {
        // Neighbouring bytes go together more often than chance has it.
        let with = |offset: usize| -> Vec<f64> {
            let bias = if chosen.iter().any(|&other: &u8| offset.abs_diff(other.into()) == 1) {
                2.0
            } else {
                1.0
            };
            rates
                .iter()
                .zip(frequencies)
                .map(|(rate, each)| rate * (bias * each[offset]).min(1.0))
                .collect()
        };
        let options = offsets.iter().map(|&offset| (with(offset).iter().sum::<f64>(), offset));
        let Some((rate, offset)) = options.min_by(|a, b| a.0.total_cmp(&b.0)) else { break };
        rates = with(offset);
        offsets.retain(|&other| other != offset);
        chosen.push(offset as u8);
        found.push((chosen.clone(), rate.min(1.0)));
    }
    found
}

fn nibbles(buckets: &[Path], offset: usize) -> [u8; 32] {
    let mut nibbles = [0; 32];
    for (bucket, path) in buckets.iter().enumerate() {
        for byte in path[offset].iter() {
            nibbles[byte % 16] |= 1 << bucket;
            nibbles[16 + byte / 16] |= 1 << bucket;
        }
    }
    nibbles
}
