fa::dfa! {
    struct Word = [a-z]+;
    enum Token { Number(u8) = re("[0-9]") => |text| text.parse() }
}

fn main() {
    let pattern = "a+";
    fa::regex!(pattern);
}

fn methods() {
    let _ = fa::regex!("(a)").captures("a");
    let _ = fa::regex!("a").replace("a", "b");
}

fn imported() {
    use fa::__private::NotAsInRegex;
    let _ = fa::regex!("a").replace("a", "b");
}
