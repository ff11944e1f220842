//! How much stack the generated code takes. The manual's figures are those that this prints with
//! `--nocapture`.
//!
//! A thread fills its stack with a mark and runs a case. Then it reads that memory back as a file,
//! which takes no `unsafe`, and looks for the deepest byte that has changed.

#![cfg(all(target_os = "linux", target_arch = "x86_64"))]

use std::fs::File;
use std::hint::black_box;
use std::os::unix::fs::FileExt;

use fa::Search;
use fa_oracle::Rng;

const KIB: usize = 1024;
const MARK: u8 = 0xA5;
const MARKED: usize = 1024 * KIB;
/// Reading the marks takes stack too, so a case runs this much further down.
const GAP: usize = 32 * KIB;

/// Marks the stack below the caller, and gives the lowest address.
#[inline(never)]
fn mark() -> usize {
    black_box(&mut [MARK; MARKED]).as_ptr().addr()
}

/// Runs `case` below a gap, and gives the address at which that ends.
#[inline(never)]
fn below_a_gap(case: &dyn Fn()) -> usize {
    let mut gap = [0_u8; GAP];
    black_box(&mut gap);
    black_box(case)();
    black_box(&gap).as_ptr().addr()
}

/// The bytes of stack that `case` takes.
fn stack_of(case: &(dyn Fn() + Sync)) -> usize {
    let measure = || {
        let (memory, mut marks) = (File::open("/proc/self/mem").unwrap(), vec![0; MARKED]);
        let bottom = mark();
        let top = below_a_gap(case);
        memory.read_exact_at(&mut marks, bottom as u64).unwrap();
        top - bottom - marks.iter().take_while(|&&byte| byte == MARK).count()
    };
    let thread = std::thread::Builder::new().stack_size(4 * MARKED);
    std::thread::scope(|scope| thread.spawn_scoped(scope, measure).unwrap().join().unwrap())
}

/// Checks that `case` takes at most so many KiB, in an optimized build and in a debug build. Each
/// bound leaves about a quarter for another compiler.
#[track_caller]
fn check(name: &str, [release, debug]: [usize; 2], case: impl Fn() + Sync) {
    let (taken, most) = (stack_of(&case), if cfg!(debug_assertions) { debug } else { release });
    println!("{:5.1} KiB: {name}", taken as f64 / KIB as f64);
    assert!(taken <= most * KIB, "{name} takes {taken} bytes, which is over {most} KiB");
}

fn random_letters(len: usize) -> String {
    let mut rng = Rng::with_seed(1);
    (0..len).map(|_| if rng.bool() { 'a' } else { 'b' }).collect()
}

#[test]
fn an_array_measures_as_its_size() {
    let taken = stack_of(&|| _ = black_box(&mut [0_u8; 20 * KIB]));
    assert!((20 * KIB..21 * KIB).contains(&taken), "{taken}");
}

#[test]
fn searches() {
    macro_rules! searches {
        ($($pattern:literal on $len:literal, $most:expr;)*) => {$({
            fa::dfa! { #[search] #[engine(nfa)] struct Longest = re($pattern); }
            let (first, text) = (fa::regex!($pattern), &random_letters($len));
            check(concat!("first ", $pattern), $most, || assert!(first.find_iter(text).count() > 0));
            check(concat!("longest ", $pattern), $most, || {
                let text = &text[..text.len().min(6000)];
                assert!(Longest.find_iter(text).count() > 0 && Search::is_match(&Longest, text));
            });
        })*};
    }
    // A text has to be long enough for the quicker ways to give up on it.
    searches! {
        "ab+a" on 1000, [4, 12];
        "a[ab]{60}b" on 6000, [13, 20];
        "a[ab]{4000}b" on 20_000, [20, 27];
        r"(?:a[ab]{1,9}\B|b{2,5}a?){1,45}b" on 3000, [32, 40];
        "(?:[a-z]{1,20} ?){1,50}" on 3000, [20, 26];
        "(?:a|b[ab]|b){300}c|b" on 1000, [57, 64];
    }
}

#[test]
fn the_nfa_engine() {
    fa::dfa! {
        #[engine(nfa)] struct Small = re("[ab]*a[ab]{60}");
        #[engine(nfa)] struct Large = re("[ab]*a[ab]{4000}");
    }
    let text = &(random_letters(500) + &"a".repeat(4001));
    check("NFA of 62 states", [1, 4], || assert!(Small.accepts(text)));
    check("NFA of 4,002 states", [4, 8], || assert!(Large.accepts(text)));
}

#[test]
fn kernels() {
    fa::dfa! {
        struct Masks = re("[a-z]+(-[a-z]+)*");
        struct Stride = re("(b*ab*ab*ab*ab*a)*b*");
    }
    let text = &"ab".repeat(10_000);
    check("masks", [1, 6], || assert!(Masks.accepts(text)));
    check("stride", [6, 26], || assert!(Stride.accepts(text)));
}

#[test]
fn a_lexer() {
    fa::dfa! {
        enum Token {
            Let = "let",
            Name = re(r"[\p{XID_Start}_]\p{XID_Continue}*"),
            Number = re(r"[0-9]+(\.[0-9]+)?"),
            Comment = re(r"/\*([^*]|\*+[^*/])*\*+/"),
            Sign = re("[=*/;]"),
            #[skip] Space = ' '+,
        }
    }
    let (text, unclosed) = (&"let größe = 2.5 * x; /* y */ ".repeat(200), &"/* ".repeat(2000));
    check("lexer", [6, 18], || assert_eq!(Token::lex(text).flatten().count(), 1600));
    check("lexer, reading far ahead", [6, 22], || {
        assert_eq!(Token::lex(unclosed).flatten().count(), 4000);
    });
}

/// On a hostile word backtracking gives up, and the split is simulated.
#[test]
fn splits() {
    fa::dfa! {
        #![allow(fa::nfa_fallback)]
        struct Small<'a>(Option<&'a str>, Option<&'a str>) = re("(?:[a-z]+ ?)+=(.*)|(.*)");
        struct Large<'a>(Option<&'a str>, Option<&'a str>) =
            re("(?:[a-z]+ ?)+=(?:[a-z]+,|[0-9]+;){0,80}(.*)|(.*)");
    }
    let (ordinary, hostile) = ("abc de=f", &("abc de ".repeat(1500) + "!"));
    check("small split", [4, 12], || assert!(Small::parse(ordinary).unwrap().0.is_some()));
    check("large split", [4, 12], || assert!(Large::parse(ordinary).unwrap().0.is_some()));
    check("small split, hostile", [10, 14], || assert!(Small::parse(hostile).unwrap().1.is_some()));
    check("large split, hostile", [28, 32], || assert!(Large::parse(hostile).unwrap().1.is_some()));
}
