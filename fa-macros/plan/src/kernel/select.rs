//! The list of kernels, in the order in which they are tried.
//!
//! Every DFA gets a core, which is all that short input needs. A DFA that remembers only its last
//! few bytes adds the suffix kernel. Any other that has long words adds a stride or lanes if that
//! is cheaper, and in front of those the skip kernel if it has wide loops. If the DFA tells
//! characters apart, all of that serves for ASCII only, behind the decode kernel.
//!
//! A whole input can do without states. It gets forms if it has a few long ones, and else the
//! cheapest of fixed width, paths and masks.

use fa_core::__private::analysis::START;

use super::by_length::{self, LONG};
use super::decode::Decoder;
use super::fixed::{self, Fixed};
use super::forms::Forms;
use super::masks::Masks;
use super::paths::Paths;
use super::plainly::Plain;
use super::skip::WideLoops;
use super::stride::Packing;
use super::{
    Assembly, Core, Handle, Kernels, Subject, WordKernel, lanes, shift, shuffle, suffix, table,
    wide,
};
use crate::tables::Dense;

/// The first core that applies.
fn core_for(dense: &Dense) -> &'static dyn Core {
    let cores: [&dyn Core; 3] = [&shift::ShiftCore, &shuffle::ShuffleCore, &wide::WideCore];
    cores.into_iter().find(|core| core.applies(dense)).unwrap_or(&table::TableCore)
}

/// The kernels that run a DFA, unless it tells too many characters apart for any.
pub fn for_runs(subject: &Subject<'_>) -> Option<Kernels> {
    let decoder = match subject.columns.tells_characters_apart() {
        true => Some(Decoder::new(subject.columns)?),
        false => None,
    };
    let dense = subject.dense;
    let mut assembly = Assembly::new(subject.table);
    let mut entry = core_for(dense).add_for_short_input(subject, &mut assembly);
    let mut cost = Some(core_for(dense).cost(dense, false));
    if let Some(depth) = suffix::depth(dense) {
        entry = suffix::add(dense, depth, &entry, &mut assembly);
        cost = Some(suffix::COST);
    } else if subject.reaches(4 * LONG) {
        (entry, cost) = for_long_input(dense, &entry, &mut assembly);
    }
    let trie = decoder.as_ref().map(|Decoder(trie)| trie.clone());
    if let Some(decoder) = decoder {
        entry = decoder.add(dense, entry, &mut assembly);
    }
    Some(assembly.finish(entry, Plain { table: subject.table.clone(), trie }, cost))
}

/// Adds what is cheapest for long input. The result leaves short input to `short`, and comes with
/// the cost for [`Kernels`].
fn for_long_input(
    dense: &Dense,
    short: &Handle,
    assembly: &mut Assembly,
) -> (Handle, Option<usize>) {
    let core = core_for(dense);
    let loops = WideLoops::of(dense);
    if loops.hold_all_long_input(dense) {
        return (loops.add(dense, short, short, core.cost(dense, false), assembly), None);
    }
    let in_lanes = lanes::apply(dense);
    let mut cost = core.cost(dense, in_lanes);
    let mut entry = short.clone();
    if let Some(packing) = Packing::cheapest(dense, cost, in_lanes, core_for) {
        cost = packing.cost;
        let stride = packing.add(dense, short, assembly);
        entry = by_length::add(short, stride, LONG, assembly);
    } else if in_lanes && core.needs_table() {
        let long = core.add(dense, &lanes::add_for_main_table, assembly);
        entry = by_length::add(short, long, LONG, assembly);
    }
    (loops.that_text_stays_in(dense).add(dense, short, &entry, cost, assembly), Some(cost))
}

/// The kernel that tests a whole input, if one is faster than `runs`.
pub fn for_words(subject: &Subject<'_>, runs: Option<&Kernels>) -> Option<Box<dyn WordKernel>> {
    if let Some(forms) = Forms::new(subject) {
        return Some(Box::new(forms));
    }
    let prefix = match Fixed::new(subject) {
        Some(fixed) if fixed.end().is_none() => return Some(Box::new(fixed)),
        prefix => prefix,
    };
    let masks = |start, depth| {
        let mut masks = Masks::new(subject, core_for(subject.dense), start, depth)?;
        masks.give_way(runs.and_then(|runs| runs.cost));
        Some(masks)
    };
    let mut kernels: Vec<(usize, Box<dyn WordKernel>)> = Vec::new();
    if let Some(paths) = Paths::new(subject) {
        kernels.push((paths.cost(), Box::new(paths)));
    }
    if let Some(masks) = masks(START, 0) {
        kernels.push((masks.cost(), Box::new(masks)));
    }
    if let Some(prefix) = prefix {
        kernels.push(match prefix.end().and_then(|end| masks(end, prefix.len())) {
            Some(rest) => (fixed::COST + rest.cost(), Box::new(prefix.before(rest))),
            None => (usize::MAX, Box::new(prefix)),
        });
    }
    kernels.into_iter().min_by_key(|(cost, _)| *cost).map(|(_, kernel)| kernel)
}
