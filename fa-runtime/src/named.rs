//! Machines whose states have names: those with `#[states]`.
//!
//! Such a machine is its automaton as it was written. So it may have states from which nothing is
//! accepted, which are not the dead state, and which [`Machine::is_doomed`] tells.

use core::fmt;

use crate::machine::Machine;

/// A machine with an enum of its states. The compiler names this trait if `Run::state` is called
/// without one.
pub trait HasStatesAttribute: Machine {
    /// The enum.
    type Name: fmt::Debug;

    /// The variant for any state but the dead one.
    fn name(state: Self::State) -> Option<Self::Name>;
}

/// The [`Machine::show`] of a machine with names.
pub fn show_name<M: HasStatesAttribute>(
    state: M::State,
    f: &mut fmt::Formatter<'_>,
) -> fmt::Result {
    match M::name(state) {
        Some(name) => fmt::Debug::fmt(&name, f),
        None => f.write_str("None"),
    }
}
