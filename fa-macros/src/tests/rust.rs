//! The parts of a block that syn reads: their errors, and their limits.

use fa_parse::MAX_NESTING;

use super::{build, expand};

/// The errors, on half of the stack that the compiler gives a macro. A level of a type takes syn
/// up to 48 KiB of it.
fn errors(source: String) -> Vec<String> {
    let job = move || {
        expand(&source);
        build(&source).1
    };
    std::thread::Builder::new().stack_size(4 << 20).spawn(job).unwrap().join().unwrap()
}

/// Each place that takes a type, with `TYPE` in it.
const TYPED: [&str; 3] = [
    "struct A { a: TYPE } = a @ 'a';",
    "enum A { B = 'b', C(pub TYPE) }",
    "alphabet E<TYPE> { A }; struct B = A;",
];

#[test]
fn only_the_brackets_of_a_type_have_a_limit() {
    for (open, close, brackets) in [
        ("&", "", 0),
        ("&'static mut ", "", 0),
        ("*const ", "", 0),
        ("Vec<", ">", 0),
        ("<", " as T>::A", 0),
        ("fn() -> ", "", 0),
        ("for<'a> fn(&'a u8) -> ", "", 0),
        ("dyn T<A = ", ">", 0),
        ("Map<'static, u8, ", ", { 1 }>", 0),
        ("impl Fn() -> ", "", 0),
        ("unsafe<> ", "", 0),
        ("(u8, Box<dyn Fn(", ")>)", 2),
        ("[&&&", "; 2]", 1),
    ] {
        let ty = |depth| format!("{}u8{}", open.repeat(depth), close.repeat(depth));
        let deepest = ty((MAX_NESTING - 2).checked_div(brackets).unwrap_or(500));
        for place in TYPED {
            assert_eq!(errors(place.replace("TYPE", &deepest)), [""; 0], "{open}");
            if brackets > 0 {
                let errors = errors(place.replace("TYPE", &ty(500)));
                assert!(errors[0].contains("nest past the limit of 64"), "{errors:?}");
            }
        }
    }
}

#[test]
fn a_deep_type_is_passed_on_whole_and_keeps_its_shape() {
    let deep = format!("{}&u8{}", "Map<fn() -> u8, *const ".repeat(200), ">".repeat(200));
    let source = format!("struct A {{ a: Option<{deep}> }} = (a @ 'a')?;");
    assert_eq!(errors(source.clone()), [""; 0]);
    let job = move || expand(&source).to_string().replace(' ', "");
    let expansion = std::thread::Builder::new().stack_size(4 << 20).spawn(job).unwrap();
    assert!(expansion.join().unwrap().contains(&format!("a:Option<{deep}>").replace(' ', "")));
}

#[test]
fn what_is_long_but_flat_has_no_limit() {
    for place in TYPED {
        let wide = format!("Wide<{}>", "&'static Vec<u8>, ".repeat(1000));
        assert_eq!(errors(place.replace("TYPE", &wide)), [""; 0]);
    }
    let choice = "if N == 1 { 1 } else ".repeat(100);
    assert_eq!(errors(format!("enum A {{ B as {choice} {{ 0 }} = 'b' }}")), [""; 0]);
}

#[test]
fn syn_never_recurses_far_in_an_expression() {
    for step in ["return ", "-", "&", "|a, b| ", "<", "1 as &", "if ", "a = ", "a::<"] {
        let deep = step.repeat(2000);
        for source in [
            format!("enum A {{ B as {deep} 1 = 'b' }}"),
            format!("enum A {{ B as ({deep} 1) = 'b' }}"),
            format!("enum A {{ B = 'b', C([u8; {deep} 1], D<{{ {deep} 1 }}>) }}"),
            format!("enum A {{ B = 'b', C(fn(#[a = {deep} 1] u8)) }}"),
            format!("enum A<#[a = {deep} 1] 'a, const N: u8 = {deep} 1> {{ B = 'b' }}"),
            format!("#[a = {deep} 1] pub(in {deep}) struct A = 'a';"),
        ] {
            let errors = errors(format!("let = 'a'; {source}"));
            assert_eq!(errors[0], "expected a name, found `=`");
        }
    }
}

#[test]
fn one_mistake_gives_one_error() {
    let huge = format!("struct A = 'a'{{{}}};", "9".repeat(1_000_000));
    for (source, expected) in [
        ("struct A { a: 5 } = a @ 'a';", "expected a type"),
        ("struct A { a: Map<u8 u8, u8> } = a @ 'a';", "expected `,`"),
        ("struct A { a: Vec<u8 } = a @ 'a';", "expected `,`"),
        ("struct A(u8 u8) = re(\"(1)(2)\");", "expected `,`, found `u8`"),
        (
            "struct A<'a, 5>(&'a str) = re(\"(a)\");",
            "a struct with fields has at most one lifetime",
        ),
        ("struct A<'a: 'static>(&'a str) = re(\"(a)\");", "a struct with fields has at most one"),
        ("struct match = 'a';", "expected a name, found the keyword `match`"),
        ("enum A { B as 1 + = 'b', C = 'c' }", "expected a constant expression"),
        ("enum A { B as 1 as u8 < 2 = 'b' }", "put parentheses around what is on its left"),
        ("enum A { #[cfg(any())] B(u8) C = 'c', D = 'd' }", "expected `=`, found `C`"),
        ("struct A = c\"a\";", "expected a character, a string or a byte, found `c\"a\"`"),
        ("struct A = 'a'{1.0};", "expected an integer, found `1.0`"),
        ("struct A = 'a'{170141183460469231731687303715884105728};", "this number is too large"),
        (&huge, "this number is too large"),
    ] {
        let errors = errors(source.to_owned());
        assert!(errors.len() == 1 && errors[0].contains(expected), "{source:.80}: {errors:?}");
    }
}

#[test]
fn fields_that_nothing_fills_are_not_counted() {
    let many = "u8, ".repeat(200);
    assert_eq!(errors(format!("enum A {{ B = 'b', C({many}) }}")), [""; 0]);
    let disabled = "#[cfg(any())] u8, ".repeat(200);
    let errors = errors(format!("struct A({disabled} u8) = re(\"(a)\");"));
    assert!(errors.len() == 1 && errors[0].starts_with("field 0 can be \"a\""), "{errors:?}");
}
