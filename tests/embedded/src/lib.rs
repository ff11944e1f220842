//! A program for bare metal. A static library is linked whole, so it would fail to build if
//! anything in it needed `std` or an allocator.

#![no_std]

use fa::re::{Regex, RegexSet, bytes};

/// What a driver might watch.
pub enum Event {
    /// A transfer begins.
    Begin,
    /// It ends.
    End,
}

fa::dfa! {
    #[search] struct Word = re(r"\w+");
    #[engine(table)] struct Table = any* 'a' any{8};
    #[engine(nfa)] struct Simulated = any* 'a' any{99};
    #[search] struct Setting<'a>(&'a str, u8) = re(r"(\w+)=([0-9]{2})");
    struct Suffixed(core::ops::Range<usize>, f32) = re(r"(.*)([0-9]+)");
    enum Token { Name = Word, #[skip] Space = ' ' }
    enum Value<'a> { Byte(u8) = decimal(0..=255) not_before('.'), Text(&'a str) = re(r"'[^']*'") }
}

fa::dfa! {
    alphabet Event { Begin, End };
    #[states(Bus)]
    #[typestate(bus)]
    struct Transfers = nfa { start idle; accept idle; idle -> busy: Begin; _ -> idle: End; };
}

const _: () = assert!(
    Word.const_accepts("é") && Table.const_accepts("a12345678") && !Simulated.const_accepts("a")
);

fn size(value: Value<'_>) -> usize {
    match value {
        Value::Byte(byte) => byte.into(),
        Value::Text(text) => text.len(),
    }
}

static PAIR: Regex = Regex!(r"(?<key>\w+)=(\d+)?");
static COMMANDS: RegexSet = RegexSet!["^AT", r"\bOK\b"];

fn as_with_regex(text: &str, input: &[u8]) -> usize {
    let frame = bytes::Regex!(r"(?-u)\x7E([^\x7E]+)");
    let mut groups = frame.capture_locations();
    frame.captures_read(&mut groups, input);
    PAIR.captures_iter(text).map(|pair| pair["key"].len()).sum::<usize>()
        + PAIR.splitn(text, 2).count()
        + COMMANDS.matches(text).into_iter().sum::<usize>()
        + groups.get(1).map_or(0, |(start, _)| start)
}

fn uses_everything(input: &[u8], events: &[Event]) -> usize {
    let mut run = Simulated.start();
    run.feed(input);
    let mut monitor = fa::Run::from(Bus::Busy);
    let is_orderly = events.iter().all(|event| monitor.try_step(event).is_ok());
    bus::start().begin().end().finish();
    let facts = [
        Table.accepts(input),
        run.status() == fa::Status::Accepting,
        Transfers.accepts(events),
        is_orderly && monitor.state() == Some(Bus::Idle),
    ];
    let offset =
        Word.validate(input).map_or_else(|rejection| rejection.offset(), |valid| valid.len());
    let text = core::str::from_utf8(input).unwrap_or_default();
    offset
        + Setting::find_iter(text)
            .map(|(Setting(key, n), _)| key.len() + usize::from(n))
            .sum::<usize>()
        + Suffixed::parse(text).map_or(0, |Suffixed(stem, number)| stem.end + number as usize)
        + Word.find_iter(input).count()
        + fa::regex!(r"\b[a-z]+?[0-9]|[a-z]").split(input).count()
        + as_with_regex(text, input)
        + Token::lex(input).count()
        + Token::lex(text)
            .switch::<Value<'_>>()
            .flatten()
            .map(|(value, _)| size(value))
            .sum::<usize>()
        + usize::from(facts == [true; 4])
}

/// Keeps the code from being dropped.
#[used]
static ENTRY: fn(&[u8], &[Event]) -> usize = uses_everything;

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {
        core::hint::spin_loop();
    }
}
