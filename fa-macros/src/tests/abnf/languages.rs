//! What the elements of ABNF mean, however they are laid out.

use fa_oracle::Rng;

use super::{agree, errors_of_bytes, fails, holds};

#[test]
fn random_grammars_match_as_the_oracle_does() {
    let seeds = std::env::var("FA_SEEDS").map_or(200, |seeds| seeds.parse().unwrap());
    let reached: Vec<_> =
        (0..seeds).filter_map(|seed| agree::grammars(&mut Rng::with_seed(seed))).collect();
    for outcome in ["regular", "refused"] {
        let count = reached.iter().filter(|&&known| known == outcome).count();
        assert!(count as u64 > seeds / 20, "only {count} of {seeds} came to `{outcome}`");
    }
}

#[test]
fn each_element() {
    for (elements, language) in [
        (r#""k-1""#, r#""k-1" | "K-1""#),
        (r#"%i"s" %s"aB" "\""#, r#"('s' | 'S') "aB\\""#),
        (r#""""#, "eps"),
        ("%x41 %D66.67 %b1000100-1000101", r#""ABC" 'D'..='E'"#),
        ("%xE9 / %x1F600", "'é' | '😀'"),
        ("%xD7FF-E000 / %xDFFF-E001", r"'\u{D7FF}' | '\u{E000}'..='\u{E001}'"),
        ("%x31 %x32 / %x33 (%x34 / %x35) [%x36]", r#""12" | '3' ('4' | '5') '6'?"#),
        ("*%x31 1*%x32 *2%x33 2*3%x34 2%x35", "'1'* '2'+ '3'{0,2} '4'{2,3} '5'{2}"),
        ("1*[%x31]", "'1'*"),
        ("0<pchar> 0undefined *0(a) 0*0[<x>]", "eps"),
    ] {
        holds(&[&format!("a = {elements}")], &format!("assert a == {language};"));
    }
}

#[test]
fn the_core_rules() {
    holds(
        &[""],
        r#"assert ALPHA == re("[a-zA-Z]"); assert BIT == re("[01]"); assert DIGIT == re("[0-9]");
           assert CHAR == '\x01'..='\x7F'; assert OCTET == '\0'..='ÿ'; assert VCHAR == '!'..='~';
           assert CTL == re("[[:cntrl:]]"); assert HEXDIG == re("[[:xdigit:]]");
           assert CR LF CRLF DQUOTE HTAB SP == "\r\n\r\n\"\t "; assert WSP == re("[ \t]");
           assert LWSP == re("((\r\n)?[ \t])*");"#,
    );
}

#[test]
fn values_are_the_symbols_of_the_alphabet() {
    holds(&["a = %xE9 OCTET"], "alphabet u8; assert a == 0xE9 any;");
    holds(&[r#"a = ALPHA / WSP / "XY""#], r#"alphabet 'x'..='z'; assert a == any | "xy";"#);
    holds(&["a = %x100\nb = %x110000"], "alphabet u8;");
    holds(&["a = Open *Data"], "alphabet Event { Open, Data }; assert a == Open Data*;");
    for (alphabet, elements, expected) in [
        ("alphabet u8;", "%x80-100", "under an alphabet of bytes a value is at most %xFF"),
        ("", "%x41.110000", "a character is at most %x10FFFF"),
        ("", "%x0-FFFFFFFFFFFFFFFFF", "a character is at most %x10FFFF"),
        ("", "%xD800-DBFF", "%xD800 to %xDFFF are surrogates, which are no characters"),
        ("alphabet 'a'..='z';", "\"a-b\"", "'-' is not in the alphabet"),
        ("alphabet Event { Open };", "\"a\"", "this reads text, but the alphabet is an enum"),
    ] {
        let items = format!("{alphabet} struct A = a;");
        fails(&[&format!("a = {elements}")], &items, &format!("a.abnf:1:5: {expected}"));
    }
}

#[test]
fn folding_reaches_into_rules() {
    holds(&[r#"a = %s"b" %x63 "k""#], r#"assert nocase(a) == nocase("bck");"#);
}

#[test]
fn layouts_of_a_paste() {
    for text in [
        "a = %x31 b\nb = %x32 / %x33",
        "   a = %x31\n        B\n\n\n  b\n    = %x32\n/ %x33 ; c = %x34",
        "a=%x31(b)\n\tB=/%x33\n\tb=%x32\n\n",
        "   a = %x31 ; \"(\n ; more\n\n\x0C\n\tb\n   b = (\nc )\n c = %x32 /\n d\n d = %x33",
        "\u{A0}\u{A0}a\u{A0}= %x31 b 0<wrapped\n   prose>\n\u{FEFF}b = %x32-33 ; see [Page 3]",
        "a = %x31 b\nb = %x32-33\nA = %X31  B ; as in the appendix",
    ] {
        holds(&[text], r#"assert a == "12" | "13";"#);
    }
}

#[test]
fn encodings_and_line_ends() {
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| -> Vec<u8> {
        text.encode_utf16().flat_map(bytes).collect()
    };
    for end in ["\n", "\r\n", "\r"] {
        let text = ["; é", "a = %x31 ; one", "  / %x32", "b = c"].join(end);
        let marked = format!("\u{FEFF}{text}");
        for bytes in
            [utf16(&marked, u16::to_le_bytes), utf16(&text, u16::to_be_bytes), marked.into()]
        {
            let errors =
                errors_of_bytes(&[("A.ABNF", &bytes)], "assert a == '1'..='2'; let x = b;");
            assert!(
                matches!(&errors[..], [only] if only.starts_with("A.ABNF:4:5: ")),
                "{errors:?}"
            );
        }
    }
}
