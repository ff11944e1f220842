//! The list of kernels, in the order in which they are tried.
//!
//! Every DFA gets a core, which is all that short input needs. A DFA that remembers only its last
//! few bytes adds the suffix kernel. Any other that has long words adds a stride or lanes if that
//! is cheaper, and in front of those the skip kernel if it has wide loops. If the DFA tells
//! characters apart, all of that serves for ASCII only, behind the decode kernel.

use fa_core::__private::{Budget, Limit};

use super::by_length::{self, LONG};
use super::decode::Decoder;
use super::fixed::Fixed;
use super::meet::Meet;
use super::paths::Paths;
use super::skip::WideLoops;
use super::stride::Packing;
use super::{
    Assembly, Core, Handle, Kernels, Subject, WordKernel, lanes, shift, shuffle, suffix, table,
    wide,
};
use crate::tables::Dense;

/// The first core that applies.
fn core_for(dense: &Dense) -> &'static dyn Core {
    let cores: [&dyn Core; _] = [&shift::ShiftCore, &shuffle::ShuffleCore, &wide::WideCore];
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
    if let Some(with_suffix) = suffix::add(dense, &entry, &mut assembly) {
        entry = with_suffix;
    } else if subject.reaches(4 * LONG) {
        entry = for_long_input(dense, &entry, &mut assembly);
    }
    if let Some(decoder) = decoder {
        entry = decoder.add(dense, entry, &mut assembly);
    }
    Some(assembly.finish(entry))
}

/// Adds what is cheapest for long input. The result leaves short input to `short`.
fn for_long_input(dense: &Dense, short: &Handle, assembly: &mut Assembly) -> Handle {
    let core = core_for(dense);
    let loops = WideLoops::of(dense);
    if loops.hold_all_long_input(dense) {
        return loops.add(dense, short, short, core.cost(dense, false), assembly);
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
    loops.add(dense, short, &entry, cost, assembly)
}

/// The kernel that tests a whole input, if one is faster than running the DFA.
pub fn for_words(
    subject: &Subject<'_>,
    budget: &mut Budget,
) -> Result<Option<Box<dyn WordKernel>>, Limit> {
    let prefix = match Fixed::new(subject) {
        Some(fixed) if fixed.is_whole_word() => return Ok(Some(Box::new(fixed))),
        prefix => prefix,
    };
    Ok(if let Some(paths) = Paths::new(subject) {
        Some(Box::new(paths))
    } else if let Some(prefix) = prefix {
        Some(Box::new(prefix))
    } else if let Some(meet) = Meet::new(subject, core_for(subject.dense), budget)? {
        Some(Box::new(meet))
    } else {
        None
    })
}
