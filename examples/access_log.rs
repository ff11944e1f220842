//! Turns a web server's log into typed records, and sums them up. No conversion here can fail.

use std::collections::BTreeMap;
use std::io;

fa::dfa! {
    #[derive(PartialOrd, Ord)]
    enum Method { Get = "GET", Head = "HEAD", Post = "POST", Put = "PUT", Delete = "DELETE" }

    let client = re("[0-9a-f.:]+");
    let date = decimal(1..=31, 2) '/' re("[A-Z][a-z]{2}/[0-9]{4}");
    let time = hour @ decimal(0..=23, 2) (':' decimal(0..=59, 2)){2} re(" [+-][0-9]{4}");
    let path = re(r#"/[^ "]*"#);
    let status = decimal(100..=599);

    /// A line in the Common Log Format.
    struct Request<'a> {
        client: &'a str,
        hour: u8,
        method: Method,
        path: &'a str,
        status: u16,
        size: Option<u32>,
    } = client re(" [^ ]+ [^ ]+ ") '[' date ':' time "] \"" method @ Method ' ' path
        re(r#" HTTP/[0-9.]+" "#) status ' ' (size @ decimal(0..=4_294_967_295) | '-');

    assert unambiguous(Request);
}

const SAMPLE: &str = r#"192.0.2.7 - - [20/Dec/2026:09:14:02 +0000] "GET /index.html HTTP/1.1" 200 5120
192.0.2.7 - - [20/Dec/2026:09:14:03 +0000] "GET /logo.svg HTTP/1.1" 304 -
198.51.100.23 - ann [20/Dec/2026:10:02:41 +0000] "POST /orders HTTP/2" 201 312
198.51.100.23 - ann [20/Dec/2026:10:02:59 +0000] "GET /orders/7 HTTP/2" 404 153
203.0.113.9 - - [20/Dec/2026:25:00:00 +0000] "GET / HTTP/1.1" 200 5120
"#;

#[derive(Default)]
struct Total {
    requests: u64,
    bytes: u64,
}

fn main() -> io::Result<()> {
    let log = std::env::args_os().nth(1).map_or(Ok(SAMPLE.to_owned()), std::fs::read_to_string)?;
    let mut totals: BTreeMap<(u8, Method), Total> = BTreeMap::new();
    for (line, number) in log.lines().zip(1..) {
        match Request::parse(line) {
            Ok(Request { client, hour, method, path, status, size }) => {
                let total = totals.entry((hour, method)).or_default();
                total.requests += 1;
                total.bytes += u64::from(size.unwrap_or(0));
                if status >= 400 {
                    println!("{client} got {status} for {path}");
                }
            }
            Err(why) => println!("line {number} is no request: {why}"),
        }
    }
    for ((hour, method), Total { requests, bytes }) in totals {
        println!("{hour:02}:00 {method:?}: {bytes} bytes in {requests} of the requests");
    }
    Ok(())
}
