//! The strongly connected components of a graph, by Tarjan's search. The time is linear.

use crate::automaton::State;

const UNSEEN: usize = usize::MAX;
const CLOSED: usize = UNSEEN - 1;

/// The components that `roots` lead to among `len` states, each before those that lead to it.
pub(crate) fn components<I: Iterator<Item = State>>(
    len: usize,
    roots: impl IntoIterator<Item = State>,
    successors: impl Fn(State) -> I,
) -> Vec<Vec<State>> {
    // For each state in `open`, the lowest place there that it is known to lead to.
    let mut low = vec![UNSEEN; len];
    let mut open = Vec::new();
    let mut closed = Vec::new();
    // The states that are being visited, each with its place in `open` and its other successors.
    let mut path = Vec::new();
    for root in roots {
        let mut next = Some(root);
        while let Some(target) = next.take() {
            if low[target] == UNSEEN {
                low[target] = open.len();
                path.push((target, open.len(), successors(target)));
                open.push(target);
            }
            let mut reached = low[target];
            while let Some((state, place, rest)) = path.last_mut() {
                low[*state] = low[*state].min(reached);
                next = rest.next();
                if next.is_some() {
                    break;
                } else if low[*state] == *place {
                    let component = open.split_off(*place);
                    component.iter().for_each(|&member| low[member] = CLOSED);
                    closed.push(component);
                }
                reached = low[*state];
                path.pop();
            }
        }
    }
    closed
}
