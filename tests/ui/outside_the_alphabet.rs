use fa::dfa;

dfa! {
    alphabet 'a'..='f' | '_';
    struct Char = 'a' 'x';
    struct Word = "café";
    struct Pattern = re("[a-z]+-[a-z]");
    struct Byte = b'a' | 0;
    struct Backwards = 'f'..='a';
    struct Digit = digit(3) | digit(16);
}

dfa! {
    alphabet u8;
    struct Large = 256;
    alphabet 'a';
}

dfa! {
    alphabet "ab" | 'c'+;
}

fn main() {}
