//! The errors for input that needs the `alloc` feature, when that is off.

use std::path::Path;
use std::process::Command;

/// Checks a library, and gives its errors.
fn check(name: &str, source: &Path, arguments: &[&str]) -> String {
    let mut rustc = Command::new(std::env::var_os("RUSTC").unwrap_or("rustc".into()));
    rustc.args(["--edition=2024", "--crate-type=lib", "--emit=metadata", "--crate-name", name]);
    rustc.arg(source).args(arguments).current_dir(env!("CARGO_TARGET_TMPDIR"));
    String::from_utf8(rustc.output().unwrap().stderr).unwrap()
}

#[test]
fn each_error_names_the_feature() {
    let runtime = Path::new(env!("CARGO_MANIFEST_DIR")).join("src/lib.rs");
    assert_eq!(check("bare", &runtime, &[]), "");
    let user = Path::new(env!("CARGO_TARGET_TMPDIR")).join("without_alloc.rs");
    for call in [
        "language.accepts(String::new())",
        "language.accepts(&String::new())",
        "language.validate(vec![0u8])",
        "language.find(Box::<str>::from(\"\"))",
        "language.start().feed(String::new())",
    ] {
        let source = format!("pub fn call(language: impl bare::Search) {{ _ = {call}; }}");
        std::fs::write(&user, source).unwrap();
        let errors = check("user", &user, &["--extern", "bare=libbare.rmeta"]);
        assert!(errors.contains("need the `alloc` feature"), "{call}: {errors}");
    }
}
