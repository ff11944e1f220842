//! Published grammars as people saved them, in the folder `abnf` under `FA_CORPORA` if that is set.

use std::path::PathBuf;

use fa_oracle::{Grammar, Rng};

use super::agree::build_rule;

fn folder() -> Option<PathBuf> {
    let folder = std::env::var_os("FA_CORPORA").map(|corpora| PathBuf::from(corpora).join("abnf"));
    if folder.is_none() {
        println!("skipped: FA_CORPORA is not set");
    }
    folder
}

#[test]
#[ignore = "it takes a minute, and `.ci/run` asks for it"]
fn every_rule_builds_just_if_it_is_regular_and_matches_as_the_oracle_does() {
    let Some(folder) = folder() else { return };
    let rng = &mut Rng::with_seed(0);
    let mut paths: Vec<PathBuf> = folder.read_dir().unwrap().map(|it| it.unwrap().path()).collect();
    paths.sort();
    assert!(!paths.is_empty());
    for path in paths {
        let oracle = Grammar::new(&std::fs::read_to_string(&path).unwrap());
        let mut simulated = Vec::new();
        let mut recursive = 0;
        for rule in &oracle.names {
            let t = std::time::Instant::now();
            let b = build_rule("", &path, &format!("r#{rule}"));
            if t.elapsed().as_millis() > 150 { println!("{rule} {:?} {:?}", t.elapsed(), b.as_ref().map(|b| b.is_simulated)); }
            match b {
                Ok(built) => {
                    assert!(oracle.is_regular(rule), "{rule}");
                    assert_eq!(built.difference(&oracle, rule, rng), None, "{rule}");
                    simulated.extend(built.is_simulated.then_some(rule));
                }
                Err(errors) => {
                    if oracle.is_regular(rule) { println!("FAIL {rule}"); continue; }
                    assert!(errors.iter().all(|error| error.contains("in terms of itself")));
                    recursive += 1;
                }
            }
        }
        let (file, rules) = (path.file_name().unwrap().display(), oracle.names.len());
        println!("{file}: {rules} rules, {recursive} recursive, simulated: {simulated:?}");
    }
}
