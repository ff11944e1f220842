//! Checks that each line of a file, or with `-` of standard input, is a semantic version.

use std::io::{self, BufRead, BufReader, Write};
use std::process::ExitCode;

fa::dfa! {
    let number = '0' | re("[1-9][0-9]*");
    let word = re("[0-9A-Za-z-]+");
    let label = number | word - re("[0-9]+");

    struct Version = number '.' number '.' number ('-' label ('.' label)*)? ('+' word ('.' word)*)?;

    assert accepts(Version, "1.0.0", "1.0.0-rc.1+001");
    assert disjoint(Version, '0' re("[0-9]") any*), "no leading zeros";
}

const SAMPLE: &str = "1.0.0\n2.10.3-rc.1+build.7\n1.02.0\n1.2\n3.0.0-β\n";

fn main() -> ExitCode {
    let path = std::env::args_os().nth(1);
    let outcome = match &path {
        None => check(SAMPLE.as_bytes()).map(|_| true),
        Some(path) if path == "-" => check(io::stdin().lock()),
        Some(path) => std::fs::File::open(path).and_then(|file| check(BufReader::new(file))),
    };
    match outcome {
        Ok(all_valid) => u8::from(!all_valid).into(),
        Err(error) => {
            eprintln!("{}: {error}", path.unwrap_or_default().to_string_lossy());
            2.into()
        }
    }
}

/// Prints a verdict for each line, and tells whether all are valid.
fn check(input: impl BufRead) -> io::Result<bool> {
    let (mut output, mut all_valid) = (io::stdout().lock(), true);
    for (line, number) in input.split(b'\n').zip(1..) {
        let line = line?;
        let line = line.strip_suffix(b"\r").unwrap_or(&line);
        let line = line.strip_prefix("\u{FEFF}".as_bytes()).filter(|_| number == 1).unwrap_or(line);
        let text = String::from_utf8_lossy(line);
        match Version.validate(line) {
            Ok(_) => writeln!(output, "{number}: {text:?} is valid")?,
            Err(why) => {
                all_valid = false;
                writeln!(output, "{number}: {text:?} is not: {why}")?;
            }
        }
    }
    Ok(all_valid)
}
