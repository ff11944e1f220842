fa::dfa! {
    struct Address { port: u16 } = "localhost:" port @ re("[0-9]{1,5}");
    struct Count(u64) = re(r"(\d{1,3})");
    struct Date { year: u16, day: u8 } = year @ '0'..='9'{4} ('-' day @ decimal(1..=31, 2))?;
    struct Offset { hours: Option<u8> } = 'Z' | hours @ decimal(-12..=14);
    struct Colour { #[radix(16)] red: u8 } = '#' red @ re("[0-9a-f]{2,3}");
    struct Size { bytes: usize } = bytes @ re("[0-9]{1,10}");
    struct Price { amount: f64, sign: char } = amount @ re("[0-9.]+") sign @ ('$' | "EUR");

    enum Level { Info = "INFO", Warn = "WARN" }
    struct Line { level: Level } = '[' level @ ("INFO" | "WARN" | "ERROR") ']';

    struct Path<'a> { stem: &'a str, suffix: &'a str } = stem @ any+ '.' suffix @ any+;
    assert unambiguous(Path);
    struct Pair(char, char) = re("(.),(.)");
    assert !unambiguous(Pair);
}

fa::dfa! {
    alphabet u8;
    struct Header<'a> { value: &'a str } = "Host: " value @ (any - '\n')*;
}

// The structs are still there, so their uses add no errors.
fn main() {
    let Address { port } = "localhost:80".parse().unwrap();
    let _: (u16, &str) = (port, Header::parse(b"").unwrap().value);
}
