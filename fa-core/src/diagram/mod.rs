//! Automata as pictures: labelled nodes and arrows, and the formats that draw them.

#[cfg(feature = "__diagrams")]
mod layout;
#[cfg(feature = "__diagrams")]
mod svg;

use std::collections::HashMap;
use std::fmt::Write;

use crate::alphabet::Alphabet;
use crate::automaton::{Automaton, Class, EPSILON, State, breadth_first};
use crate::classes::Classes;
use crate::intern::Interner;

/// An automaton with one arrow between any two states.
pub(crate) struct Diagram {
    /// Breadth first from the starts.
    nodes: Vec<Node>,
    arrows: Vec<Arrow>,
    /// Says what is left out, if anything is.
    pub(crate) note: Option<String>,
}

struct Node {
    name: String,
    is_start: bool,
    accepts: bool,
}

struct Arrow {
    from: usize,
    to: usize,
    label: String,
}

impl Diagram {
    /// The states nearest to the starts, as many as the limits allow, and the arrows among them.
    pub(crate) fn new(
        automaton: &Automaton,
        classes: &Classes,
        alphabet: &Alphabet,
        name: &dyn Fn(State) -> String,
        max_states: usize,
        max_arrows: usize,
    ) -> Self {
        let mut order = breadth_first(automaton);
        order.truncate(max_states);
        let index_of: HashMap<State, usize> = order.iter().copied().zip(0..).collect();
        let mut read = Vec::new();
        for (from, &state) in order.iter().enumerate() {
            for (target, classes) in automaton.arrows(state) {
                read.extend(index_of.get(&target).map(|&to| (from, to, classes)));
            }
        }
        // The states go from the first that has one arrow too many with those before it.
        let mut later_ends: Vec<usize> = read.iter().map(|arrow| arrow.0.max(arrow.1)).collect();
        later_ends.sort_unstable();
        order.truncate(later_ends.get(max_arrows).copied().unwrap_or(usize::MAX));
        let mut distinct = Interner::default();
        let mut labels = Vec::new();
        let mut arrows = Vec::new();
        for (from, to, read) in read.into_iter().filter(|arrow| arrow.0.max(arrow.1) < order.len())
        {
            let id = distinct.intern(&read);
            labels.extend((id == labels.len()).then(|| label(&read, classes, alphabet)));
            arrows.push(Arrow { from, to, label: String::clone(&labels[id]) });
        }
        let node = |&state: &State| Node {
            name: name(state),
            is_start: automaton.starts.contains(&state),
            accepts: automaton.accepts(state),
        };
        let shown = order.len();
        let all = automaton.len();
        let note = (shown < all).then(|| format!("summary: the {shown} of {all} states that are nearest to the start, and the edges among them"));
        Diagram { nodes: order.iter().map(node).collect(), arrows, note }
    }

    /// The diagram in the language of Graphviz.
    pub(crate) fn dot(&self) -> String {
        // Graphviz reads character references in labels too.
        let quoted = |text: &str| {
            format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;"))
        };
        let mut dot = String::from("digraph {\n    rankdir=LR;\n");
        if let Some(note) = &self.note {
            _ = writeln!(dot, "    label={};", quoted(note));
        }
        for (index, node) in self.nodes.iter().enumerate() {
            let shape = if node.accepts { "doublecircle" } else { "circle" };
            _ = writeln!(dot, "    s{index} [label={}, shape={shape}];", quoted(&node.name));
            if node.is_start {
                _ = writeln!(dot, "    start{index} [shape=point];\n    start{index} -> s{index};");
            }
        }
        for Arrow { from, to, label } in &self.arrows {
            _ = writeln!(dot, "    s{from} -> s{to} [label={}];", quoted(label));
        }
        dot + "}\n"
    }

    /// The diagram as a Mermaid flowchart.
    pub(crate) fn mermaid(&self) -> String {
        let quoted = |text: &str| format!("\"{}\"", references(text, "#"));
        let mut chart = String::from("flowchart LR\n");
        if let Some(note) = &self.note {
            _ = writeln!(chart, "    note[{}]", quoted(note));
        }
        for (index, node) in self.nodes.iter().enumerate() {
            let (open, close) = if node.accepts { ("(((", ")))") } else { ("((", "))") };
            _ = writeln!(chart, "    s{index}{open}{}{close}", quoted(&node.name));
            if node.is_start {
                _ = writeln!(
                    chart,
                    "    start{index}[ ] --> s{index}\n    style start{index} fill:none,stroke:none"
                );
            }
        }
        for Arrow { from, to, label } in &self.arrows {
            _ = writeln!(chart, "    s{from} -->|{}| s{to}", quoted(label));
        }
        chart
    }
}

/// Writes ASCII punctuation as numeric character references that begin with `prefix`. A dash
/// between two letters or digits means nothing in any format, and is kept.
fn references(text: &str, prefix: &str) -> String {
    let chars: Vec<char> = text.chars().collect();
    let is_word = |index: usize| chars.get(index).is_some_and(|c| c.is_alphanumeric());
    let write = |(index, &c): (usize, &char)| {
        let is_plain = !c.is_ascii_punctuation()
            || c == ','
            || (c == '-' && is_word(index.wrapping_sub(1)) && is_word(index + 1));
        if is_plain { c.to_string() } else { format!("{prefix}{};", u32::from(c)) }
    };
    chars.iter().enumerate().map(write).collect()
}

fn label(read: &[Class], classes: &Classes, alphabet: &Alphabet) -> String {
    let symbols = |read: &[Class]| alphabet.label(&classes.union(read.iter().copied()));
    match read {
        [EPSILON] => "ε".to_owned(),
        [others @ .., EPSILON] => format!("ε, {}", symbols(others)),
        _ => symbols(read),
    }
}
