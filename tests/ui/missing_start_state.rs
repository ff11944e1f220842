use fa::dfa;

dfa! {
    struct Graph = nfa {
        accept q;
        p -> q: 'a';
    };
    struct Table = table {
             'a';
        * p  p;
    };
}

fn main() {}
