use fa::dfa;

dfa! {
    struct Undeclared = nfa {
        states idle, busy;
        start idle;
        idle -> bussy: 'a';
    };
    struct Negative = nfa { start r[0]; for i in 0..3 { r[i] -> r[(i - 1) % 3]: 'a'; } };
    struct Zero = nfa { start r[0]; for i in 0..3 { r[i] -> r[6 / (2 - i)]: 'a'; } };
    struct Counts = 'a'{3,2};
}

fn main() {}
