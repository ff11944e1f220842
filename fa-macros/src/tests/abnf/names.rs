//! What a name stands for, between the block, its grammars and the core rules.

use super::{errors, errors_of_bytes, fails, holds};

#[test]
fn a_rule_is_spelt_as_in_its_definition() {
    let grammar = "a = MY-RULE\nmy-RULE =/ %x32\nMy-Rule = %x31";
    holds(&[grammar], "assert My_Rule == '1'..='2'; assert a == My_Rule;");
    fails(
        &[grammar],
        "struct A = my_rule;",
        "unknown name `my_rule`\nhelp: did you mean `My_Rule`?",
    );
}

#[test]
fn a_dash_is_not_taken_for_a_difference() {
    let grammar = "date = %x31\ntime = %x32\ndate-time = date time\nday-of-week = date";
    let expected = "`date-time` is a difference here, not the rule of that name\n\
                    help: write `date_time`, or for the difference `date - (time)`";
    fails(&[grammar], "struct A = (date-time);", expected);
    fails(&[grammar], "struct A = time - day-of-week;", "`day-of-week` is a difference here");
    holds(&[grammar], "assert date - (time) == '1'; assert time - date == '2';");
}

#[test]
fn a_rule_without_a_language_is_an_error_only_if_it_is_used() {
    let grammar = "fine = %x31\nloop = %x31 [in-loop]\nin-loop = LOOP\nopen = fine any\n\
                   vague = fine / <something>\nlist = 1#fine\nmore =/ fine\ntypo = fin";
    holds(&[grammar], "assert fine == '1';");
    for (rule, expected) in [
        (
            "loop",
            "3:11: `loop` is defined in terms of itself: loop -> in-loop -> loop\n\
                  help: a regular language cannot recurse; \
                  define one of these rules in the block, as in `let loop = ...;`",
        ),
        (
            "open",
            "4:13: the rule `any` is not defined\n\
                  help: define it in the block, as in `let any = ...;`, or include a grammar that does",
        ),
        ("vague", "5:16: this part of the rule `vague` is prose, which only a person can read"),
        ("list", "6:8: this part of the rule `list` is a list with `#`"),
        ("typo", "8:8: the rule `fin` is not defined\nhelp: did you mean `fine`?"),
    ] {
        fails(&[grammar], &format!("struct A = {rule};"), &format!("a.abnf:{expected}"));
    }
    fails(
        &[grammar],
        "struct A = more;",
        "the rule `more` has no `=`, only the `=/` at a.abnf:7:1",
    );
}

#[test]
fn the_block_defines_what_is_left_open() {
    let grammar = "a = Un-Defined vague partly nested more\nvague = <x>\npartly = %x30 / <x>\n\
                   nested = \"(\" [nested] \")\"\nmore =/ %x36\nunused = spare";
    let items = "let un_defined = '1'; struct vague = '2'; let partly = '3'; let nested = '4';
                 let more = '5'; #[deny(fa::unused_let)] let spare = '7';
                 assert a == \"1234\" '5'..='6'; assert more == '5'..='6';";
    holds(&[grammar], items);

    fails(&["a = host"], "struct Host = a;", "a.abnf:1:5: the rule `host` is not defined");
    fails(&["a = b"], "let b = a;", "a.abnf:1:5: `b` is defined in terms of itself: b -> a -> b");
    fails(&["a = xy"], "let Xy = 'a'; let xY = a;", "a.abnf:1:5: `xy` is ambiguous");
    fails(&["a =/ b"], "struct a = 'a';", "a.abnf:1:1: `=/` can add to a rule or a `let`");
}

#[test]
fn the_block_does_not_replace_a_whole_rule() {
    let expected = "`a` is defined twice\nnote: it is also the rule at a.abnf:2:1";
    fails(&["b = a\na = %x31"], "let a = '2';", expected);
    // It needs a recursive rule, but is not one.
    fails(&["b = [b]\na = b"], "let a = '2';", expected);
    holds(&["b = a\na = %x31"], "let A = '2'; #[cfg(any())] struct a = '3'; assert b == '1';");
}

#[test]
fn a_recursive_rule_is_replaced_with_its_own_additions() {
    let files = ["a = list\nlist = %x31 [list]\nlist =/ %x32", "list =/ %x33"];
    holds(&files, "let list = '1'+; assert a == '1'+ | '3';");
}

#[test]
fn a_file_may_define_core_rules_for_itself() {
    let own = "digit = %x30-31\nown = HEXDIG";
    holds(&[own, "other = DIGIT"], "assert rejects(own, \"2\"); assert other == '0'..='9';");
    holds(&["WSP =/ %x0C"], r"assert WSP == ' ' | '\t' | '\x0C';");
    holds(&["a = SP"], "let SP = '_'; assert a SP == \" _\";");
    holds(&["DIGIT = %d48-57", "a = DIGIT"], "assert DIGIT == a;");
    holds(&["DIGIT = %x30-39", "DIGIT = %X30-39 ; again"], "assert DIGIT HEXDIG >= \"1f\";");
}

#[test]
fn an_addition_to_a_core_rule_reaches_every_file() {
    let (pair, more) = ("pair = %x61 WSP %x62", "WSP =/ \"_\"");
    let items = r#"assert pair == 'a' (' ' | '\t' | '_') 'b'; assert accepts(LWSP, "_ _");"#;
    holds(&[pair, more], items);
    holds(&[more, pair], items);
    holds(&[pair, pair, more], items);
    holds(&[&format!("{pair}\nWSP = %x20 / %x09"), more], &items.replace("LWSP", "b::LWSP"));
    holds(
        &[pair, more, "wsp =/ dash\ndash = %x2D"],
        r#"assert pair > 'a' WSP 'b' - "a b";
        assert WSP == ' ' | '\t' | '_' | '-';"#,
    );
    holds(&["hex = HEXDIG", "DIGIT =/ %x78"], "assert accepts(hex, \"x\");");
    holds(&[pair, more], "struct Pair<'a> { wsp: &'a str } = pair;");
    // A file that has its own rule adds only to that.
    holds(&[pair, &format!("WSP = SP\n{more}")], "assert rejects(pair, \"a_b\");");
    fails(&[pair, "WSP =/ %x28 pair %x29"], "struct A = pair;", "b.abnf:1:");
}

#[test]
fn a_file_defines_what_another_leaves_open() {
    let user = "a = HOST port\nport = <port, see elsewhere>";
    holds(&[user, "host = %x31\nport = %x32"], "assert a == \"12\"; assert port == '2';");
    let extension = "Command =/ %x32\nb = command";
    let items = "assert line == '1'..='2'; assert b == line; assert Command == command;";
    holds(&["line = command\ncommand = %x31", extension], items);
    holds(&[extension, "line = command\ncommand = %x31"], items);
    let expected = "c.abnf:1:1: this adds to a rule that two files define, at a.abnf:1:1 and";
    fails(&["x = %x31", "x = %x31", "x =/ %x32"], "", expected);
}

#[test]
fn files_keep_their_own_rules_where_they_differ() {
    let files =
        ["x = %x31\nsame = %x33\nuses = x", "x = %x32\nsame = %x33\nuses = x", "y = x same"];
    holds(&files, "assert a::uses b::uses same == \"123\";");
    let expected = "`uses` is ambiguous: it has several definitions\n\
                    note: `a::uses` is at a.abnf:3:1\nnote: `b::uses` is at b.abnf:3:1\n\
                    help: write `a::uses` or `b::uses`";
    assert_eq!(errors(&files, "struct A = uses;"), [expected]);
    fails(&files, "struct A = y;", "c.abnf:1:5: `x` is ambiguous");

    let namesakes: [(&str, &[u8]); 2] = [("1/a.abnf", b"x = %x31"), ("2/a.abnf", b"x = %x32")];
    let errors = errors_of_bytes(&namesakes, "struct A = a::x;");
    assert!(errors[0].ends_with("help: give the files different names"), "{errors:?}");
}

#[test]
fn the_name_of_a_file_becomes_an_identifier() {
    let files: [(&str, &[u8]); 2] = [("3986.abnf", b"k = %x31"), ("my-own.abnf", b"k = %x32")];
    let errors = errors_of_bytes(&files, "struct A = k;");
    assert!(errors[0].ends_with("help: write `_3986::k` or `my_own::k`"), "{errors:?}");
    assert_eq!(errors_of_bytes(&files, "assert _3986::k my_own::k == \"12\";"), [""; 0]);
}

#[test]
fn a_field_is_proved_against_the_rule() {
    let grammar = "a = [ port ] \":\" PORT\nport = 1*5DIGIT";
    fails(&[grammar], "struct A { port: u16 } = a;", "`port` can be \"65536\"");
    holds(&[grammar], "let A = a; struct B<'a> { A: &'a str, port: u32 } = A;");
    let errors = errors(&[grammar], "struct A { port: u32 } = a - ':';");
    assert!(errors[0].starts_with("a.abnf:1:7: `port` cannot be bound inside `-`"), "{errors:?}");
}
