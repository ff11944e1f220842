use fa::dfa;

dfa! {
    let word = re(r"\bfoo");
    struct Concatenated = "x" word;
    struct Repeated = re("^a$")+;
    struct Contained = contains(word);
    struct Label = nfa { start p; p -> p: word; };
    #[search]
    struct Lazy = re("<.*?>");
    enum Token {
        Comment = re(r"(?U)/\*.*\*/"),
    }
}

fn main() {}
