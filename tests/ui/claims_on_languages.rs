use fa::dfa;

dfa! {
    let name = re("[a-z]+");
    let keyword = "if" | "else" | "Self";
    assert name == re("[a-z]*");
    assert name != re("[a-z][a-z]*");
    assert keyword <= name, "a keyword must lex as a name";
    assert name < name;
    assert name >= any;
    assert name > name;
    assert disjoint(re("[0-9]+"), name, keyword);
    assert !disjoint(name, '1');
    assert accepts(name, "ok", "no_good");
    assert accepts(keyword, "els");
    assert accepts(name - keyword, "if");
    assert rejects(name, "A", "a");
    assert finite('x' "ab"+ 'y');
    assert !finite(keyword);
    assert prefix_free(keyword | "iffy");
    assert states(keyword) == 7;
    assert count(keyword) > 3;
    assert count(name) < 100;
    assert min_len(keyword) >= 3;
    assert min_len(nothing) >= 0;
    assert max_len(keyword) <= 3;
    assert finit(name);
}

dfa! {
    alphabet u8;
    assert any any <= 0x00..=0x7f any;
}

fn main() {}
