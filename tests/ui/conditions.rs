use fa::dfa;

macro_rules! prove {
    ($e:expr) => {
        dfa! { assert rejects($e*, "aa"); }
    };
}

prove!(!'a');

dfa! {
    #[cfg(all())]
    enum Token { A = 'a', B = 'a' }
    #[cfg_attr(all(), deny(fa::empty_language))]
    struct Empty = 'a' & 'b';
    #[cfg(any())]
    struct Disabled = unknown;
    struct Uses = Disabled;
    #[cfg(any())]
    struct Unfinished = 'a'
    alphabet u8;
    #[derive(no_such_crate::Debug)]
    struct Derived = 'a';
}

dfa! {
    alphabet Option<u8> { Some, .. };
    assert any <= Some;
}

fn main() {
    let _ = Token::classify("a");
}
