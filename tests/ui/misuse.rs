use fa::dfa;

dfa! {
    struct Slug = re("[a-z]+");
}

const HOME: fa::Valid<Slug, &str> = Slug.const_valid("Home");

fn search(_: impl fa::Search) {}

fn main() {
    let _ = Slug.accepts(7);
    let _ = dfa!('a' |).accepts(HOME);
    search(Slug);
}
