fa::dfa! {
    enum Proofs<'a> {
        Port(u16) = re("[0-9]{1,5}"),
        Label { name: &'a str } = ':' (name @ 'a'..='z'+)?,
        Ratio(f32) = re(r"[0-9]*\.[0-9]*") not_before('.'),
    }

    enum Borrowing { Name(&str) = 'a'+ }

    enum Unbound { Label { name: String } = ':' 'a'+, Pair(u8, u8) = re("([0-9])-") }

    enum Generic<T> { Value(T) = 'a' }
}

fa::dfa! {
    enum Bare { Eof }

    enum Kinds { A = 'a', Eof, Eof }

    enum Skipping { A = 'a', #[skip] Space }

    enum Numbered { A as = 'a' }

    enum Ended { Number(u8) = '0'..='9', Eof }
    struct Last = Ended::Eof;
    struct Holder { token: Ended } = token @ '0';
}

fa::dfa! {
    enum Empty { Boundary = re(r"\b"), Word = re(r"\w+") }

    enum Hidden { Dash = '-', Hyphen = re(r"\b-\b"), Minus = '-' not_before('-') }

    enum Inner { Word = shortest(re(r"a+\b")) }
}

fa::dfa! {
    enum Plain { A = 'a' }
    enum Valued<'a> { A(&'a str) = 'a' }
}

fn main() {
    let _ = Plain::lex(b"a").switch::<Valued>();
}
