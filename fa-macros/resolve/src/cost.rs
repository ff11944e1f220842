//! The steps that each part of a definition takes out of the budget.

/// To lower one operand or operator, and store its term.
pub const EXPRESSION: usize = 100;
/// To apply one operator of integer arithmetic.
pub const ARITHMETIC: usize = 5;
/// To spell the name of a state, and look it up.
pub const STATE: usize = 80;
/// To store one written edge, and lint it.
pub const EDGE: usize = 100;
/// To begin a `for` loop.
pub const LOOP: usize = 20;
/// To look for bindings in one operand or operator.
pub const SURVEY: usize = 40;
