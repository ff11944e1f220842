//! Log formats as others have published them: those of Logstash, and the grammar of RFC 5424.

// Without the corpora there are no rows.
#![allow(dead_code, unused_imports, unused_macros, unused_variables)]

use std::ops::Range;

use fa_benches::suite::{Amount, Suite};

use crate::groups::{by_fa, by_regex, parsed, weight, whole};

const SYSLOG_LINES: [&str; 3] = [
    "<34>1 2026-10-11T22:14:15.003Z relay.example.org su 2301 AUTH - 'su root' failed for ann on /dev/pts/8, after three tries in a row",
    "<165>1 2026-08-24T05:14:15.000003-07:00 192.0.2.1 billing 8710 - - the report of the month has been written",
    r#"<165>1 2026-10-11T22:14:15Z mail.example.net events - ID47 [origin@32473 ip="192.0.2.7" software="relay"] the queue is empty again"#,
];

/// The rule `SYSLOG-MSG` as a regex, with a group for each field of the struct.
const SYSLOG: &str = concat!(
    r"<([0-9]{1,3})>[1-9][0-9]{0,2} ",
    r"(-|[0-9]{4}-[0-9]{2}-[0-9]{2}[Tt][0-9]{2}:[0-9]{2}:[0-9]{2}(?:\.[0-9]{1,6})?(?:[Zz]|[+-][0-9]{2}:[0-9]{2})) ",
    r"(-|[!-~]{1,255}) (-|[!-~]{1,48}) (-|[!-~]{1,128}) (?:-|[!-~]{1,32}) ",
    r#"(?:-|(?:\[[!-~]{1,32}(?: [!-~]{1,32}="(?s-u:.)*")*\])+)(?: ((?s-u:.)*))?"#,
);

macro_rules! syslog {
    ($suite:ident, $grammar:literal) => {
        fa::dfa! {
            alphabet u8;
            include $grammar;
            struct Message {
                prival: Range<usize>,
                timestamp: Range<usize>,
                hostname: Range<usize>,
                app_name: Range<usize>,
                procid: Range<usize>,
                msg: Option<Range<usize>>,
            } = SYSLOG_MSG;
        }
        let ours = by_fa(&SYSLOG_LINES, |line| {
            let Message { prival, timestamp, hostname, app_name, procid, msg } =
                Message::parse(line.as_bytes()).unwrap();
            [prival, timestamp, hostname, app_name, procid]
                .map(Some)
                .into_iter()
                .chain([msg])
                .map(weight)
                .sum()
        });
        let regex = whole(SYSLOG);
        let contenders = vec![("fa", ours), ("regex", by_regex(&SYSLOG_LINES, &regex))];
        $suite.compare("formats", "RFC 5424", Amount::Inputs(SYSLOG_LINES.len()), contenders);
    };
}

pub fn run(suite: &mut Suite) {
    include!(concat!(env!("OUT_DIR"), "/formats.rs"));
}
