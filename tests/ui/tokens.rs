use fa::dfa;

dfa! {
    enum Token {
        Name = re("[a-z]+"),
        Number = re("[0-9]+"),
        If = "if",
        Short = re("[a-z0-9]"),
        #[skip]
        Space = ' '*,
        Never = 'a' & 'b',
    }
    enum Empty {}
}

fn main() {}
