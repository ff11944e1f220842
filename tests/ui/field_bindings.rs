#![deny(deprecated)]

fa::dfa! {
    let word = re("[a-z]+");
    struct Typo { month: u8 } = mnoth @ decimal(1..=12);
    struct Missing { day: u8 } = decimal(1..=31);
    struct Negated<'a> { name: &'a str } = !(name @ word);
    struct Subtracted<'a> { name: &'a str } = re("(?<name>[a-z]+)!") - "if!";
    struct ByLet<'a> { word: &'a str } = word ' ' (any+ - word);
    struct Nested<'a> { name: &'a str } = name @ ('<' name @ word '>');
    struct TooFew(u8) = re("([0-9])(px|em)");
    struct TooMany(u8, u8) = re("([0-9])px");
    struct NoGroups(u8) = decimal(0..=9);
    struct TwoPatterns(u8, u8) = re("([0-9])") ',' re("([0-7])");
}

fa::dfa! {
    struct Time { hour: u8 } = hour @ decimal(0..=23) ':' minute @ decimal(0..=59) _rest @ any*;
    struct Host<'a> { name: &'a str } = re("(?<name>[a-z]+):(?<port>[0-9]+)");
    // Without fields, a name only documents its group.
    struct Plain = re("(?<year>[0-9]{4})");
}

macro_rules! pair {
    ($name:ident, $pattern:literal) => {
        fa::dfa! { struct $name(u8, u8) = re($pattern); }
    };
}

pair!(Right, "([0-9])x([0-9])");
pair!(Wrong, "([0-9])(x|by)([0-9])");

fn main() {}
