//! The text of every error and lint. `TRYBUILD=overwrite` updates it.

#[test]
fn diagnostics() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
