//! Where the outside data is.

use std::path::PathBuf;

/// The folder that `FA_CORPORA` names, or else the usual one. It need not exist.
pub fn folder() -> PathBuf {
    let beside = || PathBuf::from(concat!(env!("CARGO_MANIFEST_DIR"), "/../../shared/corpora"));
    std::env::var_os("FA_CORPORA").map_or_else(beside, PathBuf::from)
}
