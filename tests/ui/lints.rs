use fa::dfa;

dfa! {
    let spare = 'a';
    pub struct Machine = nfa {
        start idle;
        accept idle;
        idle -> busy: 'a' | 'b';
        idle -> busy: 'b';
        busy -> idle: 'c';
        busy -> idel: 'd';
        lost -> idle: 'e';
        busy -> trap: 'f';
        trap -> trap: any;
    };
    pub struct Never = 'a'+ & 'b'+;
    pub struct NoEnd = nfa { start p; p -> p: 'a'; };
    pub struct Wide = any* 'a' any{29};

    #[allow(fa::unused_let)]
    let allowed = 'a';
    #[deny(fa::unreachable_state)]
    pub struct Denied = nfa { start r[0]; accept r[0]; for i in 1..5 { r[i] -> r[0]: 'a'; } };
}

fn main() {}
