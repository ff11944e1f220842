//! Claims that hold. Those that fail are in `tests/ui`.

use fa::dfa;

dfa! {
    alphabet '0' | '1';
    let thirtieth = nfa {
        start q[0];
        accept q[30];
        q[0] -> q[0]: any;
        q[0] -> q[1]: '1';
        for i in 1..30 { q[i] -> q[i + 1]: any; }
    };
    // None of these has a DFA that could be built.
    assert thirtieth == any* '1' any{29};
    assert thirtieth != any* '1' any{28};
    assert thirtieth < any{30,};
    assert thirtieth > any* "11" any{28};
    assert !thirtieth == any{0,29} | any* '0' any{29};
    assert disjoint(thirtieth, any* '0' any{29}, any{0,29});
    assert min_len(thirtieth) == 30;
    assert count(thirtieth) > 1_000_000;
    assert !finite(thirtieth);
    assert !prefix_free(thirtieth);
    assert !deterministic(thirtieth);
    assert unambiguous(thirtieth);
    assert rejects(thirtieth, "1", "2");
}

dfa! {
    let keyword = "if" | "in" | "else";
    assert keyword <= re("[a-z]+"), "keywords are names";
    assert re("[a-z]+") >= keyword;
    assert accepts(keyword, "if", "else");
    assert !accepts(keyword, "if", "of");
    assert !disjoint(keyword, 'i' any);
    assert finite(keyword);
    assert finite(nothing);
    assert prefix_free(keyword);
    assert count(keyword) == 3;
    assert count(any{40}) > 1;
    assert 6 == states(keyword);
    assert states(nothing) < 1;
    assert min_len(keyword) >= 2;
    assert max_len(keyword | "ééé") != 2 * 3;
    assert max_len('a'*) > 1000;
    assert deterministic(nfa { start p; accept q; p -> q: "ab" | "ac"; p -> p: 'b'; });
    assert !deterministic(nfa { start p; accept q; p -> q: "ab"; p -> p: "ac"; });
    assert !complete(nfa { start p; accept p; p -> p: any - 'a'; });
}

#[test]
fn a_claim_may_be_about_a_generated_type() {
    dfa! {
        struct Even = (any any)*;
        enum Size { Short = any{1,2}, Long = any+ }
        assert Size::Short < Size::Long;
        assert Size == any+;
        assert states(Even) == 2;
    }
    assert_eq!((Even::STATES, Size::classify("abc")), (2, Some(Size::Long)));
}
