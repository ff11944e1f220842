fa::dfa! {
    struct Slug = re("[a-z]+");
}

fn main() {
    let _ = Slug.find("a slug");
    let _ = Slug.find_iter("a slug");
}
