//! The inputs.

use std::path::Path;

use fastrand::Rng;

/// This project's source files that have no raw string, which is not a regular token.
pub fn rust() -> Vec<String> {
    let mut files = Vec::new();
    for name in fa_benches::own_source::CRATES {
        sources(
            &Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(name).join("src"),
            &mut files,
        );
    }
    files.sort();
    files
}

fn sources(folder: &Path, files: &mut Vec<String>) {
    for path in folder.read_dir().unwrap().map(|entry| entry.unwrap().path()) {
        if path.is_dir() {
            sources(&path, files);
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            files.extend(
                std::fs::read_to_string(path)
                    .ok()
                    .filter(|text| !text.contains("r#\"") && !text.contains("r\"\\")),
            );
        }
    }
}

/// `count` filters such as `not size >= 12`, of four tokens for each of their `terms`.
pub fn queries(count: usize, terms: usize) -> Vec<String> {
    const NAMES: [&str; 8] =
        ["id", "name", "owner", "size", "created_at", "status", "note", "level2"];
    let rng = &mut Rng::with_seed(7);
    let mut term = |index: usize| {
        let joint = if index == 0 { "not" } else { [" and", " or"][rng.usize(..2)] };
        let name = NAMES[rng.usize(..NAMES.len())];
        let relation = ["=", "!=", "<", ">=", "like"][rng.usize(..5)];
        let value = match rng.usize(..4) {
            0 => {
                format!("'{}'", (0..rng.usize(1..16)).map(|_| rng.lowercase()).collect::<String>())
            }
            1 => "null".to_owned(),
            _ => (rng.u32(..) >> rng.u32(14..32)).to_string(),
        };
        format!("{joint} {name} {relation} {value}")
    };
    (0..count).map(|_| (0..terms).map(&mut term).collect()).collect()
}

/// Text with queries in braces.
pub fn template() -> String {
    const PROSE: [&str; 4] =
        ["Dear ", ", there are ", " rows, and ", " of them are new since last week.\n"];
    let queries = queries(4000, 1).into_iter().zip(PROSE.iter().cycle());
    queries.map(|(query, prose)| format!("{prose}{{{query}}}")).collect()
}
