use fa::dfa;

dfa! {
    struct Dangling = 'a' | ;
    struct Unended = 'a'
    struct Exclusive = 'a'..'z';
    struct NoEquals 'a';
    struct Float = 1.5;
    struct Count = 'a'{x y};
    struct Edges = nfa {
        strat p;
        p -> q;
        p q: 'a';
        q -> p: 'a'
        q -> q: 'b';
    };
    strcut Typo = 'a';
    pub let visible = 'a';
    struct fn = 'a';
    struct Independent = Typo | unknown;
}

fn main() {}
