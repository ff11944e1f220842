fa::dfa! {
    struct NoComma { a: u8 b: u8 } = a @ '1' b @ '2';
    struct NoType { a: } = a @ '1';
    struct Twice { a: u8, a: u8 } = a @ '1';
    struct Generic<T> { a: T } = a @ '1';
    struct Static { a: &'static str } = a @ '1';
    struct Doubly { a: Option<Option<u8>> } = a @ '1';
    struct Radix { #[radix(37)] a: u8, #[radix(16)] b: f32, #[radx(2)] c: u8 } = a @ b @ c @ '1';
    struct Backwards = decimal(12..=1);
    struct Open = decimal(0..10);
    struct Wide = decimal(0..=9, 0);
}

enum Event {
    Data,
}

fa::dfa! {
    alphabet Event { Data };
    struct Counted { data: u8 } = data @ Data+;
}

fa::dfa! {
    struct Peer { address: std::net::Ipv4Addr } = address @ re("[0-9.]+");
}

fn main() {}

fa::dfa! {
    struct Malformed { a: Map<u8 u8>, b: Box<5 + 5>, c: &, d: Vec<u8 } = a @ b @ c @ d @ '1';
}
