use fa::dfa;

dfa! {
    let letter = re("[a-z");
    struct Word = letter+;
    #[search]
    struct Pair = Word Word;
    enum Token { Word = Word, Space = ' ' }
    assert Word <= Pair;
}

const HOME: fa::Valid<Word, &str> = Word.const_valid("home");
const _: () = assert!(Word.const_accepts("word") && Word::STATES == 2);

fn main() {
    let mut run: fa::Run<Word> = Word.start();
    run.feed(HOME);
    assert!(Word.accepts("a") && Pair.find("a").is_some());
    assert!(matches!(Token::lex("a").next(), Some(Ok((Token::Word, _)))));
}
