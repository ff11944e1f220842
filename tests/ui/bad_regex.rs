use fa::dfa;

dfa! {
    struct Unclosed = re("[a-z]+(foo|bar");
    struct Property = re(r"é\p{Letterr}");
    struct Behind = re("(?<=a)b");
    struct NoQuotes = re(abc);
}

dfa! {
    alphabet u8;
    struct Boundary = re(r"(?u)a\b");
}

fn main() {}
