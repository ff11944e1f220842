//! This project's code, which stands in for the source code that rebar searches.

use std::path::Path;

/// The folders of the crates that users build.
pub const CRATES: [&str; 3] = ["fa-core", "fa-macros", "fa-runtime"];

/// All of it, end to end.
pub fn read() -> String {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    CRATES.map(|name| source(&root.join(name))).concat()
}

/// The Rust files under `path`, in order.
fn source(path: &Path) -> String {
    let Ok(entries) = std::fs::read_dir(path) else {
        let is_rust = path.extension().is_some_and(|extension| extension == "rs");
        return if is_rust { std::fs::read_to_string(path).unwrap() } else { String::new() };
    };
    let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths.iter().map(|path| source(path)).collect()
}
