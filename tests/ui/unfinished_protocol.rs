#![deny(unused_must_use)]

enum Event {
    Open,
    Close,
}

fa::dfa! {
    alphabet Event { Open, Close };
    #[typestate(door)]
    struct Door = nfa { start shut; accept shut; shut -> ajar: Open; ajar -> shut: Close; };
}

fn main() {
    assert!(Door.accepts([Event::Open, Event::Close]));
    door::start().open().close();
    door::start().open();
}
