//! The NFAs of VeriFIT's nfa-bench, in the folder `nfa` under `FA_CORPORA` if that is set.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use fa_core::{Nfa, NfaBuilder};

fn folder() -> Option<PathBuf> {
    let folder = std::env::var_os("FA_CORPORA").map(|corpora| PathBuf::from(corpora).join("nfa"));
    if folder.is_none() {
        println!("skipped: FA_CORPORA is not set");
    }
    folder
}

/// Reads the format of Mata. Each new symbol gets the next character in `symbols`.
fn read(path: &Path, symbols: &mut HashMap<String, char>) -> Nfa {
    let text = std::fs::read_to_string(path).unwrap();
    let (mut builder, mut states) = (NfaBuilder::new(), HashMap::new());
    for line in text.lines() {
        let words: Vec<&str> = line.split_whitespace().collect();
        let mut state = |name| *states.entry(name).or_insert_with(|| builder.state());
        match words[..] {
            [kind @ ("%Initial" | "%Final"), ref names @ ..] => {
                for id in names.iter().map(|&name| state(name)).collect::<Vec<_>>() {
                    if kind == "%Final" {
                        builder.accept(id)
                    } else {
                        builder.start(id)
                    };
                }
            }
            [source, symbol, target] => {
                let (source, target) = (state(source), state(target));
                let next = char::from_u32(0x4E00 + symbols.len() as u32).unwrap();
                let symbol = *symbols.entry(symbol.to_owned()).or_insert(next);
                builder.edge(source, symbol..=symbol, target);
            }
            _ => assert!(line.is_empty() || line.starts_with(['@', '%']), "{line}"),
        }
    }
    builder.build().unwrap()
}

#[test]
fn minimal_sizes() {
    let Some(folder) = folder() else { return };
    let expected = std::fs::read_to_string(folder.join("expected.tsv")).unwrap();
    let rows: Vec<Vec<&str>> =
        expected.lines().skip(1).map(|line| line.split('\t').collect()).collect();
    assert!(!rows.is_empty());
    for row in rows {
        let dfa = read(&folder.join(row[0]), &mut HashMap::new()).determinize_up_to(1_000_000);
        assert_eq!(
            dfa.map(|dfa| dfa.minimize().state_count().to_string()).as_deref(),
            Ok(row[2]),
            "{}",
            row[0]
        );
    }
}

#[test]
fn published_verdicts_on_inclusion() {
    let Some(folder) = folder() else { return };
    let names =
        folder.read_dir().unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap());
    let pairs: Vec<String> =
        names.filter_map(|name| Some(name.strip_suffix("-lhs.mata")?.to_owned())).collect();
    assert!(!pairs.is_empty());
    for pair in pairs {
        let symbols = &mut HashMap::new();
        let [left, right] =
            ["lhs", "rhs"].map(|side| read(&folder.join(format!("{pair}-{side}.mata")), symbols));
        let witness = left.word_outside(&right).unwrap();
        assert_eq!(witness.is_none(), pair.contains("-true-"), "{pair}");
        assert!(witness.is_none_or(|word| left.accepts(&word) && !right.accepts(&word)), "{pair}");
    }
}
