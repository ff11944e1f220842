fa::dfa! {
    struct Pair<'a> { key: &'a str, value: u8 } = key @ re("[a-z]+") '=' value @ decimal(0..=255);
    struct Wider<'a> { pair: Pair<'a> } = '{' pair @ re("[a-z]+=[0-9]*") '}';
    struct Clash<'a> { key: &'a str, pair: Pair<'a> } = key @ re("[a-z]+") ' ' pair @ Pair;
}

fa::dfa! {
    alphabet u8;
    struct Byte<'a> { byte: &'a [u8] } = byte @ 0x80;
    struct Bytes<'a> { first: Byte<'a> } = first @ any;
}

fn main() {}
