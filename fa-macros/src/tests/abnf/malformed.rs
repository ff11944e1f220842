//! The errors in a file, which count whether or not anything uses it.

use super::{errors, errors_of_bytes, fails, holds};

#[test]
fn each_error_and_its_place() {
    for (text, expected) in [
        ("a = b | c", "1:7: `|` has no meaning in ABNF\nhelp: alternatives have `/` between them"),
        ("a = 'b'", "1:5: `'` has no meaning in ABNF\nhelp: a string is in plain double quotes"),
        ("a = b+", "1:6: `+` has no meaning in ABNF\nhelp: a repetition comes first"),
        ("a ::= b", "1:3: `:` has no meaning in ABNF\nhelp: a rule is written `name = elements`"),
        ("# note\na = b", "1:1: `#` has no meaning in ABNF\nhelp: a comment begins with `;`"),
        ("a = b\nc_d = e", "2:1: the name of a rule has only letters, digits and `-`"),
        ("a = 1* b", "1:5: expected an element right after `1*`"),
        ("a = b*", "1:6: expected an element right after `*`"),
        ("a = 3*2b", "1:5: the minimum 3 is greater than the maximum 2"),
        ("a = 1*2*3b", "1:8: expected an element, found `*3`"),
        ("a = \"b\nc = \"d\"", "1:5: this string is not closed on its line"),
        (
            "a = \"é\"",
            "1:5: a string has only printable ASCII, but this has `é` (U+00E9)\nhelp: write that as `%xE9`",
        ),
        ("a = \"\t\"", "1:5: a string has only printable ASCII, but this has `\\t`"),
        ("a = %u41", "1:5: expected `%b`, `%d` or `%x` and a number, or `%s` or `%i` and a string"),
        ("a = %b12", "1:5: `%b12` is not a value in base 2"),
        ("a = %x41.42-43", "1:5: `%x41.42-43` is not a value in base 16"),
        ("a = %x41-%x5A", "1:5: `%x41-` is not a value in base 16"),
        ("a = %d57-48", "1:5: this range ends before it starts"),
        ("a = 1*(%x30-39 / 0x41-5A)", "1:18: `0x41-5A` is zero repetitions of a rule `x41-5A`"),
        (
            "a = 0d13 b",
            "1:5: `0d13` is zero repetitions of a rule `d13`, which this file does not define\nhelp: for a value, write `%d13`",
        ),
        ("a = 0B01", "1:5: `0B01` is zero repetitions"),
        (
            r#"a = "a"-"z""#,
            "1:5: a range is written with values, not with strings\nhelp: write `%x61-7A`",
        ),
        (
            r#"a = b / "0" .. "9""#,
            "1:9: a range is written with values, not with strings\nhelp: write `%x30-39`",
        ),
        ("a = Ь", "1:5: `Ь` (U+042C) has no meaning in ABNF"),
        ("a = <b\nc = <d>", "1:5: this `<` is never closed"),
        ("a = (b\n  [c]\nd = e", "1:5: this bracket is never closed"),
        ("a = (b]", "1:7: expected `)`, found `]`"),
        ("a = b)", "1:6: expected `/` or an element, found `)`"),
        ("a = ()", "1:6: expected an element, found `)`"),
        ("a = b /\nc = d", "1:7: expected an element after this"),
        ("a =\nc = d", "1:3: expected an element after this"),
        ("a = b c = d", "1:7: a rule begins on a line of its own"),
        ("The grammar\na = b", "1:1: expected a rule, as in `name = elements`, found `The`"),
        (
            "  a = b\n\n  where b is any\n",
            "3:3: expected a rule, as in `name = elements`, found `where`",
        ),
        (
            "a = b\nA = c",
            "2:1: the rule `A` is defined twice\nnote: the first is `a` at a.abnf:1:1",
        ),
        ("a = %s\"b\"\na = %s\"B\"", "2:1: the rule `a` is defined twice"),
    ] {
        fails(&[text], "struct A = a | DIGIT;", &format!("a.abnf:{expected}"));
    }
}

#[test]
fn no_repetitions_of_a_rule_are_not_taken_for_a_value() {
    holds(&["a = 0x41 0x 0b2 0date 0DIGIT\nX41 = %x41"], "assert a == eps;");
}

#[test]
fn a_page_break_is_named() {
    let footer = "Doe & Roe                 Standards Track                    [Page 12]";
    let header = "RFC 9999                  Some Format                    April 2031";
    let draft = "Internet-Draft            Some Format                    April 2031";
    for lines in [&format!("{footer}\n\x0C\n{header}"), header, draft, "Doe [Page 3]"] {
        for (before, after) in [("a = b /", "  c"), ("a = b", "c = d"), ("", "a = b")] {
            let expected = "a.abnf:3:1: this line is a page header or footer of the document";
            fails(&[&format!("   {before}\n\n{lines}\n\n   {after}")], "", expected);
        }
    }
}

#[test]
fn each_malformed_rule_is_reported() {
    let errors = errors(&["a = )\nb = c\nd = ]"], "struct A = b;");
    let places: Vec<&str> = errors.iter().map(|error| &error[..10]).collect();
    assert_eq!(places, ["a.abnf:1:5", "a.abnf:3:5"]);
}

#[test]
fn a_grammar_under_another_name() {
    let errors = errors_of_bytes(&[("a.txt", b"; a note\na = b")], "struct A = a;");
    assert!(matches!(&errors[..], [only] if only.contains("ends in `.abnf`")), "{errors:?}");
}

#[test]
fn a_legacy_encoding_matters_only_outside_comments_and_prose() {
    let errors = |text: &[u8]| super::errors_of_bytes(&[("a.abnf", text)], "assert a == \"1;\";");
    assert_eq!(
        errors(b"; \xA9 Caf\xE9\r\na = %x31 \";\" ; \x93one\x94\r\nb = <\xA7 2>;\xFF"),
        [""; 0]
    );
    for text in [&b"; \xA9\na = \"1;\xE9\""[..], b"; \xA9\ra =\xA0%x31"] {
        let errors = errors(text);
        assert!(
            errors[0].starts_with("cannot read `a.abnf`: line 2 has the byte 0x"),
            "{errors:?}"
        );
    }
}
