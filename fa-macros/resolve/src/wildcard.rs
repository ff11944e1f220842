//! `_ -> q: x`, an edge from every state.
//!
//! `_` is also a good name for a trap. So it is read as a state like any other, and stays one if
//! the automaton declares it, starts in it or enters it. Otherwise its edges go to all the others.

use fa_core::__private::{Limit, MAX_NFA_EDGES, State};
use fa_parse::report::Result;

use crate::written::Draft;
use crate::{ReportLimit, Resolver, cost};

impl<'a> Resolver<'a, '_> {
    pub(crate) fn spread_wildcard(&mut self, draft: &mut Draft<'a>) -> Result<()> {
        let Some(wildcard) = wildcard(draft) else { return Ok(()) };
        let site = draft.state_sites[wildcard];
        let is_target = draft.graph.edges.iter().position(|&(.., target)| target == wildcard);
        if is_target.is_some() || draft.graph.accepting.contains(&wildcard) {
            let message = "`_` stands for every state only before `->`\n\
                           help: list the states after `accept`, and give each its own loop";
            return Err(self
                .report
                .error(is_target.map_or(site, |i| draft.edge_sites[i]), message));
        }
        let states = draft.names.len() - 1;
        let edges = std::mem::take(&mut draft.graph.edges);
        let sites = std::mem::take(&mut draft.edge_sites);
        let (shared, own): (Vec<_>, Vec<_>) =
            edges.into_iter().zip(sites).partition(|&((source, ..), _)| source == wildcard);
        let added = shared.len().saturating_mul(states);
        if added > MAX_NFA_EDGES - own.len() {
            return Err(self.report.limit(site, "this automaton is too large", Limit::NfaSize));
        }
        self.spend(site, cost::EDGE * added)?;

        // These come first, so that the lint on a repeated edge points at the one that can go.
        let spread = shared.iter().flat_map(|&((_, label, target), site)| {
            let sources = (0..=states).filter(|&source| source != wildcard);
            sources.map(move |source| ((source, label, target), site))
        });
        (draft.graph.edges, draft.edge_sites) = spread.chain(own).unzip();
        draft.keep(&(0..=states).filter(|&state| state != wildcard).collect::<Vec<_>>());
        Ok(())
    }
}

/// The number of `_`, if it has edges and is no state.
fn wildcard(draft: &Draft<'_>) -> Option<State> {
    let state = draft.names.iter().position(|name| name == "_")?;
    let edges = &draft.graph.edges;
    let is_left = edges.iter().any(|&(source, ..)| source == state);
    let is_entered = edges.iter().any(|&(source, _, target)| source != state && target == state);
    let is_state = is_entered || draft.declared[state] || draft.graph.starts.contains(&state);
    (is_left && !is_state).then_some(state)
}
