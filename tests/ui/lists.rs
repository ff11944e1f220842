use std::ops::Range;

const LEN: usize = 2;

fa::dfa! {
    struct Count { #[each] octet: [u8; 4] } = octet @ decimal(0..=255) ('.' octet @ decimal(0..=255)){2,3};
    struct Item { #[each] n: Vec<u8> } = (n @ re("[0-9]{1,3}") ',')* n @ '0';
    struct NoList { #[each] n: u8 } = (n @ '1')*;
    struct Length<'a> { #[each] n: [&'a str; LEN] } = (n @ '1'){2};
    struct Unmarked { n: Vec<u16> } = (n @ '1')*;
    struct Tree { #[each] inner: Vec<Tree> } = '(' (inner @ "()")* ')';

    struct Words { #[each] word: Vec<Range<usize>> } = (word @ re("[a-z]+") ' '?)+ word @ '.';
    assert unambiguous(Words);
}

fa::dfa! {
    struct NoCollection { #[each] n: std::cell::Cell<u8> } = (n @ '1')*;
}

fn main() {}
