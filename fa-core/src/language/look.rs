//! Anchors and word boundaries, turned into ordinary states.
//!
//! A look depends only on the kinds of symbol on its two sides. So each state is paired with the
//! kind that came before and the kinds that may still come next: a look edge narrows the latter,
//! and a symbol edge checks them. The NFA grows by a constant factor.

use regex_syntax::hir::Look;

use super::thompson::LookEdge;
use crate::automaton::{self, ACCEPT, Automaton, EPSILON, REJECT};
use crate::classes::Classes;
use crate::intern::Interner;
use crate::limits::{Budget, Limit, check_nfa_size};
use crate::symbols::Symbol;

/// What lies on one side of a position.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Side {
    End,
    LineFeed,
    Return,
    AsciiWord,
    OtherWord,
    Other,
    /// Bytes that are no character, which only a search can be next to.
    Invalid,
}

use Side::{AsciiWord, End, Invalid, LineFeed, Other, OtherWord, Return};

const SIDES: [Side; 6] = [End, LineFeed, Return, AsciiWord, OtherWord, Other];
const ANY_SIDE: usize = (1 << SIDES.len()) - 1;

/// A trimmed, ε-free NFA for `nfa` with the edges `looks`. The classes must not straddle any
/// two sides that those looks tell apart.
pub(super) fn resolve(
    nfa: &Automaton,
    looks: &[LookEdge],
    classes: &Classes,
    budget: &mut Budget,
) -> Result<Automaton, Limit> {
    let sides: Vec<Side> =
        (0..classes.len()).map(|c| Side::of(classes.members(c).first())).collect();
    let mut looks_from = vec![Vec::new(); nfa.len()];
    for &(source, look, target) in looks {
        looks_from[source].push((look, target));
    }
    let is_looking = leads_to_look(nfa, looks);
    let mut triples = Interner::default();
    let starts = nfa.starts.iter().map(|&q| triples.intern(&[q, End as usize, ANY_SIDE])).collect();
    let (mut tags, mut transitions) = (Vec::new(), Vec::new());
    while tags.len() < triples.len() {
        let source = tags.len();
        let triple = triples.get(source);
        let (state, before, allowed) = (triple[0], triple[1], triple[2]);
        budget.spend(30 + 25 * nfa.edges(state).len() + 50 * looks_from[state].len())?;
        check_nfa_size(triples.len(), transitions.len())?;
        let may_follow = |side: Side| allowed >> side as usize & 1 != 0;
        let mut link =
            |class, to: [usize; 3]| transitions.push((source, class, triples.intern(&to)));
        for edge in nfa.edges(state) {
            if edge.class == EPSILON {
                link(EPSILON, [edge.target, before, allowed]);
            } else if may_follow(sides[edge.class]) {
                let side = if is_looking[edge.target] { sides[edge.class] } else { Other };
                link(edge.class, [edge.target, side as usize, ANY_SIDE]);
            }
        }
        for &(look, target) in &looks_from[state] {
            let holding = SIDES.into_iter().filter(|&after| holds(look, SIDES[before], after));
            let narrowed = allowed & holding.map(|after| 1 << after as usize).sum::<usize>();
            link(EPSILON, [target, before, narrowed]);
        }
        tags.push(if nfa.accepts(state) && may_follow(End) { ACCEPT } else { REJECT });
    }
    automaton::simplify(&Automaton::new(nfa.classes, starts, tags, &transitions), budget)
}

/// For each state, whether ε-edges lead from it to a look. Elsewhere, what came before is moot.
fn leads_to_look(nfa: &Automaton, looks: &[LookEdge]) -> Vec<bool> {
    let mut tags = vec![REJECT; nfa.len()];
    for &(source, ..) in looks {
        tags[source] = ACCEPT;
    }
    let mut epsilons = Vec::new();
    for state in 0..nfa.len() {
        let edges = nfa.edges_on(state, EPSILON);
        epsilons.extend(edges.iter().map(|edge| (state, 0, edge.target)));
    }
    automaton::coreachable(&Automaton::new(1, Vec::new(), tags, &epsilons))
}

impl Side {
    /// The side that a symbol is.
    pub(crate) fn of(symbol: Option<Symbol>) -> Side {
        match symbol.and_then(char::from_u32) {
            Some('\n') => LineFeed,
            Some('\r') => Return,
            Some('0'..='9' | 'A'..='Z' | 'a'..='z' | '_') => AsciiWord,
            Some(c) if regex_syntax::is_word_character(c) => OtherWord,
            _ => Other,
        }
    }
}

/// Whether `look` holds between two sides. As in the `regex` crate, a Unicode look that asks for
/// no word character is not content with no character at all.
pub(crate) fn holds(look: Look, before: Side, after: Side) -> bool {
    let ascii = (before == AsciiWord, after == AsciiWord);
    let unicode = (ascii.0 || before == OtherWord, ascii.1 || after == OtherWord);
    let inside_crlf = before == Return && after == LineFeed;
    match look {
        Look::Start => before == End,
        Look::End => after == End,
        Look::StartLF => matches!(before, End | LineFeed),
        Look::EndLF => matches!(after, End | LineFeed),
        Look::StartCRLF => matches!(before, End | LineFeed | Return) && !inside_crlf,
        Look::EndCRLF => matches!(after, End | LineFeed | Return) && !inside_crlf,
        Look::WordAscii => ascii.0 != ascii.1,
        Look::WordAsciiNegate => ascii.0 == ascii.1,
        Look::WordStartAscii => ascii == (false, true),
        Look::WordEndAscii => ascii == (true, false),
        Look::WordStartHalfAscii => !ascii.0,
        Look::WordEndHalfAscii => !ascii.1,
        Look::WordUnicode => unicode.0 != unicode.1,
        Look::WordUnicodeNegate => unicode.0 == unicode.1 && before != Invalid && after != Invalid,
        Look::WordStartUnicode => unicode == (false, true),
        Look::WordEndUnicode => unicode == (true, false),
        Look::WordStartHalfUnicode => !unicode.0 && before != Invalid,
        Look::WordEndHalfUnicode => !unicode.1 && after != Invalid,
    }
}
