fa::dfa! {
    struct Letter = 'a';
    fn stray() {}
}

fa::dfa! {
    enum Token { A = 'a' }
    Eof
}

fn main() {
    let _ = Letter.accepts("a");
    let _ = Token::lex("a");
    let _ = fa::dfa!(one | other).accepts("a");
}
