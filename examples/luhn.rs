//! The Luhn check of a card number, as an automaton that `for` writes out.

fa::dfa! {
    // The check is defined from the right: every second digit is doubled, and a doubled digit
    // counts by the sum of its own digits. The total must end in 0.
    let from_the_right = nfa {
        start plain[0];
        accept plain[0], doubled[0];
        for sum in 0..10 {
            for d in 0..10 {
                plain[sum] -> doubled[(sum + d) % 10]: digit(d);
                doubled[sum] -> plain[(sum + 2 * d % 10 + d / 5) % 10]: digit(d);
            }
        }
    };

    struct Luhn = reverse(from_the_right) - eps;

    assert accepts(Luhn, "79927398713");
    assert count(Luhn & any{16}) == 1_000_000_000_000_000, "one number in ten passes";
}

fn main() {
    for number in ["79927398713", "79927398731"] {
        println!("{number} {}", if Luhn.accepts(number) { "passes" } else { "fails" });
    }
    println!("reading from the left takes {} states", Luhn::STATES);
}
