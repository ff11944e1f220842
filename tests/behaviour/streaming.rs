//! `Run`.

use std::io::{self, Read};

use fa::{Run, Status, dfa};

dfa! {
    struct Price = '€' re("[0-9]+");
    struct Ascii = re("[a-z]+");
    struct Large = any* 'a' any{9};
}

#[test]
fn a_run_is_a_few_bytes_in_a_field() {
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
    struct Field {
        price: Run<Price>,
    }
    const FRESH: Field = Field { price: Price.start() };
    assert_eq!(FRESH, Field::default());
    assert_eq!((size_of::<Field>(), size_of::<Run<Large>>()), (4, 6));
}

#[test]
fn the_status_inside_a_character_is_exact() {
    let after = |bytes: &[u8]| {
        let mut run = Price.start();
        run.feed(bytes);
        run.status()
    };
    assert_eq!([after(b"\xE2"), after(b"\xE2\x82"), after(b"\xE2\x82\xAC")], [Status::Pending; 3]);
    assert_eq!(
        [after(b"\xE3"), after(b"\xE2\x83"), after(b"\xE2\x82\xAC1\xE2")],
        [Status::Dead; 3]
    );
    let mut run = Ascii.start();
    run.step('a');
    run.step(0xC3);
    assert_eq!(run.status(), Status::Dead);
}

#[test]
fn text_cannot_finish_a_character_that_bytes_began() {
    let mut run = Large.start();
    run.feed(b"\xE2");
    let (mut fed, mut stepped) = (run, run);
    run.feed("");
    fed.feed("é");
    stepped.step('a');
    assert_eq!(
        [run, fed, stepped].map(|run| run.status()),
        [Status::Pending, Status::Dead, Status::Dead]
    );
}

#[test]
fn io_copy_feeds_a_run() {
    let mut run = Price.start();
    let mut input = (&b"\xE2"[..]).chain(&b"\x82\xAC"[..]).chain(io::repeat(b'7').take(100_000));
    assert_eq!(io::copy(&mut input, &mut run).unwrap(), 100_003);
    assert_eq!(run.status(), Status::Accepting);
}
