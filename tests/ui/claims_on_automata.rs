use fa::dfa;

dfa! {
    alphabet '0' | '1';
    let guess = nfa {
        start p;
        accept r;
        p -> p: any;
        p -> q: '1';
        q -> r: '1';
        r -> r: any;
    };
    let spare = table {
                   '0'   '1';
        ->   even  even  odd;
           * odd   same  even;
           * same  odd   even;
    };
    assert deterministic(guess);
    assert deterministic(nfa { start p, q; accept p, q; });
    assert deterministic(nfa { start p; accept q; p -> q: '0'?; });
    assert complete(guess);
    assert minimal(spare);
    assert unambiguous(guess);
    assert !unambiguous(spare);
    assert rejects(guess, "011");
    assert minimal('0'*);
}

fn main() {}
