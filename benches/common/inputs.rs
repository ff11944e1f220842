//! Seeded inputs: many, and all different, so that the branch predictor cannot learn them.

use fastrand::Rng;

pub const MIB: usize = 1 << 20;

const LOWER: &str = "abcdefghijklmnopqrstuvwxyz";
const DIGITS: &str = "0123456789";
const HEX: &str = "0123456789abcdef";
const BASE64: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
const CYRILLIC: &str = "оеаинтсрвлкмдпуяыьгзбчйхжшюцщэф";

fn some(rng: &mut Rng, chars: &str, len: std::ops::RangeInclusive<usize>) -> String {
    let chars: Vec<char> = chars.chars().collect();
    (0..rng.usize(len)).map(|_| chars[rng.usize(..chars.len())]).collect()
}

fn one<'a>(rng: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[rng.usize(..choices.len())]
}

fn several(
    rng: &mut Rng,
    count: std::ops::RangeInclusive<usize>,
    joint: &str,
    each: fn(&mut Rng) -> String,
) -> String {
    (0..rng.usize(count)).map(|_| each(rng)).collect::<Vec<_>>().join(joint)
}

fn maybe(rng: &mut Rng, percent: u8, part: fn(&mut Rng) -> String) -> String {
    if rng.u8(..100) < percent { part(rng) } else { String::new() }
}

/// 50,000 inputs, of which a quarter have one character replaced, and so are mostly invalid.
pub fn mixed(valid: fn(&mut Rng) -> String) -> Vec<String> {
    let rng = &mut Rng::with_seed(1);
    let input = |_| {
        let mut chars: Vec<char> = valid(rng).chars().collect();
        if rng.u8(..4) == 0 {
            let at = rng.usize(..chars.len());
            chars[at] = [' ', '^', 'x', '.', '<'][rng.usize(..5)];
        }
        chars.into_iter().collect()
    };
    (0..50_000).map(input).collect()
}

pub fn uuid(rng: &mut Rng) -> String {
    [8, 4, 4, 4, 12].map(|len| some(rng, HEX, len..=len)).join("-")
}

pub fn number(rng: &mut Rng) -> String {
    let fraction = maybe(rng, 50, |rng| format!(".{}", some(rng, DIGITS, 1..=8)));
    let exponent = maybe(rng, 20, |rng| format!("e{}{}", one(rng, &["", "+", "-"]), rng.u8(..)));
    format!("{}{}{fraction}{exponent}", one(rng, &["", "", "-"]), rng.u32(..) >> rng.u8(4..32))
}

pub fn host(rng: &mut Rng) -> String {
    format!(
        "{}.{}",
        several(rng, 1..=2, ".", |rng| some(rng, LOWER, 3..=10)),
        one(rng, &["example", "test", "invalid"])
    )
}

pub fn email(rng: &mut Rng) -> String {
    format!(
        "{}{}@{}",
        several(rng, 1..=2, ".", |rng| some(rng, LOWER, 2..=9)),
        some(rng, DIGITS, 0..=2),
        host(rng)
    )
}

pub fn date(rng: &mut Rng) -> String {
    format!("{}-{:02}-{:02}", rng.u16(1900..2100), rng.u8(1..=12), rng.u8(1..=31))
}

pub fn ipv4(rng: &mut Rng) -> String {
    several(rng, 4..=4, ".", |rng| rng.u8(..).to_string())
}

pub fn version(rng: &mut Rng) -> String {
    let pre =
        maybe(rng, 30, |rng| format!("-{}.{}", one(rng, &["alpha", "beta", "rc"]), rng.u8(..20)));
    let build = maybe(rng, 15, |rng| format!("+{}", some(rng, HEX, 7..=7)));
    format!("{}.{}.{}{pre}{build}", rng.u8(..12), rng.u8(..40), rng.u8(..120))
}

pub fn identifier(rng: &mut Rng) -> String {
    let script =
        one(rng, &[LOWER, LOWER, CYRILLIC, "aeiouäöüéèñbcdlmnrst", "数値名前変関型列文字"]);
    let parts: Vec<String> = (0..rng.usize(1..=2)).map(|_| some(rng, script, 2..=7)).collect();
    parts.join("_") + &some(rng, DIGITS, 0..=1)
}

pub fn keyword(rng: &mut Rng) -> String {
    let keywords = "as break const continue else enum false fn for if impl in let loop match mod mut pub return self struct true use where while";
    if rng.bool() {
        one(rng, &keywords.split(' ').collect::<Vec<_>>()).to_owned()
    } else {
        some(rng, LOWER, 1..=9)
    }
}

pub fn uri(rng: &mut Rng) -> String {
    let host = match rng.u8(..20) {
        0 => format!("[2001:db8::{}]", some(rng, HEX, 1..=4)),
        1 => format!("192.0.2.{}:{}", rng.u8(..), rng.u16(..)),
        _ => host(rng),
    };
    let path = several(rng, 0..=4, "/", |rng| {
        some(rng, LOWER, 2..=10) + &maybe(rng, 5, |_| "%20".to_owned())
    });
    let query = maybe(rng, 40, |rng| {
        format!(
            "?{}",
            several(rng, 1..=3, "&", |rng| format!("{}={}", some(rng, LOWER, 1..=6), rng.u16(..)))
        )
    });
    let fragment = maybe(rng, 10, |rng| format!("#{}", some(rng, LOWER, 3..=10)));
    format!("{}://{host}/{path}{query}{fragment}", one(rng, &["https", "https", "http", "ftp"]))
}

pub fn user_name(rng: &mut Rng) -> String {
    several(rng, 1..=2, "_", |rng| some(rng, LOWER, 3..=9)) + &some(rng, DIGITS, 0..=3)
}

pub fn slug(rng: &mut Rng) -> String {
    several(rng, 1..=6, "-", |rng| some(rng, LOWER, 2..=9))
}

pub fn path(rng: &mut Rng) -> String {
    let folders = several(rng, 1..=6, "/", |rng| some(rng, LOWER, 2..=10));
    format!("/{folders}{}", one(rng, &["", ".rs", ".txt", ".tar.gz"]))
}

pub fn phone(rng: &mut Rng) -> String {
    format!("+{}{}", rng.u8(1..100), some(rng, DIGITS, 7..=11))
}

pub fn variable(rng: &mut Rng) -> String {
    several(rng, 1..=4, "_", |rng| some(rng, LOWER, 2..=8)).to_uppercase()
}

pub fn colour(rng: &mut Rng) -> String {
    let len = [3, 6, 6, 6, 8][rng.usize(..5)];
    format!("#{}", some(rng, HEX, len..=len))
}

pub fn mac(rng: &mut Rng) -> String {
    several(rng, 6..=6, ":", |rng| some(rng, HEX, 2..=2))
}

pub fn zip(rng: &mut Rng) -> String {
    some(rng, DIGITS, 5..=5) + &maybe(rng, 30, |rng| format!("-{}", some(rng, DIGITS, 4..=4)))
}

pub fn card(rng: &mut Rng) -> String {
    let joint = one(rng, &["", " ", "-"]);
    several(rng, 4..=4, joint, |rng| some(rng, DIGITS, 4..=4))
}

pub fn iban(rng: &mut Rng) -> String {
    let bank = maybe(rng, 40, |rng| some(rng, LOWER, 4..=4));
    (some(rng, LOWER, 2..=2) + &some(rng, DIGITS, 2..=2) + &bank + &some(rng, DIGITS, 12..=23))
        .to_uppercase()
}

pub fn time_stamp(rng: &mut Rng) -> String {
    let time = format!("{:02}:{:02}:{:02}", rng.u8(..24), rng.u8(..60), rng.u8(..60));
    let fraction = maybe(rng, 50, |rng| format!(".{}", some(rng, DIGITS, 3..=9)));
    format!("{}T{time}{fraction}{}", date(rng), one(rng, &["Z", "Z", "+02:00", "-05:30"]))
}

pub fn duration(rng: &mut Rng) -> String {
    several(rng, 1..=3, "", |rng| format!("{}{}", rng.u8(..), one(rng, &["ms", "s", "m", "h"])))
}

pub fn media_type(rng: &mut Rng) -> String {
    let kind = one(rng, &["text", "image", "application"]);
    let subtype = several(rng, 1..=3, ".", |rng| some(rng, LOWER, 3..=8));
    format!("{kind}/{subtype}{}", one(rng, &["", "", "+json", "; charset=utf-8"]))
}

pub fn digest(rng: &mut Rng) -> String {
    some(rng, HEX, 64..=64)
}

fn url_safe(rng: &mut Rng, len: std::ops::RangeInclusive<usize>) -> String {
    some(rng, BASE64, len).replace('+', "-").replace('/', "_")
}

pub fn token(rng: &mut Rng) -> String {
    format!("key-{}", url_safe(rng, 40..=160))
}

/// Three in four have the long form.
pub fn named_digest(rng: &mut Rng) -> String {
    let (name, len) = if rng.u8(..4) == 0 { ("md5", 32) } else { ("sha384", 96) };
    format!("{name}={}", some(rng, HEX, len..=len))
}

/// Three in four have the long form.
pub fn access_token(rng: &mut Rng) -> String {
    match rng.u8(..4) {
        0 => format!("{}_{}", one(rng, &["ghp", "gho"]), some(rng, &BASE64[..62], 36..=36)),
        _ => format!("github_pat_{}", url_safe(rng, 82..=82).replace('-', "_")),
    }
}

pub fn base64(rng: &mut Rng) -> String {
    let len = (rng.usize(12..=200) * 4).div_ceil(3);
    some(rng, BASE64, len..=len) + &"=".repeat(len.next_multiple_of(4) - len)
}

pub fn web_token(rng: &mut Rng) -> String {
    [36..=36, 60..=300, 43..=86].map(|len| url_safe(rng, len)).join(".")
}

/// Two or three names, of which some have an accent.
pub fn person(rng: &mut Rng) -> String {
    several(rng, 2..=3, " ", |rng| {
        let accent = maybe(rng, 10, |rng| some(rng, "éöñł", 1..=1));
        some(rng, LOWER, 1..=1).to_uppercase() + &accent + &some(rng, LOWER, 2..=8)
    })
}

fn filled(seed: u64, mut piece: impl FnMut(&mut Rng) -> String) -> String {
    let (rng, mut text) = (&mut Rng::with_seed(seed), String::new());
    while text.len() < MIB {
        text += &piece(rng);
    }
    text
}

/// Two inputs of 1 MiB, made of `pieces` at random.
pub fn long(pieces: &[&str]) -> Vec<String> {
    [1, 2].map(|seed| filled(seed, |rng| one(rng, pieces).to_owned())).into()
}

pub fn long_list() -> Vec<String> {
    vec![
        filled(1, |rng| {
            format!("{}{},", rng.i16(..), maybe(rng, 50, |rng| format!(".{}", rng.u8(..))))
        }) + "0",
    ]
}

pub fn frames(len: usize) -> Vec<String> {
    vec![filled(1, |rng| format!("1{}", some(rng, "01", len - 1..=len - 1)))]
}

/// A text as a JSON string, so with an escape for each line.
pub fn long_string(text: &str) -> Vec<String> {
    let escaped = text
        .replace('\\', "\\\\")
        .replace('"', "\\\"")
        .replace('\n', "\\n")
        .replace(char::is_control, " ");
    vec![format!("\"{escaped}\"")]
}

/// A text without the letters that are not Cyrillic.
pub fn unmixed(text: &str) -> String {
    text.replace(|c: char| c.is_alphabetic() && !('\u{400}'..'\u{480}').contains(&c), "")
}

/// A document of objects, as a formatter would lay it out or on one line.
pub fn json(pretty: bool) -> String {
    fn value(rng: &mut Rng, depth: usize, pretty: bool) -> String {
        let line =
            |depth: usize| if pretty { format!("\n{}", "  ".repeat(depth)) } else { String::new() };
        let nested = |rng: &mut Rng, keys: bool| {
            let key = |rng: &mut Rng| {
                if keys {
                    format!("\"{}\":{}", some(rng, LOWER, 2..=12), if pretty { " " } else { "" })
                } else {
                    String::new()
                }
            };
            let items: Vec<String> = (0..rng.usize(1..8))
                .map(|_| line(depth + 1) + &key(rng) + &value(rng, depth + 1, pretty))
                .collect();
            items.join(",") + &line(depth)
        };
        match rng.usize(if depth == 0 {
            0..1
        } else if depth < 4 {
            0..12
        } else {
            3..12
        }) {
            0 | 1 => format!("{{{}}}", nested(rng, true)),
            2 => format!("[{}]", nested(rng, false)),
            3..6 => number(rng),
            6 | 7 => one(rng, &["true", "false", "null"]).to_owned(),
            _ => format!(
                "\"{}\"",
                several(rng, 1..=5, " ", |rng| some(rng, LOWER, 1..=8)
                    + &maybe(rng, 3, |_| "\\né".to_owned()))
            ),
        }
    }
    filled(1, |rng| value(rng, 0, pretty) + "\n")
}

pub struct Texts {
    pub english: String,
    pub russian: String,
    /// Lines of a log, drawn at random up to 1 MiB.
    pub log: String,
    pub origin: &'static str,
}

impl Texts {
    pub fn load() -> Self {
        let folder = crate::corpora::folder().join("text");
        let read = |name| std::fs::read_to_string(folder.join(name));
        match (read("en-sampled.txt"), read("ru-huge.txt"), read("unstructured-to-json.log")) {
            (Ok(english), Ok(russian), Ok(log)) => {
                let lines: Vec<&str> = log.lines().collect();
                Texts {
                    english,
                    russian,
                    log: filled(1, |rng| format!("{}\n", one(rng, &lines))),
                    origin: "the corpora",
                }
            }
            _ => Texts {
                english: prose("etaoinshrdlucmwfgy"),
                russian: prose(CYRILLIC),
                log: filled(1, log_line),
                origin: "generated",
            },
        }
    }
}

fn prose(letters: &str) -> String {
    filled(1, |rng| {
        let words: Vec<String> = (0..rng.usize(1..10)).map(|_| some(rng, letters, 1..=9)).collect();
        format!(
            "{}{}{}\n",
            some(rng, letters, 1..=1).to_uppercase(),
            words.join(" "),
            one(rng, &[".", ".", "?", ""])
        )
    })
}

fn log_line(rng: &mut Rng) -> String {
    let (day, level) = (date(rng).replace('-', "/"), one(rng, &["I4", "I4", "E1"]));
    let message = several(rng, 3..=12, " ", |rng| some(rng, LOWER, 2..=9));
    let (thread, request, file) = (rng.u64(..), uuid(rng), some(rng, LOWER, 4..=12));
    format!(
        "{day} 06:{}:{} {level}: [{thread}]: ({request}): {message} {{/src/{file}.cc:{}}}\n",
        rng.u8(10..60),
        rng.u8(10..60),
        rng.u8(..)
    )
}
