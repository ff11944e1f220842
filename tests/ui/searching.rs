fa::dfa! {
    #[search] struct Lazy = re("<!--.*?-->|<[^>]*>");
    #[search(last)] struct Unknown = 'a';
    #[search] struct Joined = re("^a") 'b';
    #[search] struct Inside = shortest(re(r"\ba.*b"));
    #[search] struct Late = 'a' not_after('b') 'c';
    #[search] struct Early = ('a' not_before('b') | 'd') 'c';
    #[search] struct Repeated = ('a' not_before('b'))+;
    #[search] struct Word = 'a' not_before("bc");
    struct Whole = 'a' not_before('b');
    #[search(first)] struct Unordered = (any* 'a' any{29} & any*) | 'b';
}

fn main() {
    fa::regex!(r"(?<=a)b");
    fa::regex!(concat!("a", "b"));
}
