//! Automata from textbooks, each written the way it is there.

use fa::{Engine, dfa};

use crate::{check, check_all};

#[test]
fn the_kth_symbol_from_the_right_needs_two_to_the_k_states() {
    macro_rules! from_the_right {
        ($($k:literal),*) => {$({
            dfa! {
                alphabet '0' | '1';
                struct Kth = nfa {
                    start q[0];
                    accept q[$k];
                    q[0] -> q[0]: any;
                    q[0] -> q[1]: '1';
                    for i in 1..$k { q[i] -> q[i + 1]: any; }
                };
                assert Kth == any* '1' any{$k - 1};
            }
            assert_eq!(Kth::STATES, 1 << $k);
            check_all(Kth, "01", 13, |word| word.chars().rev().nth($k - 1) == Some('1'));
        })*};
    }
    from_the_right!(1, 2, 3, 5, 10, 12);
}

#[test]
fn some_symbol_is_missing() {
    dfa! {
        alphabet '0'..='4';
        struct OfFive = nfa {
            start s;
            for i in 0..5 {
                accept without[i];
                s -> without[i]: eps;
                without[i] -> without[i]: any - digit(i);
            }
        };
    }
    assert_eq!(OfFive::STATES, 31);
    check_all(OfFive, "01234", 6, |word| ('0'..='4').any(|c| !word.contains(c)));

    macro_rules! missing {
        ($($state:ident $symbol:literal)*) => {
            dfa! {
                alphabet 'a'..='x';
                #[allow(fa::nfa_fallback)]
                struct Of24 = nfa {
                    start s;
                    $(accept $state; s -> $state: eps; $state -> $state: any - $symbol;)*
                };
            }
        };
    }
    missing!(a 'a' b 'b' c 'c' d 'd' e 'e' f 'f' g 'g' h 'h' i 'i' j 'j' k 'k' l 'l' m 'm' n 'n'
        o 'o' p 'p' q 'q' r 'r' ss 's' t 't' u 'u' v 'v' w 'w' x 'x');
    assert_eq!((Of24::ENGINE, Of24::STATES), (Engine::Nfa, 25));
    let all: String = ('a'..='x').collect();
    assert!(!Of24.accepts(&all));
    assert!(all.chars().all(|c| Of24.accepts(all.replace(c, ""))));
}

#[test]
fn contains_11_or_101() {
    dfa! {
        alphabet '0' | '1';
        struct N = table {
                    '0'  '1'       ε;
            ->  q1  q1   {q1, q2}  -;
                q2  q3   -         q3;
                q3  -    q4        -;
              * q4  q4   q4        -;
        };
        assert accepts(N, "010110");
        assert !unambiguous(N);
    }
    assert_eq!(N::STATES, 4);
    check_all(N, "01", 8, |word| word.contains("11") || word.contains("101"));
}

#[test]
fn length_divisible_by_one_of_two_numbers() {
    dfa! {
        alphabet 'a';
        struct TwoOrThree = nfa {
            start s;
            accept two[0], three[0];
            s -> two[0], three[0]: eps;
            for i in 0..2 { two[i] -> two[(i + 1) % 2]: 'a'; }
            for i in 0..3 { three[i] -> three[(i + 1) % 3]: 'a'; }
        };
        struct ThreeOrFive = nfa {
            start three[0], five[0];
            accept three[0], five[0];
            for i in 0..3 { three[i] -> three[(i + 1) % 3]: 'a'; }
            for i in 0..=4 { five[i] -> five[(i + 1) % 5]: 'a'; }
        };
    }
    assert_eq!((TwoOrThree::STATES, ThreeOrFive::STATES), (6, 15));
    check_all(TwoOrThree, "a", 40, |word| word.len() % 2 == 0 || word.len() % 3 == 0);
    check_all(ThreeOrFive, "a", 40, |word| [0, 3, 5, 6, 9, 10, 12].contains(&(word.len() % 15)));
}

#[test]
fn no_two_ones_in_a_row() {
    dfa! {
        alphabet '0' | '1';
        #[deny(fa::dead_state)]
        struct No11 = table {
                        '0'   '1';
            -> * zero   zero  one;
               * one    zero  trap;
                 trap   trap  trap;
        };
        assert No11 == !contains("11");
        assert complete(No11);
        assert minimal(No11);
    }
    assert_eq!(No11::STATES, 2);
    check_all(No11, "01", 8, |word| !word.contains("11"));
}

#[test]
fn divisible_by_23() {
    dfa! {
        alphabet '0' | '1';
        struct Forwards = nfa {
            start r[0];
            accept r[0];
            for i in 0..23 { for d in 0..2 { r[i] -> r[(2 * i + d) % 23]: digit(d); } }
        };
        struct Backwards = reverse(Forwards);
    }
    assert_eq!((Forwards::STATES, Backwards::STATES), (23, 23));
    assert!(Backwards.accepts("01110100"));
    let divisible = |bits: &str| u32::from_str_radix(&format!("0{bits}"), 2).unwrap() % 23 == 0;
    check_all(Forwards, "01", 10, divisible);
    check_all(Backwards, "01", 10, |bits| divisible(&bits.chars().rev().collect::<String>()));
}

#[test]
fn the_kings_walk() {
    dfa! {
        alphabet 'r' | 'b';
        struct Walk = table {
                   'r'           'b';
            -> 1   {2, 4}        5;
               2   {4, 6}        {1, 3, 5};
               3   {2, 6}        5;
               4   {2, 8}        {1, 5, 7};
               5   {2, 4, 6, 8}  {1, 3, 7, 9};
               6   {2, 8}        {3, 5, 9};
               7   {4, 8}        5;
               8   {4, 6}        {5, 7, 9};
             * 9   {6, 8}        5;
        };
        assert Walk & 'b'* == "bb"+;
    }
    assert_eq!(Walk::STATES, 6);
    check(Walk, &["rbb", "bb", "bbbb"], &["", "b", "bbb", "rb"]);
}

#[test]
fn a_finished_game_of_tennis() {
    #[derive(Clone, Copy)]
    enum Point {
        Server,
        Receiver,
    }
    dfa! {
        alphabet Point { Server, Receiver };
        let deuce = Server{3} Receiver{3};
        let even = (Server Receiver | Receiver Server)*;
        let to_deuce = nfa {
            start at[0, 0];
            accept at[3, 3];
            for a in 0..3 { for b in 0..=3 {
                at[a, b] -> at[a + 1, b]: Server;
                at[b, a] -> at[b, a + 1]: Receiver;
            } }
        };
        let quickly = shortest((Receiver* Server){4} | (Server* Receiver){4}) & any{4,6};
        enum Winner {
            Server = quickly & any* Server | to_deuce even Server Server,
            Receiver = quickly & any* Receiver | to_deuce even Receiver Receiver,
        }
        struct Game = Winner::Server | Winner::Receiver;
        assert deuce < to_deuce;
        assert prefix_free(Game);
    }
    assert_eq!(Game::STATES, 16);
    for points in fa_oracle::words(2, 12) {
        let lead = |played: &[usize]| {
            let lost = played.iter().sum::<usize>();
            let won = played.len() - lost;
            (won.max(lost) >= 4 && won.abs_diff(lost) >= 2).then_some(if won > lost {
                Winner::Server
            } else {
                Winner::Receiver
            })
        };
        let winner =
            lead(&points).filter(|_| (0..points.len()).all(|len| lead(&points[..len]).is_none()));
        let events = points.iter().map(|&point| [Point::Server, Point::Receiver][point]);
        assert_eq!(Winner::classify(events.clone()), winner);
        assert_eq!(Game.accepts(events), winner.is_some());
    }
}

#[test]
fn looking_for_a_word() {
    dfa! {
        alphabet 'a' | 'b';
        struct Contains = nfa { start p; accept q; p -> p: any; p -> q: "abab"; q -> q: any; };
        struct Ends = nfa { start 0; accept 4; 0 -> 0: any; 0 -> 1: 'a'; 1 -> 2: 'b'; 2 -> 3: 'a'; 3 -> 4: 'b'; };
    }
    dfa! { struct Ing = nfa { start p; accept q; p -> p: any; p -> q: "ing"; }; }
    assert_eq!((Contains::STATES, Ends::STATES, Ing::STATES), (5, 5, 4));
    check_all(Contains, "ab", 8, |word| word.contains("abab"));
    check_all(Ends, "ab", 8, |word| word.ends_with("abab"));
    check_all(Ing, "ingé", 5, |word| word.ends_with("ing"));
}

#[test]
fn runs_of_letters() {
    dfa! {
        struct Plus = nfa { start q; accept s; q -> q, r: 'a'; r -> r, s: 'b'; };
        struct Stars = nfa { start p; accept r; p -> p: 'a'; p -> q: λ; q -> q: 'b'; q -> r: ""; r -> r: 'c'; };
        struct OneA = nfa { start none; accept one; none -> none: 'b'; none -> one: 'a'; one -> one: 'b'; };
        assert deterministic(OneA);
    }
    assert_eq!((Plus::STATES, Stars::STATES, OneA::STATES), (3, 3, 2));
    check(Plus, &["aabb", "ab"], &["aa", "aba", ""]);
    check_all(Stars, "abc", 5, |word| word.chars().is_sorted());
    check_all(OneA, "ab", 6, |word| word.matches('a').count() == 1);
}

#[test]
fn closure_operations() {
    dfa! {
        let manner = "good" | "bad";
        struct Child = manner ("boy" | "girl");
        struct Manners = manner*;
        assert count(Child) == 4;
    }
    assert_eq!((Child::STATES, Manners::STATES), (12, 5));
    check(Child, &["goodboy", "goodgirl", "badboy", "badgirl"], &["good", "boy", "goodbad"]);
    check(Manners, &["", "goodbadgood"], &["goo", "goodboy"]);
}

#[test]
fn a_table_that_is_not_minimal() {
    dfa! {
        struct Six = table {
                  'a' 'b';
            -> 0  1   2;
               1  3   4;
               2  3   5;
             * 3  4   1;
             * 4  5   4;
             * 5  4   5;
        };
        assert !minimal(Six);
    }
    assert_eq!(Six::STATES, 4);
    check(Six, &["aa", "bb", "aaa", "abb"], &["", "a", "aab"]);
}
