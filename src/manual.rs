//! Makes each example in the manual a test. Three more pages are the documentation of `dfa!`.

#[doc = include_str!("../README.md")]
mod readme {}

#[doc = include_str!("../docs/tutorial.md")]
mod tutorial {}

#[doc = include_str!("../docs/migrating.md")]
mod migrating {}

#[doc = include_str!("../docs/api.md")]
mod api {}

#[doc = include_str!("../docs/lexers.md")]
mod lexers {}

#[doc = include_str!("../docs/grammars.md")]
mod grammars {}

#[doc = include_str!("../docs/protocols.md")]
mod protocols {}

#[doc = include_str!("../docs/engines.md")]
mod engines {}
