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

fa::dfa! {
    #[logos(skip r"\s+")]
    enum Logos {
        #[token("fn")]
        Fn,
        Hex = re("0x(?&hex)+"),
    }
}
