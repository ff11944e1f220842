//! The advice of an error mends it.

use super::{build, expand};

/// Checks that `source` gives `advice`, and builds once `old` is replaced with `new`.
#[track_caller]
fn check(source: &str, advice: &str, old: &str, new: &str) {
    let errors = build(source).1;
    assert!(errors.iter().any(|error| error.contains(advice)), "{errors:?}");
    assert_eq!(build(&source.replace(old, new)).1, [""; 0]);
}

#[test]
fn on_syntax() {
    check("struct A = 'a'; fn f() {}", "move it out of the macro", "fn f() {}", "");
    assert_eq!(build("let type = 'a'; let name = 'b'; type name").1, [""; 0]);
    check("struct A = 'a'{2usize};", "write `2`", "2usize", "2");
    check("struct A = 'a'b; let b = 'b';", "put a space", "'a'b", "'a' b");
    check("struct A = 'a'..'z';", "write `..=`", "..", "..=");
    check("struct A = table { 'a' 'b'; -> * p p; };", "write `-`", "p p", "p p -");
    check("struct A = table { 'a'; * p p; };", "put `->`", "* p", "-> * p");
    check("struct A = nfa { accept p; };", "add `start`", "accept", "start p; accept");
    check("alphabet E { .., A };", "it comes last", ".., A", "A, ..");
    check("#[cfg(unix)] let a = 'a';", "put it on a whole `struct`", "let", "struct");
}

#[test]
fn on_names_and_symbols() {
    check("enum T { A = 'a' } struct B = A;", "`T::A`", "= A", "= T::A");
    check(
        "alphabet E { Open }; let Opem = Open; assert accepts(Opem, [Opeb]);",
        "`Open`",
        "Opeb",
        "Open",
    );
    check("struct A = 7;", "write `'7'`", "7", "'7'");
    check("alphabet 'a'; struct A = b'a';", "in place of any other", "alphabet 'a'", "alphabet u8");
    check(r#"alphabet u8; struct A = re(r"(?u)a\b");"#, r"(?-u:\b)", r"\b", r"(?-u:\b)");
    let looped = "struct A = nfa { start p; for i in 0..2 { p -> r[(i - 1) % 2]: 'a'; } };";
    check(looped, "add the modulus", "i - 1", "i - 1 + 2");
    let looped = "struct A = nfa { start p; for i in 0..2 { p -> p: i; } };";
    check(looped, "write `digit(i)`", ": i", ": digit(i)");
    assert_eq!(
        build(&format!("alphabet E {{ B }}; {looped}")).1,
        ["`i` is a number, not a symbol"]
    );
}

#[test]
fn on_searches() {
    let ahead = r#"#[search] struct A = re("a(?!b)");"#;
    check(ahead, "not_before('y')", r#"(?!b)")"#, r#"") not_before('b')"#);
    check(r#"struct A = re(r"(?-u)\xFF");"#, "`alphabet u8;`", "struct", "alphabet u8; struct");
    let tag = "#[search(first)] struct A = '<' any*? '>';";
    check(tag, r#"`re(".*?")`"#, "any*?", r#"re(".*?")"#);
    check(tag, "add parentheses", "any*?", "(any*)?");
    let fields = "struct A<'a> { x: &'a str } = x @ 'a'+? 'a'*;";
    check(fields, "optional, not lazy", "'a'+?", r#"re("a+?")"#);
}

#[test]
fn on_fields() {
    let code = r#"struct A { x: u8 } = x @ re("[0-9]{3}");"#;
    check(code, "`decimal(0..=255, 3)`", r#"re("[0-9]{3}")"#, "decimal(0..=255, 3)");
    check(r#"struct A(u16) = re(r"(\d{4})");"#, "so write `[0-9]`", r"\d", "[0-9]");
    check("struct A { x: Option<u8> } = x @ '1'?;", "`(x @ ...)?`", "x @ '1'?", "(x @ '1')?");
    let list = "struct A { x: Vec<u32> } = (x @ '1')*;";
    check(list, "mark it `#[each]`", "x: Vec", "#[each] x: Vec");
    let list = "struct A { #[each] x: Vec<Option<u8>> } = (x @ '1')*;";
    check(list, "take the `Option` off the item", "Option<u8>", "u8");
    let twice = r#"re("(?<x>1)(?<x>2)")"#;
    let list = format!("struct A {{ #[each] x: [u8; 2] }} = {twice};");
    check(&list, "write `name @ re(", twice, r#"x @ re("1") x @ re("2")"#);
}

#[test]
fn on_tokens() {
    check("enum T { A = 'a' as 7 }", "write `A as 7 = ...`", "= 'a' as 7", "as 7 = 'a'");
    assert_eq!(build("alphabet u8; enum T { A = 'a' as 7 } let as = 'b';").1, [""; 0]);
    check("enum T { A = 1, B = 'b' }", "write `A as 1`", "= 1", "as 1");
    check("enum T { A = 1 }", "write `'1'`", "1", "'1'");
    check("enum T { A = 10 }", r#"write `"10"`"#, "10", r#""10""#);
    let hex = "enum T { #[radix(16)] A(u8) = 'a' }";
    check(hex, "`A(#[radix(16)] u8)`", "#[radix(16)] A(", "A(#[radix(16)] ");
    let quoted = "#[deny(fa::unused_binding)] enum T<'a> { A(&'a str) = '<' x @ 'a'* '>' }";
    check(quoted, "`A { x: ... }`", "(&'a str)", "{ x: &'a str }");
    let compared = "enum T { A as if B as u8 < 1 { 1 } else { 2 } = 'a' }";
    check(compared, "put parentheses around", "B as u8", "(B as u8)");
    check("enum T { A = 'a'? | 'b' }", "`(...) - eps`", "'a'? | 'b'", "('a'? | 'b') - eps");
    let (wide, narrow) = ("Wide = 'a'..='z',", "Narrow = 'a',");
    let order = format!("{wide} {narrow}");
    check(
        &format!("enum T {{ {order} }}"),
        "move this one up",
        &order,
        &format!("{narrow} {wide}"),
    );
    let covered = "enum T { A = 'a', B = 'b', Both = 'a' | 'b' }";
    check(covered, "remove it; further up, it would leave nothing for `A`", "Both = 'a' | 'b'", "");
}

/// The lines of help in the first error of `source`.
fn helps(source: &str) -> Vec<String> {
    let error = build(source).1.remove(0);
    error.lines().filter_map(|line| line.strip_prefix("help: ")).map(str::to_owned).collect()
}

#[test]
fn on_a_number_in_a_token() {
    for token in [r#"A(u64) = re("[0-9]+")"#, r#"A { n: u64 } = '$' n @ re(r"\d+")"#] {
        let source = format!("enum T {{ {token} }}");
        let result = "Result<u64, core::num::ParseIntError>";
        assert_eq!(helps(&source)[0], format!("keep the failure with `{result}`"));
        check(&source, result, "u64", result);
    }
    let end = r#"not_before(re("[0-9]"))"#;
    let advice = format!("and end the token with `{end}`");
    let narrow = "decimal(0..=255)";
    check("enum T { A(u8) = '9'+ }", &advice, "'9'+", &format!("{narrow} {end}"));
    let list = "enum T { A { #[each] n: Vec<u8> } = (',' n @ '9'+)+ }";
    check(list, &advice, "'9'+)+", &format!("{narrow})+ {end}"));
    let unit = "enum T { A { n: u8 } = n @ '9'+ 'x'? }";
    check(unit, &advice, "'9'+ 'x'?", &format!("{narrow} 'x'? {end}"));
    let (narrow, end) = (r#"n @ re("[0-9a-fA-F]{1,2}")"#, r#"not_before(re("[0-9a-fA-F]"))"#);
    let hex = "enum T { A { #[radix(16)] n: u8 } = '#' n @ 'f'+ }";
    let advice = format!("`{narrow}`, and end the token with `{end}`");
    check(hex, &advice, "n @ 'f'+", &format!("{narrow} {end}"));
    check("enum T { A { n: u8 } = n @ '9'+ 'x' }", "`n @ decimal(0..=255)`", "'9'+", "'9'");
}

#[test]
fn on_a_number_in_a_search() {
    let (start, end) = (r#"not_after(re("[0-9]"))"#, r#"not_before(re("[0-9]"))"#);
    let narrow = "n @ decimal(0..=255)";
    for (written, advice, advised) in [
        ("'v' n @ '9'+", format!("for with `{end}`"), format!("'v' {narrow} {end}")),
        ("n @ '9'+ 'x'", format!("for with `{start}`"), format!("{start} {narrow} 'x'")),
        ("n @ '9'+", format!("between `{start}` and `{end}`"), format!("{start} {narrow} {end}")),
    ] {
        let source = format!("#[search(first)] struct A {{ n: u8 }} = {written};");
        assert!(helps(&source)[0].starts_with("keep the failure with `Result<u8"));
        check(&source, &advice, written, &advised);
    }
}

#[test]
fn on_a_value_that_is_a_part_of_its_token() {
    for (written, advised) in [
        (r#"Neg(u8) = re("neg ([0-9])")"#, r#"Neg { value: u8 } = re("neg (?<value>[0-9])")"#),
        (r#"Neg(u8) = re("-(?<n>[0-9])")"#, r#"Neg { n: u8 } = re("-(?<n>[0-9])")"#),
        (r#"C(char) = re(r"'\\(.)'")"#, r#"C { value: char } = re(r"'\\(?<value>.)'")"#),
        (r#"F(f32) = re("\"(1)\"")"#, r#"F { value: f32 } = re("\"(?<value>1)\"")"#),
        (r#"K(Kind) = re("<(k)>")"#, r#"K { value: Kind } = re("<(?<value>k)>")"#),
        (
            r#"H(#[radix(16)] u8) = re("0x([a-f])")"#,
            r#"H { #[radix(16)] value: u8 } = re("0x(?<value>[a-f])")"#,
        ),
    ] {
        let source = format!("enum Kind {{ K = 'k' }} enum T {{ {written} }}");
        assert_eq!(helps(&source)[0], format!("to take a part, name the field: `{advised}`"));
        check(&source, "takes the whole token, and not a group", written, advised);
    }
    let advice = "`A { value: u8 }`, with `value @` before that part";
    check("enum T { A(u8) = '$' '1' }", advice, "(u8) = '$'", "{ value: u8 } = '$' value @");
    let inner = "alphabet u8; struct I { d: u8 } = d @ '1'; enum T { A(I) = 0xFF I }";
    check(inner, "`A { value: I }`", "(I) = 0xFF", "{ value: I } = 0xFF value @");
    check(inner, "match only that language: `I`", "0xFF", "");
    let separated = r#"enum T<'a> { A(u8) = re("1(_1)*") }"#;
    check(separated, "take the text as it is with `&'a str`", "u8", "&'a str");
}

#[test]
fn on_the_groups_of_a_tuple() {
    let advice = "`A` has 1 field, but its pattern has 2 groups\n    (1)(px)\n       ^^^^\n";
    check(r#"struct A(u8) = re("(1)(px)");"#, advice, "(px", "(?:px");
    let advice = "`A` has 1 field, but its pattern has 0 groups\n    1px\n";
    check(r#"let size = re("1px"); struct A(u8) = size;"#, advice, "1px", "(1)px");
}

#[test]
fn on_habits_from_logos() {
    for (written, advised) in [
        (r#"#[token("fn")] Fn"#, r#"Fn = "fn""#),
        (r#"#[regex(r"\w+")] Name(&'a str)"#, r#"Name(&'a str) = re(r"\w+")"#),
        (r#"#[token("a")] #[regex("b+", priority = 3)] A"#, r#"A = "a" | re("b+")"#),
        (r#"#[token("if", ignore(case))] If"#, r#"If = nocase("if")"#),
        (r#"#[regex(" +", logos::skip)] Space"#, r#"#[skip] Space = re(" +")"#),
        (r#"#[regex("[0-9]", |lex| lex.slice().parse())] N(u8)"#, r#"N(u8) = re("[0-9]")"#),
    ] {
        for others in ["", ", Other = '~'"] {
            let source = format!("#[derive(Clone)] enum T<'a> {{ {written} {others} }}");
            assert_eq!(build(&source).1.len(), 1);
            check(&source, &format!("help: write `{advised}`"), written, advised);
        }
    }
    let derived = r#"#[derive(Logos)] enum T { #[token("a")] A }"#;
    assert_eq!(helps(derived), [r#"write `A = "a"`, and do not derive `Logos`"#]);
    assert_eq!(build(&derived.replace("A }", "A = 'a' }")).1, [""; 0]);

    let (written, advised) = (r#"#[logos(skip " +")] enum T {"#, r#"#[skip] Skipped = re(" +")"#);
    check(&format!("{written} A = 'a' }}"), advised, written, &format!("enum T {{ {advised},"));
    let (written, advised) = (r#"#[logos(subpattern hex = "[a-f]")]"#, r#"let hex = re("[a-f]");"#);
    check(&format!("{written} enum T {{ A = 'a' }}"), advised, written, advised);
    let (written, advised) = (r#"re("0x(?&hex)+")"#, r#"re("0x") hex+"#);
    check(
        &format!(r#"let hex = re("[a-f]"); enum T {{ A = {written} }}"#),
        advised,
        written,
        advised,
    );
}

#[test]
fn on_limits() {
    let large = "let x = any* 'a' any{16}; assert states(x) > 1;";
    check(large, "on the type or the claim", "assert", "#[max_states(200000)] assert");
    let slices = |count| format!("{}u8{}", "[".repeat(count), "]".repeat(count));
    let source = format!("alphabet E<{}> {{ A }};", slices(100));
    check(&source, "name the inner part with `type`", &slices(100), &slices(63));
    check("struct A = 'a'{0,100001};", "without a bound", "100001", "");
}

#[test]
fn a_block_past_a_limit_still_declares_its_types() {
    let deep = format!("struct A = {}'a'{}; struct Last = 'b';", "(".repeat(70), ")".repeat(70));
    let many: String = (0..500).map(|index| format!("struct A{index} = 'a';")).collect();
    for source in [deep, many + "struct Last = 'b';"] {
        assert_eq!(build(&source).1.len(), 1);
        assert!(expand(&source).to_string().contains("struct Last"));
    }
}
