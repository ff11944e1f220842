use fa::re::{Regex, RegexSet, bytes};

static UNCLOSED: Regex = Regex!("[a-z]+(foo|bar");
static BEHIND: bytes::Regex = bytes::Regex!("(?<=a)b");
static NOT_TEXT: Regex = Regex!(r"(?-u)\xFF");
static SAME_NAME: Regex = Regex!(concat!("(?<a>.)", "(?<a>.)"));
static SECOND: RegexSet = RegexSet!["a", r"\p{Letterr}", "c"];

fn main() {
    let pattern = "a+";
    Regex!(pattern).is_match("a");
    Regex!(b"a+").is_match("a");
}
