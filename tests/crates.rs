//! What can only be seen from a crate of its own: its manifest, edition, lints and files.

use std::path::{Path, PathBuf};
use std::process::Command;

/// A crate that depends on this one. All share one target folder, so dependencies build once.
struct Crate(PathBuf);

impl Crate {
    fn new(name: &str, edition: &str, dependency: &str) -> Self {
        let root = Path::new(env!("CARGO_MANIFEST_DIR"));
        let new = Crate(Path::new(env!("CARGO_TARGET_TMPDIR")).join(name));
        _ = std::fs::remove_dir_all(&new.0);
        let manifest = format!(
            "[workspace]\n[package]\nname = '{name}'\nedition = '{edition}'\n\
             [dependencies]\n{dependency} = {{ package = 'fa-rs', path = {root:?} }}\n"
        );
        new.write("Cargo.toml", manifest);
        new.write("Cargo.lock", std::fs::read(root.join("Cargo.lock")).unwrap());
        new
    }

    fn write(&self, path: &str, content: impl AsRef<[u8]>) {
        let path = self.0.join(path);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, content).unwrap();
    }

    /// What the command prints: its output if it succeeds, and else its errors.
    fn cargo(&self, arguments: &str) -> Result<String, String> {
        let mut command = Command::new(env!("CARGO"));
        command.args(["--quiet", "--offline"]).args(arguments.split(' ')).current_dir(&self.0);
        let output =
            command.env("CARGO_TARGET_DIR", self.0.with_file_name("target")).output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        if output.status.success() { Ok(text(output.stdout)) } else { Err(text(output.stderr)) }
    }

    #[track_caller]
    fn succeeds(&self, arguments: &str) -> String {
        self.cargo(arguments).unwrap_or_else(|errors| panic!("{errors}"))
    }
}

#[test]
fn a_renamed_dependency_inside_another_crates_macro() {
    for (inner, outer) in [("2021", "2024"), ("2024", "2021")] {
        let library = Crate::new(&format!("library{inner}"), inner, "automata");
        library.write(
            "src/lib.rs",
            "pub use automata as __automata;
             #[macro_export]
             macro_rules! quoted {
                 ($name:ident, $inside:expr) => {
                     $crate::__automata::dfa! { #[cfg_attr(all(), search)] pub struct $name = '<' $inside '>'; }
                 };
             }
             automata::dfa! { pub enum Token { A = 'a' } }",
        );
        // This one does not depend on fa at all.
        let user = Crate(library.0.with_file_name(format!("user{outer}")));
        let dependency =
            format!("library = {{ package = 'library{inner}', path = '../library{inner}' }}");
        user.write("Cargo.toml", format!("[workspace]\n[package]\nname = 'user{outer}'\nedition = '{outer}'\n[dependencies]\n{dependency}"));
        user.write("Cargo.lock", std::fs::read(library.0.join("Cargo.lock")).unwrap());
        user.write(
            "src/main.rs",
            "library::quoted!(Tag, 'a' | 'b');
             fn main() { print!(\"{:?} {:?}\", Tag.find(\"a <b>\"), library::Token::classify(\"a\")); }",
        );
        assert_eq!(user.succeeds("run"), "Some(2..5) Some(A)");
    }
}

#[test]
fn generated_code_passes_strict_lints() {
    let strict = Crate::new("strict", "2024", "fa");
    strict.write("src/lib.rs", include_str!("specs/strict.rs"));
    strict.succeeds("clippy");
    strict.succeeds("doc --no-deps --document-private-items");
}

#[test]
fn an_alphabet_from_an_older_edition() {
    let user = Crate::new("older", "2021", "fa");
    user.write(
        "src/main.rs",
        "#![forbid(deprecated, elided_lifetimes_in_paths)]
         #![deny(warnings)]
         pub mod gen { pub enum Event { #[deprecated] Open, Close } }
         #[deprecated] pub enum Old<'a> { Only(&'a str) }
         fa::dfa! { alphabet Old<'_> { Only }; pub struct Once = Only; }
         macro_rules! define {
             () => { fa::dfa! { alphabet $crate::gen::Event { Open, Close }; #[cfg(not(test))] struct Pair = Open Close; } };
         }
         define!();
         fn main() { print!(\"{}\", Pair::STATES); }",
    );
    assert_eq!(user.succeeds("run"), "3");
}

#[test]
fn the_edition_of_2015() {
    let user = Crate::new("oldest", "2015", "fa");
    user.write(
        "src/main.rs",
        "#![allow(bare_trait_objects)]
         extern crate fa;
         mod async { pub const ONE: isize = 1; pub enum Event<T> { Full(T) } }
         fa::dfa! {
             alphabet async::Event<u8> { Full };
             #[repr(isize)] enum Token { Once as async::ONE = Full, Other(*const Fn(u8)) }
         }
         fn main() { print!(\"{:?}\", Token::classify(&[async::Event::Full(0)])); }",
    );
    assert_eq!(user.succeeds("run"), "Some(Once)");
    user.write(
        "src/main.rs",
        "extern crate fa;
         fa::dfa! { #[states(Phase)] struct A = first; assert 'a' == 'b'; }
         fn main() { fa::dfa!(second); }",
    );
    let errors = user.cargo("check --message-format short").unwrap_err();
    for expected in ["name `first`", "name `second`", "claim failed"] {
        assert!(errors.contains(expected), "no `{expected}` in:\n{errors}");
    }
    assert_eq!(errors.matches("src/main.rs").count(), 3, "{errors}");
}

#[test]
fn editing_an_included_file_rebuilds() {
    let user = Crate::new("including", "2024", "fa");
    user.write(
        "src/main.rs",
        "fa::dfa! { include \"outer.fa\"; } fn main() { print!(\"{}\", Word::STATES); }",
    );
    for run in ["run", "run --release"] {
        user.write("outer.fa", "include \"specs/inner.fa\"; struct Word = part;");
        user.write("specs/inner.fa", "let part = 'a';");
        assert_eq!(user.succeeds(run), "2");
        user.write("specs/inner.fa", "let part = \"ab\";");
        assert_eq!(user.succeeds(run), "3");
        user.write("outer.fa", "include \"specs/inner.fa\"; struct Word = part part;");
        assert_eq!(user.succeeds(run), "5");
    }
}

#[test]
fn editing_a_grammar_rebuilds_and_its_errors_point_at_the_include() {
    let user = Crate::new("grammar", "2024", "fa");
    user.write(
        "src/main.rs",
        "fa::dfa! { include \"word.abnf\"; struct Word = word; }
         fn main() { print!(\"{}\", Word::STATES); }",
    );
    user.write("word.abnf", "word = 2ALPHA");
    assert_eq!(user.succeeds("run"), "3");
    user.write("word.abnf", "word = 2ALPHA\r\n  3digits");
    let errors = user.cargo("check --message-format short").unwrap_err();
    let expected = "src/main.rs:1:20: error: word.abnf:2:4: the rule `digits` is not defined";
    assert!(errors.contains(expected) && errors.contains("due to 1 previous error"), "{errors}");
}

#[test]
fn included_files_in_every_encoding_and_with_every_fault() {
    let user = Crate::new("encodings", "2024", "fa");
    let text = "// é\n/// Documented.\nstruct Word = \"é\n😀\";\n";
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
    };
    let marked = format!("\u{FEFF}{}", text.replace('\n', "\r\n"));
    let variants = [
        text.into(),
        marked.clone().into(),
        text.replace('\n', "\r").into(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
        utf16(text, u16::to_be_bytes),
    ];
    let mut main = String::new();
    for (index, bytes) in variants.iter().enumerate() {
        user.write(&format!("{index}.fa"), bytes);
        main += &format!(
            "{{ fa::dfa! {{ include \"{index}.fa\"; }} assert!(Word.accepts(\"é\\n😀\")); }}"
        );
    }
    // Items are no grammar, whatever their file is called.
    user.write("items.abnf", text);
    main += "fa::dfa! { include \"items.abnf\"; } assert!(!Word.accepts(\"\"));";
    user.write("src/main.rs", format!("fn main() {{ {main} }}"));
    user.succeeds("run");

    let faults: [(&[u8], &str); 11] = [
        (
            b"// fine\n// caf\xE9\n",
            "cannot read `0.fa`: line 2 has the byte 0xe9, which is not UTF-8",
        ),
        (b"\xFF\xFE\0\0a\0\0\0", "cannot read `1.fa`: it is in UTF-32"),
        (b"\xFF\xFEa\0b", "cannot read `2.fa`: it begins like UTF-16"),
        (b"/* a\n */ /// b\n#[search]\nstruct A = 'a' | (nope);", "3.fa:4:19: unknown name `nope`"),
        (b"let a = 'a';\r\nassert a == r\"b\";", "4.fa:2:8: claim failed"),
        (b"let a = ('a';\nlet b = ')';", "5.fa:1:9: this bracket is never closed"),
        (b"let a = 'a';\nlet b = \"b;\n", "6.fa:2:9: this literal or comment never ends"),
        ("let a = 'a';\nlet b = “b”;".as_bytes(), "7.fa:2:9: this is not a valid Rust token"),
        (b"let a = 'a';\nlet b = \"\\w\";", "8.fa:2:9: this is not a valid Rust token"),
        (b"\ninclude \"9.fa\";", "9.fa:2:9: `9.fa` includes itself: 9.fa -> 9.fa"),
        (b"include \"none.fa\";", "10.fa:1:9: cannot read `none.fa`"),
    ];
    let mut main = "fn main() {}".to_owned();
    for (index, (bytes, _)) in faults.iter().enumerate() {
        user.write(&format!("{index}.fa"), bytes);
        main += &format!("\nfa::dfa! {{ include \"{index}.fa\"; }}");
    }
    user.write("src/main.rs", main);
    let errors = user.cargo("check --message-format short").unwrap_err();
    for (_, expected) in faults {
        assert!(errors.contains(expected), "no `{expected}` in:\n{errors}");
    }
    assert!(errors.contains("due to 11 previous errors"), "{errors}");
}
