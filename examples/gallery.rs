//! Automata from textbooks, each with its construction worked and drawn in its documentation.
//!
//! Open it with `cargo doc --example gallery --features diagrams --open`. Running it prints
//! them all for Graphviz, or with the argument `mermaid` for Mermaid.

fa::dfa! {
    alphabet '0' | '1';

    /// The second symbol from the right is 1.
    #[explain]
    pub struct SecondLast = nfa {
        start p;
        accept r;
        p -> p: '0' | '1';
        p -> q: '1';
        q -> r: any;
    };

    /// Contains `11` or `101`.
    #[explain]
    pub struct Contains = table {
                '0'  '1'       eps;
        ->  q1  q1   {q1, q2}  -;
            q2  q3   -         q3;
            q3  -    q4        -;
          * q4  q4   q4        -;
    };

    /// Binary numbers that are divisible by 23.
    #[explain]
    pub struct Divisible = nfa {
        start r[0];
        accept r[0];
        for i in 0..23 { for d in 0..2 { r[i] -> r[(2 * i + d) % 23]: digit(d); } }
    };

    /// The 30th symbol from the right is 1.
    #[explain]
    #[allow(fa::nfa_fallback)]
    pub struct Thirtieth = any* '1' any{29};
}

fa::dfa! {
    /// Three loops, joined by ε.
    #[explain]
    pub struct Sorted = nfa {
        start p;
        accept r;
        p -> p: 'a';
        p -> q: eps;
        q -> q: 'b';
        q -> r: eps;
        r -> r: 'c';
    };

    /// A DFA with two pairs of equivalent states.
    #[explain]
    pub struct Redundant = table {
              'a' 'b';
        -> 0  1   2;
           1  3   4;
           2  3   5;
         * 3  4   1;
         * 4  5   4;
         * 5  4   5;
    };

    /// A string with escapes.
    #[explain]
    pub struct Quoted = '"' (any - '"' - '\\' | '\\' any)* '"';

    /// Symbols that mean something to HTML, Markdown, Graphviz or Mermaid.
    #[explain]
    pub struct Awkward = "<&\"|" ('`' | '\\' '\n' | '\0' '#' | '*' ';' | "-%{");

    /// A small lexer.
    #[explain]
    pub enum Token {
        /// The keyword.
        If = "if",
        /// Any other word.
        Name = 'a'..='z'+,
        /// Digits.
        Number = '0'..='9'+,
    }
}

macro_rules! exports {
    ($($name:ident),*) => { [$(($name::DOT, $name::MERMAID)),*] };
}

fn main() {
    let wants_mermaid = std::env::args().any(|argument| argument == "mermaid");
    for (dot, mermaid) in exports!(
        SecondLast, Contains, Divisible, Thirtieth, Sorted, Redundant, Quoted, Awkward, Token
    ) {
        println!("{}", if wants_mermaid { mermaid } else { dot });
    }
}
