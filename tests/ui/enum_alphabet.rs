use fa::dfa;

enum Event {
    Open,
    Close,
    Added,
}

dfa! {
    alphabet Event { Open, Close };
    struct Session = Open Close;
}

dfa! {
    alphabet Event { Open, Close, Added(_) };
    struct Text = "open" | re("a") | Clsoe;
    assert Open Added* Close <= Open Close;
}

fn main() {}

dfa! {
    alphabet Event { Opne, .. };
    struct Misspelled = Opne;
}
