use fa::dfa;

dfa! {
    #[serach]
    struct Typo = 'a';
    #[engine(tabel)]
    struct Engine = 'a';
    #[max_states(0)]
    #[skip]
    struct Misplaced = 'a';
    #[allow(fa::unused_lets)]
    #[derive(Debug)]
    let _name = 'a';
    #[search]
    enum Token { A = 'a' }
    #[cfg(unix)]
    let _conditional = 'a';

    #[engine(nfa)]
    enum Simulated { A = 'a' }
}

fn main() {}
