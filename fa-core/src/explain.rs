//! The way from an NFA to its minimal DFA, worked as a textbook works it.
//!
//! Everything here is plain text. Whoever shows it escapes it.

use crate::alphabet::Alphabet;
use crate::automaton::{self, Acceptance, Automaton, Class, Closure, EPSILON, State, Subsets};
use crate::classes::Classes;
use crate::diagram::Diagram;
use crate::intern::Interner;
use crate::limits::Budget;

/// The most rows, and the most columns of symbols, that a table shows.
const MAX_ROWS: usize = 40;
const MAX_COLUMNS: usize = 12;
/// The most states of an NFA, and the most subsets, for which the steps are worked.
const MAX_WORKED: usize = 256;
/// The most work that goes into removing ε-edges, and into the subset construction.
const EPSILON_STEPS: usize = 1_000_000;
const SUBSET_STEPS: usize = 3_000_000;

/// What is to be explained.
#[derive(Clone, Copy, Debug)]
pub struct Subject<'a> {
    /// The alphabet.
    pub alphabet: &'a Alphabet,
    /// The classes that both automata read.
    pub classes: &'a Classes,
    /// The NFA, which may have ε-edges.
    pub nfa: &'a Automaton,
    /// Whether words are subtracted from those of the NFA.
    pub is_partial: bool,
    /// The names of its states, or none to number them.
    pub names: &'a [String],
    /// In a lexer, the name for each tag from 1.
    pub tokens: &'a [String],
    /// The minimal DFA, if there is one.
    pub minimal: Option<&'a Automaton>,
}

/// The worked construction, and the exports of its result.
#[derive(Clone, Debug)]
pub struct Explanation {
    /// The steps.
    pub sections: Vec<Section>,
    /// The minimal DFA, or else the NFA, for Graphviz.
    pub dot: String,
    /// The same for Mermaid.
    pub mermaid: String,
}

/// One step.
#[derive(Clone, Debug, Default)]
pub struct Section {
    /// Its heading.
    pub title: &'static str,
    /// How to read it.
    pub lead: &'static str,
    /// A drawing in SVG, on one line.
    pub drawing: Option<String>,
    /// Its table.
    pub grid: Option<Grid>,
    /// What the drawing or the table leaves out.
    pub notes: Vec<String>,
}

/// A table of text.
#[derive(Clone, Debug)]
pub struct Grid {
    /// The heading of each column.
    pub header: Vec<String>,
    /// The rows.
    pub rows: Vec<Vec<String>>,
}

impl Explanation {
    /// Works the construction, as far as it is small enough to read.
    pub fn new(subject: &Subject<'_>) -> Self {
        let ordered = subject.names.is_empty().then(|| automaton::in_reading_order(subject.nfa));
        let nfa = ordered.as_ref().unwrap_or(subject.nfa);
        let subject = &Subject { nfa, ..*subject };
        let name =
            |state: State| subject.names.get(state).cloned().unwrap_or_else(|| format!("q{state}"));
        let lead = "→ marks a start state, and ∗ an accepting one.";
        let mut first = subject.table("The NFA", lead, nfa, &name, &|targets| set(targets, &name));
        subject.draw(&mut first, nfa, &name);
        if subject.is_partial {
            first.notes.push(
                "The words that the definition subtracts from these are not shown.".to_owned(),
            );
        }
        let mut sections = vec![first];
        let mut merged = None;
        if nfa.len() > MAX_WORKED {
            sections[0].notes.push(format!(
                "With more than {MAX_WORKED} states, the steps from here are left out."
            ));
        } else if !subject.is_partial {
            merged = subject.work(&name, &mut sections);
        }
        let number = |state: State| (state + 1).to_string();
        sections.push(subject.result(&number, merged));

        let (result, name): (_, &dyn Fn(State) -> String) =
            subject.minimal.map_or((nfa, &name), |dfa| (dfa, &number));
        let dot = subject.diagram(result, name, 5000, 20_000).dot();
        // Mermaid refuses more than 500 edges.
        Explanation { sections, dot, mermaid: subject.diagram(result, name, 100, 350).mermaid() }
    }
}

type Namer<'a> = &'a dyn Fn(State) -> String;

/// `{p, q}`, or `∅`.
fn set(states: &[State], name: Namer<'_>) -> String {
    const SHOWN: usize = 24;
    let mut states = states.to_vec();
    states.sort_unstable();
    let mut names: Vec<String> = states.iter().take(SHOWN).map(|&state| name(state)).collect();
    names.extend((states.len() > SHOWN).then(|| "…".to_owned()));
    if names.is_empty() { "∅".to_owned() } else { format!("{{{}}}", names.join(", ")) }
}

/// The one target of a DFA, or `∅`.
fn single(targets: &[State], name: Namer<'_>) -> String {
    targets.first().map_or("∅".to_owned(), |&target| name(target))
}

impl Section {
    fn with_grid(
        title: &'static str,
        lead: &'static str,
        header: Vec<String>,
        total: usize,
        row: impl FnMut(usize) -> Vec<String>,
    ) -> Self {
        let grid = Some(Grid { header, rows: (0..total.min(MAX_ROWS)).map(row).collect() });
        let cut = (total > MAX_ROWS)
            .then(|| format!("The table is a summary: the first {MAX_ROWS} of {total} rows."));
        Section { title, lead, grid, notes: cut.into_iter().collect(), ..Section::default() }
    }

    /// Adds a column at the right.
    fn add_column(&mut self, heading: &str, cell: impl Fn(usize) -> String) {
        if let Some(Grid { header, rows }) = &mut self.grid {
            header.push(heading.to_owned());
            rows.iter_mut().enumerate().for_each(|(index, row)| row.push(cell(index)));
        }
    }
}

impl Subject<'_> {
    /// The transition table of an automaton, without the columns that have no edge.
    fn table(
        &self,
        title: &'static str,
        lead: &'static str,
        automaton: &Automaton,
        name: Namer<'_>,
        cell: &dyn Fn(&[State]) -> String,
    ) -> Section {
        let mut is_read = vec![false; automaton.classes + 1];
        automaton
            .transitions()
            .for_each(|(_, class, _)| is_read[class.min(automaton.classes)] = true);
        let read: Vec<Class> = (0..automaton.classes).filter(|&class| is_read[class]).collect();
        let epsilon = is_read[automaton.classes].then_some(EPSILON);
        let shown: Vec<Class> = read.iter().copied().take(MAX_COLUMNS).chain(epsilon).collect();
        let label = |&class: &Class| match class {
            EPSILON => "ε".to_owned(),
            _ => self.alphabet.label(self.classes.members(class)),
        };
        let header = [String::new(), "state".to_owned()]
            .into_iter()
            .chain(shown.iter().map(label))
            .collect();
        let mut section = Section::with_grid(title, lead, header, automaton.len(), |state| {
            let marks = [
                automaton.starts.contains(&state).then_some("→"),
                automaton.accepts(state).then_some("∗"),
            ];
            let targets = |&class: &Class| {
                cell(&automaton.edges_on(state, class).iter().map(|e| e.target).collect::<Vec<_>>())
            };
            let marks = marks.into_iter().flatten().collect::<Vec<_>>().join(" ");
            [marks, name(state)].into_iter().chain(shown.iter().map(targets)).collect()
        });
        if !self.tokens.is_empty() {
            section.add_column("token", |state| self.token(automaton, state).unwrap_or_default());
        }
        if read.len() > MAX_COLUMNS {
            section.notes.push(format!(
                "The table is a summary: the first {MAX_COLUMNS} of {} symbol classes.",
                read.len()
            ));
        }
        section
    }

    fn token(&self, automaton: &Automaton, state: State) -> Option<String> {
        self.tokens.get(automaton.tags[state].checked_sub(1)?).cloned()
    }

    fn diagram(
        &self,
        automaton: &Automaton,
        name: Namer<'_>,
        max_states: usize,
        max_edges: usize,
    ) -> Diagram {
        let name = |state| match self.token(automaton, state) {
            Some(token) => format!("{} {token}", name(state)),
            None => name(state),
        };
        Diagram::new(automaton, self.classes, self.alphabet, &name, max_states, max_edges)
    }

    #[cfg(feature = "__diagrams")]
    fn draw(&self, section: &mut Section, automaton: &Automaton, name: Namer<'_>) {
        let diagram = self.diagram(automaton, name, 24, 56);
        section.drawing = (!automaton.is_empty()).then(|| diagram.svg(section.title));
        section.notes.extend(diagram.note.map(|note| format!("The drawing is a {note}.")));
    }

    #[cfg(not(feature = "__diagrams"))]
    fn draw(&self, _: &mut Section, _: &Automaton, _: Namer<'_>) {}

    /// Adds the steps between the NFA and the minimal DFA. Gives, for each state of the latter,
    /// the subsets that it merges.
    fn work(&self, name: Namer<'_>, sections: &mut Vec<Section>) -> Option<Vec<String>> {
        let budget = &mut Budget::default();
        let free = budget
            .attempt(EPSILON_STEPS, |budget| automaton::remove_epsilon(self.nfa, budget))
            .ok()??;
        if self.nfa.transitions().any(|(_, class, _)| class == EPSILON) {
            let mut closure = Closure::new(self.nfa);
            let header = ["state", "ε-closure"].map(String::from).into();
            let lead = "The states that each can reach without reading.";
            sections.push(Section::with_grid("ε-closures", lead, header, free.len(), |q| {
                vec![name(q), set(closure.of(q), name)]
            }));
            let lead = "Each state takes over the edges and the acceptance of its closure.";
            sections
                .push(self.table("Without ε", lead, &free, name, &|targets| set(targets, name)));
        }

        let title = "The subset construction";
        let lead = "Each row is a set of states that the NFA can be in. Only the sets that some \
                    word reaches are built.";
        let mut subsets = Subsets::new(&free);
        let dfa = budget.attempt(SUBSET_STEPS, |budget| {
            automaton::determinize(&mut subsets, Acceptance::default(), MAX_WORKED, budget)
        });
        let Some(dfa) = dfa.ok()? else {
            let notes = vec![format!(
                "There are more than {MAX_WORKED} subsets, so this step and the next are left out."
            )];
            sections.push(Section { title, lead, notes, ..Section::default() });
            return None;
        };
        let subset = |state: State| set(subsets.members(state), name);
        let mut section =
            self.table(title, lead, &dfa, &subset, &|targets| single(targets, &subset));

        // Sets of sets are hard to read, so larger subsets get letters.
        let is_dfa = (0..dfa.len()).all(|state| subsets.members(state).len() == 1);
        let short =
            |state: State| if is_dfa { name(subsets.members(state)[0]) } else { letters(state) };
        if !is_dfa {
            section.add_column("called", letters);
        }
        sections.push(section);

        let alive = automaton::coreachable(&dfa);
        let mut live: Vec<State> = (0..dfa.len()).filter(|&state| alive[state]).collect();
        if is_dfa {
            live.sort_by_key(|&state| subsets.members(state)[0]);
        }
        let show = |block: &Vec<State>| {
            set(&(0..block.len()).collect::<Vec<_>>(), &|index| short(block[index]))
        };
        let rounds = refine(&dfa, &live);
        let lead = "Round 0 parts the states by what they accept. Each further round splits a block whose \
                    states go to different blocks on some symbol, until none does.";
        let row = |round: usize| {
            vec![round.to_string(), rounds[round].iter().map(show).collect::<Vec<_>>().join(" ")]
        };
        let mut section = Section::with_grid(
            "Partition refinement",
            lead,
            ["round", "blocks"].map(String::from).into(),
            rounds.len(),
            row,
        );
        let dead: Vec<State> = (0..dfa.len()).filter(|&state| !alive[state]).collect();
        section.notes.extend((!dead.is_empty()).then(|| {
            format!(
                "Nothing is accepted from {}, which is left out as the dead state.",
                show(&dead)
            )
        }));
        sections.push(section);

        let image = image(&dfa, self.minimal?);
        let merged = |target| {
            show(&live.iter().copied().filter(|&state| image[state] == Some(target)).collect())
        };
        Some((0..self.minimal?.len()).map(merged).collect())
    }

    fn result(&self, number: Namer<'_>, merged: Option<Vec<String>>) -> Section {
        let title = "The minimal DFA";
        let dfa = match self.minimal {
            Some(dfa) if dfa.is_empty() => {
                return Section {
                    title,
                    lead: "It has only the dead state.",
                    ..Section::default()
                };
            }
            Some(dfa) => dfa,
            None => {
                return Section {
                    title,
                    lead: "It was not built: the NFA is simulated.",
                    ..Section::default()
                };
            }
        };
        let lead = "States are numbered as in the generated code, and ∅ is the dead state.";
        let mut section = self.table(title, lead, dfa, number, &|targets| single(targets, number));
        if let Some(merged) = merged {
            section.add_column("block", |state| merged[state].clone());
        }
        self.draw(&mut section, dfa, number);
        section
    }
}

/// A, B, …, Z, AA, AB, …
fn letters(index: usize) -> String {
    let last = char::from(b'A' + (index % 26) as u8);
    if index < 26 { last.to_string() } else { format!("{}{last}", letters(index / 26 - 1)) }
}

/// Moore's rounds on the `live` states of a DFA: the blocks of each, until they stay the same.
fn refine(dfa: &Automaton, live: &[State]) -> Vec<Vec<Vec<State>>> {
    let mut block_of = vec![None; dfa.len()];
    let mut rounds: Vec<Vec<Vec<State>>> = Vec::new();
    loop {
        let mut signatures = Interner::default();
        let mut blocks: Vec<Vec<State>> = Vec::new();
        for &state in live {
            let mut signature = vec![dfa.tags[state]];
            for edge in dfa.edges(state) {
                if let Some(block) = block_of[edge.target] {
                    signature.extend([edge.class, block]);
                }
            }
            let number = signatures.intern(&signature);
            blocks.resize(blocks.len().max(number + 1), Vec::new());
            blocks[number].push(state);
        }
        if rounds.last() == Some(&blocks) {
            return rounds;
        }
        for (number, block) in blocks.iter().enumerate() {
            block.iter().for_each(|&state| block_of[state] = Some(number));
        }
        rounds.push(blocks);
    }
}

/// The state of `minimal` for each state of an equivalent DFA that is numbered breadth first.
fn image(dfa: &Automaton, minimal: &Automaton) -> Vec<Option<State>> {
    let mut image = vec![None; dfa.len()];
    image[0] = minimal.starts.first().copied();
    for (source, class, target) in dfa.transitions() {
        image[target] =
            image[target].or(image[source].and_then(|state| minimal.step(state, class)));
    }
    image
}
