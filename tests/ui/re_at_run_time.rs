use fa::re::{Regex, RegexSet};

fn main() {
    let _ = Regex::new("a+").unwrap();
    let _ = RegexSet::new(["a+", "b+"]).unwrap();
}
