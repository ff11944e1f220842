//! A fragment of `macro_rules!` is one operand, and else means what it would if written in place.

use fa::dfa;

use crate::check;

#[test]
fn an_expression_is_one_operand() {
    macro_rules! operands {
        ($not:expr, $choice:expr, $range:expr, $rest:expr) => {
            dfa! {
                assert accepts($not*, "aa");
                assert $not 'b' == (!'a') 'b';
                assert 'x' $not+ == 'x' (!'a')+;
                assert !$not == 'a';
                assert $not != nothing;
                assert $choice{2} == re("[ab]{2}");
                assert !$choice == !('a' | 'b');
                assert $range? 'x' == re("[0-9_]?x");
                assert any - $rest == 'a';
                struct Label = nfa { start p; accept q; p -> q: $not* $choice; };
                struct Column = table { $choice $range; -> p q -; * q - q; };
            }
        };
    }
    operands!(!'a', 'a' | 'b', '0'..='9' | '_', any - 'a');
    check(Label, &["aab", "b"], &["ab", ""]);
    check(Column, &["a", "b_1"], &["1", "ab"]);
}

#[test]
fn forwarded_through_several_macros() {
    macro_rules! inner {
        ($e:expr) => {
            dfa!($e * 'x')
        };
    }
    macro_rules! middle {
        ($e:expr) => {
            [inner!($e).accepts("aax"), inner!($e & "aa").accepts("aax"), inner!(!$e).accepts("cx")]
        };
    }
    macro_rules! outer {
        ($e:expr) => {
            middle!($e)
        };
    }
    assert_eq!(outer!(!'a'), [true, true, false]);
    assert_eq!(outer!('a' | 'b'), [true, false, true]);
}

#[test]
fn claims() {
    macro_rules! prove {
        ($($claim:expr),*) => { dfa! { $(assert $claim; assert $claim, "why";)* } };
    }
    prove!(disjoint('a', 'b'), 'a' == 'a', !finite(!'a'), states('a') == 2, 1 + 1 == states('a'));
    prove!(!'a' != 'a', 'a' < 'a' | 'b', rejects('a', "b", ['a', 'a']), min_len("ab") > -1);

    macro_rules! parts {
        ($predicate:expr, $measure:expr, $number:expr, $word:expr, $below:literal) => {
            dfa! {
                assert !$predicate;
                assert $measure == $number;
                assert 2 * $number > $measure;
                assert $below < $measure;
                assert accepts("ab", $word);
            }
            prove!(!$predicate, $measure <= $number);
        };
    }
    parts!(!finite('a'), states("ab"), 1 + 2, ['a', 'b'], -1);
}

#[test]
fn states_and_numbers() {
    macro_rules! counter {
        ($first:expr, $state:expr, $size:expr, $range:expr, $i:ident, $next:expr, $count:block) => {
            dfa! {
                struct Named = nfa {
                    start $first;
                    accept $first;
                    for $i in $range { $state -> r[$next % $size]: digit($size - 2 * $next + 3); }
                };
                struct Numbered = nfa {
                    start 0;
                    accept $size;
                    for $i in 0..$size { $i -> $next: 'a' $count; }
                };
            }
        };
    }
    counter!(r[0], r[i], 1 + 2, 0..=2, i, i + 1, { 2 });
    check(Named, &["", "420"], &["42"]);
    check(Numbered, &["aaaaaa"], &["aaa"]);

    macro_rules! rows {
        ($head:expr, $cell:expr, $cells:block) => {
            dfa!(table { 'a' 'b'; -> $head $cell $cells; r[1] r[0] -; })
        };
    }
    check(rows!(*r[0], r[1], { r[0] }), &["aab", ""], &["ab"]);
}

#[test]
fn items_statements_and_attributes() {
    macro_rules! define {
        ({ $($statement:stmt;)* } { $($item:item)* } #[$meta:meta] $lint:path, $derive:path, $condition:meta) => {
            dfa! {
                $($statement)*
                $(#[cfg($condition)] #[derive($derive)] $item)*
                #[allow($lint)] let unused = 'u';
                #[cfg_attr($condition, $meta)] struct Any = Token | Other;
            }
        };
    }
    define! {
        {
            let letter = 'a'..='z';
            let sign = '+' | '-';
        }
        {
            /// Documented.
            pub enum Token { Letter = letter, #[skip] Sign = sign }
            enum Other { Dot = '.' }
        }
        #[engine(table)] fa::unused_let, std::hash::Hash, all()
    }
    assert_eq!(Token::lex("-a").flatten().collect::<Vec<_>>(), [(Token::Letter, 1..2)]);
    assert_eq!(std::collections::HashSet::from([Other::Dot, Other::Dot]).len(), 1);
    assert_eq!(Any::ENGINE, fa::Engine::Table);
}

#[test]
fn alphabets() {
    macro_rules! over {
        ($letters:expr, $digits:pat, $module:ident, $whole:expr, $inner:ty, $life:lifetime, $variant:path) => {
            check(dfa!(alphabet $letters | $digits; any), &["b", "1"], &["c"]);
            assert!(dfa!(alphabet $whole; $variant+).accepts([1.cmp(&2)]));
            let borrowed = String::from("text");
            let present = dfa!(alphabet $module::option::Option<&$life $inner> { Some, .. }; Some);
            assert!(present.accepts([Some(&(&*borrowed, 1))]));
        };
    }
    over!('a' | 'b', '0' | '1', std, std::cmp::Ordering { Less, .. }, (&'_ str, u8), 'a, Ordering::Less);
}

#[test]
fn parentheses_stand_for_a_fragment_as_under_rust_analyzer() {
    dfa! {
        struct Number = decimal((1..=10 + 2), (1 + 1));
        struct Cycle = nfa { start (r[0]); accept ((r[0])); for i in ((0..2)) { (r[i]) -> r[(1 - i)]: 'a'; } };
        struct Rows = table { ('a' | 'b'); -> (*r[0]) (r[1]); (r[1]) (r[0]); };
        assert (accepts(Number, "07", (['1', '2']))), "why";
        assert !((finite(Cycle)));
        assert (states(Cycle)) == (1 + 1);
        assert ((1 + 1) == (states(Cycle)));
    }
    check(Number, &["01", "12"], &["1", "13"]);
    check(Cycle, &["", "aa"], &["a"]);
    check(Rows, &["", "ab"], &["a"]);
    assert!(dfa!(alphabet (std::cmp::Ordering { Less, .. }); Less).accepts([1.cmp(&2)]));
    assert!(dfa!(alphabet (u8); b'\xFF').accepts([0xFF]));
}
