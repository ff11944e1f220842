enum Event {
    Open,
    OPEN,
    Finish,
    Super,
}

fa::dfa! {
    alphabet Event { Open, OPEN, Finish, Super };

    #[states(A)] struct NotWritten = Open*;
    #[states(B)] struct TwoEdges = nfa { start a; accept a, b; a -> b: Open; _ -> a: Open; };
    #[states(C)] struct TwoStarts = nfa { start a, b; accept a, b; };
    #[typestate(d)] struct Silent = nfa { start a; accept b; a -> b: Open?; };
    #[states(E)] struct LongLabel = nfa { start a; accept b; a -> b: Open Finish; };
    #[states(F)] #[engine(nfa)] struct Simulated = nfa { start a; accept a; };

    #[states(G)] struct Alike = nfa { start is_up; accept IsUp; is_up -> IsUp: Open; };
    #[states(H)] struct Keyword = nfa { start self; accept self; };
    #[states(I)] struct Numbered = nfa { start 0; accept 1; 0 -> 1: Open; };
    #[states(J)] struct Many = nfa { for i in 0..=10_000 { accept q[i]; q[i] -> q[i + 1]: Open; } start q[0]; accept q[10_001]; };
    #[typestate(k)] struct SameMethod = nfa { start a; accept a; a -> a: Open | OPEN; };
    #[typestate(l)] struct Finishes = nfa { start a; accept a; a -> a: Finish; };
    #[typestate(m)] struct NeverRaw = nfa { start a; accept b; a -> b: Super; b -> a: Super; };

    struct ToAll = nfa { start a; accept a; _ -> _: Open; };
    struct AllAccept = nfa { start a; accept _; _ -> a: Open; };
}

fa::dfa! {
    #[typestate(n)] struct Text = nfa { start a; accept a; a -> a: 'a'; };
    #[states] struct NoName = nfa { start a; accept a; };
    #[states(O)] #[states(P)] struct Twice = nfa { start a; accept a; };
    #[typestate(type)] struct Reserved = nfa { start a; accept a; };
    #[states(Same)] struct Same = nfa { start a; accept a; };
    #[states(Q)] #[derive(Hash)] enum Lexer { A = 'a' }
    #[states(R)] let _named = nfa { start a; accept a; };
}

// What is generated for a type that failed gives no further errors.
fn main() {
    let _: d::B = d::start().open();
    let mut run: fa::Run<TwoEdges> = fa::Run::from(B::A);
    _ = run.try_step(Event::Open);
    match run.state() {
        Some(B::A | B::B) | None => {}
    }
}
