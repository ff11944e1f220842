//! Short records, parsed whole into numbers and strings. All inputs are valid, and all differ.

use std::hint::black_box;
use std::ops::RangeInclusive;

use fa_benches::suite::{Amount, Suite, digest, timed};
use fastrand::Rng;

use crate::re2c;

const INPUTS: usize = 20_000;

/// The type of a field: how a user of `regex` gets it, and what it adds to a digest.
trait Value<'a> {
    fn from_group(text: Option<&'a str>) -> Self;
    fn weight(self) -> usize;
}

macro_rules! numbers {
    ($($ty:ty)*) => {$(
        impl Value<'_> for $ty {
            fn from_group(text: Option<&str>) -> Self {
                text.unwrap().parse().unwrap()
            }

            fn weight(self) -> usize {
                self as usize
            }
        }
    )*};
}

numbers!(u8 u16 u32);

impl<'a> Value<'a> for &'a str {
    fn from_group(text: Option<&'a str>) -> Self {
        text.unwrap()
    }

    fn weight(self) -> usize {
        self.as_ptr().addr() + 3 * self.len()
    }
}

impl<'a, T: Value<'a>> Value<'a> for Option<T> {
    fn from_group(text: Option<&'a str>) -> Self {
        text.map(|text| T::from_group(Some(text)))
    }

    fn weight(self) -> usize {
        self.map_or(0, T::weight)
    }
}

macro_rules! record {
    ($suite:ident, $name:literal, $input:expr, $(<$life:lifetime>)? ($($field:ident: $ty:ty),*), $pattern:literal) => {{
        fa::dfa! { struct Record $(<$life>)? ($($ty),*) = re($pattern); }
        let rng = &mut Rng::with_seed(1);
        let inputs: Vec<String> = (0..INPUTS).map(|_| $input(rng)).collect();
        let weigh = |Record($($field),*): Record| 0 $(+ $field.weight())*;
        let ours = || each(&inputs, |input| Record::parse(input).map_or(0, weigh));

        let whole = concat!("^", $pattern, "$");
        let regex = regex::Regex::new(whole).unwrap();
        let mut groups = regex.capture_locations();
        let theirs = || each(&inputs, |input| {
            regex.captures_read(&mut groups, input).unwrap();
            let mut texts = (1..).map(|group| groups.get(group).map(|(start, end)| &input[start..end]));
            $(let $field = Value::from_group(texts.next().unwrap());)*
            weigh(Record($($field),*))
        });
        let contenders = vec![("fa", timed(ours)), ("regex", timed(theirs))];
        $suite.compare("records", $name, Amount::Inputs(INPUTS), contenders);
        let accepts = || each(&inputs, |input| Record::accepts(input).into());
        $suite.beside("records", $name, "accepts", timed(accepts));
        let regex = regex::bytes::RegexBuilder::new(whole).unicode(false).build().unwrap();
        let lines: Vec<&[u8]> = inputs.iter().map(String::as_bytes).collect();
        re2c::beside($suite, "records", $name, &regex, &lines);
    }};
}

#[inline(always)]
fn each(inputs: &[String], mut work: impl FnMut(&str) -> usize) -> u64 {
    black_box(inputs).iter().fold(0, |so_far, input| digest(so_far, work(input)))
}

pub fn run(suite: &mut Suite) {
    record!(
        suite, "date and time", date_and_time,
        <'a>(year: u16, month: u8, day: u8, hour: u8, minute: u8, second: u8, milli: Option<u16>, zone: &'a str),
        r"([0-9]{4})-(0[1-9]|1[0-2])-(0[1-9]|[12][0-9]|3[01])T([01][0-9]|2[0-3]):([0-5][0-9]):([0-5][0-9])(?:\.([0-9]{3}))?(Z|[+-][0-9]{2}:[0-9]{2})"
    );
    record!(
        suite, "semantic version", version,
        <'a>(major: u32, minor: u32, patch: u32, pre: Option<&'a str>, build: Option<&'a str>),
        r"(0|[1-9][0-9]{0,8})\.(0|[1-9][0-9]{0,8})\.(0|[1-9][0-9]{0,8})(?:-([0-9A-Za-z.-]+))?(?:\+([0-9A-Za-z.-]+))?"
    );
    record!(
        suite, "URI", uri,
        <'a>(scheme: &'a str, user: Option<&'a str>, host: &'a str, port: Option<u32>, path: &'a str, query: Option<&'a str>, fragment: Option<&'a str>),
        r"([a-z][a-z0-9+.-]*)://(?:([a-z0-9._~%-]+)@)?([a-z0-9.-]+)(?::([0-9]{1,5}))?((?:/[^?#]*)?)(?:\?([^#]*))?(?:#(.*))?"
    );
    record!(
        suite, "line of an access log", request,
        <'a>(client: &'a str, user: &'a str, time: &'a str, method: &'a str, path: &'a str, status: u16, size: Option<u32>),
        r#"([^ ]+) [^ ]+ ([^ ]+) \[([^\]]+)\] "([A-Z]+) ([^ "]+) HTTP/[0-9.]+" ([0-9]{3}) (?:([0-9]{1,9})|-)"#
    );
}

fn word(rng: &mut Rng, len: RangeInclusive<usize>) -> String {
    (0..rng.usize(len)).map(|_| rng.lowercase()).collect()
}

fn one(rng: &mut Rng, choices: &[&'static str]) -> &'static str {
    choices[rng.usize(..choices.len())]
}

/// A number whose count of digits is evenly spread.
fn number(rng: &mut Rng, max_digits: u32) -> u32 {
    let digits = rng.u32(1..=max_digits);
    rng.u32(..10u32.pow(digits))
}

fn maybe(rng: &mut Rng, percent: u8, part: fn(&mut Rng) -> String) -> String {
    if rng.u8(..100) < percent { part(rng) } else { String::new() }
}

fn time(rng: &mut Rng) -> String {
    format!("{:02}:{:02}:{:02}", rng.u8(..24), rng.u8(..60), rng.u8(..60))
}

fn path(rng: &mut Rng) -> String {
    (0..rng.usize(1..5)).map(|_| format!("/{}", word(rng, 2..=10))).collect()
}

fn date_and_time(rng: &mut Rng) -> String {
    let date = format!("{}-{:02}-{:02}", rng.u16(1970..2040), rng.u8(1..=12), rng.u8(1..=28));
    let fraction = maybe(rng, 30, |rng| format!(".{:03}", rng.u16(..1000)));
    format!("{date}T{}{fraction}{}", time(rng), one(rng, &["Z", "Z", "+01:00", "-08:00"]))
}

fn version(rng: &mut Rng) -> String {
    let pre = maybe(rng, 20, |rng| format!("-{}.{}", one(rng, &["alpha", "rc"]), number(rng, 1)));
    let build = maybe(rng, 10, |rng| format!("+{}", word(rng, 6..=8)));
    format!("{}.{}.{}{pre}{build}", number(rng, 1), number(rng, 2), number(rng, 3))
}

fn uri(rng: &mut Rng) -> String {
    let scheme = one(rng, &["https", "https", "http", "ftp"]);
    let user = maybe(rng, 10, |rng| word(rng, 3..=8) + "@");
    let host = format!("{}.{}", word(rng, 3..=14), one(rng, &["com", "org", "co.uk"]));
    let port = maybe(rng, 20, |rng| format!(":{}", number(rng, 4)));
    let query = maybe(rng, 40, |rng| format!("?{}={}", word(rng, 1..=6), word(rng, 1..=16)));
    let fragment = maybe(rng, 10, |rng| format!("#{}", word(rng, 3..=10)));
    format!("{scheme}://{user}{host}{port}{}{query}{fragment}", maybe(rng, 90, path))
}

fn request(rng: &mut Rng) -> String {
    let client = format!("{}.{}.{}.{}", rng.u8(..), rng.u8(..), rng.u8(..), rng.u8(..));
    let user = if rng.u8(..5) == 0 { word(rng, 3..=8) } else { "-".to_owned() };
    let when = format!("{:02}/Dec/2026:{} +0000", rng.u8(1..=31), time(rng));
    let method = one(rng, &["GET", "GET", "GET", "POST", "HEAD"]);
    let status = one(rng, &["200", "200", "304", "404"]);
    let size = if status == "304" { "-".to_owned() } else { number(rng, 6).to_string() };
    format!("{client} - {user} [{when}] \"{method} {} HTTP/1.1\" {status} {size}", path(rng))
}
