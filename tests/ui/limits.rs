use fa::dfa;

dfa! {
    let wide = any* 'a' any{29};
    struct Inside = 'x' !wide;
    #[engine(table)]
    struct Forced = wide;
    #[search]
    struct Searched = !wide;
    enum Token { Wide = wide }
    assert states(wide) > 1;
    #[max_states(4)]
    #[engine(match)]
    struct Small = any* 'a' any{2};
    struct Count = 'a'{100001};
    struct Pattern = re("a{200000}");
    struct Nested = ('a'{1000}){1000};
    struct Loops = nfa { start p; for i in 0..1000 { for j in 0..1000 {} } };
}

dfa! {
    struct Deep = ((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((('a')))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))));
}

fn main() {}
