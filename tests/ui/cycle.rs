use fa::dfa;

dfa! {
    let list = item (',' item)*;
    let item = 'x' | '(' list ')';
    struct List = nocase(list);
    struct Own = 'a' Own?;
}

fn main() {}
