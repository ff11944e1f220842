//! Grammars in ABNF: their languages, their names, their errors and their limits.

mod agree;
mod corpus;
mod languages;
mod limits;
mod malformed;
mod names;

use self::agree::Folder;

/// The errors of a block that includes `files` and has `items`, with no folder in their paths.
fn errors_of_bytes(files: &[(&str, &[u8])], items: &str) -> Vec<String> {
    let folder = Folder::with(files);
    let includes = files.iter().map(|(name, _)| format!("include {:?};", folder.0.join(name)));
    let (_, errors) = super::build(&(includes.collect::<String>() + items));
    let prefix = folder.0.join("").display().to_string();
    errors.iter().map(|error| error.replace(&prefix, "")).collect()
}

/// The same for grammars that are called `a.abnf`, `b.abnf` and `c.abnf`.
fn errors(grammars: &[&str], items: &str) -> Vec<String> {
    let names = ["a.abnf", "b.abnf", "c.abnf"].into_iter();
    let files: Vec<_> = names.zip(grammars.iter().map(|text| text.as_bytes())).collect();
    errors_of_bytes(&files, items)
}

/// Checks that the items build, and so that their claims hold.
#[track_caller]
fn holds(grammars: &[&str], items: &str) {
    assert_eq!(errors(grammars, items), [""; 0]);
}

/// Checks that there is one error, and how it begins.
#[track_caller]
fn fails(grammars: &[&str], items: &str, expected: &str) {
    let errors = errors(grammars, items);
    assert!(matches!(&errors[..], [only] if only.starts_with(expected)), "{errors:#?}");
}
