//! Reads a log as a stream: counts the addresses in it, and checks its format on the way.

use std::collections::BTreeMap;
use std::io::{self, BufRead, BufReader};

fa::dfa! {
    alphabet u8;

    let octet = re("25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9]");
    #[search]
    struct Address = octet ('.' octet){3};

    let line = re("[0-9]{2}:[0-9]{2}:[0-9]{2} (INFO|WARN|ERROR) .*");
    struct Log = (line '\n')* line?;
}

const SAMPLE: &str = "\
09:14:02 INFO accepted 192.0.2.7
09:14:05 WARN 192.0.2.7 asked for 198.51.100.23
09:14:09 DEBUG closed 192.0.2.7
";

fn main() -> io::Result<()> {
    let mut input: Box<dyn BufRead> = match std::env::args_os().nth(1) {
        Some(path) => Box::new(BufReader::new(std::fs::File::open(path)?)),
        None => Box::new(SAMPLE.as_bytes()),
    };
    let (mut format, mut line, mut good_lines) = (Log.start(), Vec::new(), 0);
    let mut counts = BTreeMap::new();
    while input.read_until(b'\n', &mut line)? > 0 {
        format.feed(&line);
        good_lines += usize::from(format.status() == fa::Status::Accepting);
        for place in Address.find_iter(&line) {
            *counts.entry(line[place].escape_ascii().to_string()).or_insert(0) += 1;
        }
        line.clear();
    }
    for (address, count) in counts {
        println!("{count:>6} {address}");
    }
    match format.status() {
        fa::Status::Accepting => println!("the log is well formed"),
        _ => println!("line {} is not well formed", good_lines + 1),
    }
    Ok(())
}
