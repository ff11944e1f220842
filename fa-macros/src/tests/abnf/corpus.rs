//! Published grammars as people saved them, in the folder `abnf` under `FA_CORPORA` if that is set.

use std::path::PathBuf;

use fa_oracle::{Grammar, Rng};

use super::agree::build_rule;
use crate::tests::{build, plan};

fn folder() -> Option<PathBuf> {
    let folder = std::env::var_os("FA_CORPORA").map(|corpora| PathBuf::from(corpora).join("abnf"));
    if folder.is_none() {
        println!("skipped: FA_CORPORA is not set");
    }
    folder
}

#[test]
fn every_rule_gets_a_dfa_that_matches_as_the_oracle_does_unless_it_needs_recursion() {
    let Some(folder) = folder() else { return };
    let paths: Vec<PathBuf> = folder.read_dir().unwrap().map(|it| it.unwrap().path()).collect();
    assert!(!paths.is_empty());
    for path in paths {
        let rng = &mut Rng::with_seed(0);
        let oracle = Grammar::new(&std::fs::read_to_string(&path).unwrap());
        let mut refused = 0;
        for rule in &oracle.names {
            match build_rule("", &path, &format!("r#{rule}")) {
                Ok(built) => {
                    assert!(oracle.is_regular(rule) && !built.is_simulated, "{rule}");
                    assert_eq!(built.difference(&oracle, rule, rng), None, "{rule}");
                }
                Err(errors) => {
                    assert!(!oracle.is_regular(rule), "{rule}: {errors:?}");
                    assert!(errors.iter().all(|error| error.contains("in terms of itself")));
                    refused += 1;
                }
            }
        }
        println!("{}: {} rules, {refused} need recursion", path.display(), oracle.names.len());
    }
}

#[test]
fn the_grammars_work_together_and_prove_patterns() {
    let Some(folder) = folder() else { return };
    let files = ["rfc3986", "rfc3339", "toml", "email", "bcp47", "internet_media_type"];
    let includes = files.map(|file| format!("include {:?};", folder.join(format!("{file}.abnf"))));
    let items = r#"
        struct Uri<'a> { scheme: &'a str, host: Option<&'a str>, query: Option<&'a str> } = URI;
        struct Date { date_fullyear: u16, date_month: u8, date_mday: u8 } = full_date;
        struct Media<'a> { r#type: &'a str, subtype: &'a str } = media_type;
        assert dec_octet == decimal(0..=255);
        assert rfc3339::date_time < toml::date_time;
        assert DIGIT == '0'..='9';"#;
    assert_eq!(build(&(includes.concat() + items)).1, [""; 0]);
}

#[test]
fn a_whole_sip_message_gets_a_dfa_or_else_the_nfa() {
    let Some(folder) = folder() else { return };
    let include = |file| format!("include {:?};", folder.with_file_name("protocols").join(file));
    let message = "let comment = LPAREN (ctext | quoted_pair)* RPAREN; struct M = SIP_message;";
    for (telephone, engine) in
        [("let telephone_subscriber = nothing;".to_owned(), "table"), (include("tel.abnf"), "nfa")]
    {
        let plan = plan(&format!("{} {telephone} {message}", include("rfc3261.abnf")));
        assert_eq!(plan.engine().name(), engine);
    }
}
