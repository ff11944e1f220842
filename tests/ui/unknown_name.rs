use fa::dfa;

dfa! {
    let busy = 'b';
    enum Token { Word = 'w' }
    struct Typo = bussy | Word | Token::Wrod;
    struct BuiltIn = revers('a') | epsilon | contains;
    struct Twice = 'a';
    struct Twice = 'b';
    struct Number = nfa { start p; for i in 0..2 { p -> p: i; p -> q[j]: 'a'; } };
}

fn main() {}
