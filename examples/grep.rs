//! Prints the lines that hold what looks like a secret, with the secret masked.
//!
//! Give it files, or `-` for standard input. With no argument it searches a sample.

use std::io::{self, BufRead, BufReader, Write};
use std::process::ExitCode;

fa::dfa! {
    let hex = '0'..='9' | 'a'..='f';

    #[search(first)]
    struct Secret = re(r#"(?i)\b(password|token)\s*[:=]\s*(".*?"|\S+)"#)
        | not_after(hex) hex{32, 64} not_before(hex);
}

const SAMPLE: &str = r#"user = "ada"
password = "open sesame" # "temporary"
commit 25e5311 uses the key 0123456789abcdef0123456789abcdef
"#;

/// Gives the number of lines that were printed. They need not be UTF-8.
fn grep(name: &str, input: impl BufRead, output: &mut impl Write) -> io::Result<usize> {
    let mut count = 0;
    for (line, number) in input.split(b'\n').zip(1..) {
        let line = line?;
        if Secret.is_match(&line) {
            let masked = Secret.replace_all_with(&line, |found| format!("<{} bytes>", found.len()));
            writeln!(output, "{name}:{number}: {masked}")?;
            count += 1;
        }
    }
    Ok(count)
}

fn main() -> ExitCode {
    let mut names: Vec<String> = std::env::args().skip(1).collect();
    if names.is_empty() {
        names.push(String::new());
    }
    let output = &mut io::stdout().lock();
    let mut count = 0;
    for name in &names {
        let outcome = match name.as_str() {
            "" => grep("sample", SAMPLE.as_bytes(), output),
            "-" => grep("stdin", io::stdin().lock(), output),
            _ => {
                std::fs::File::open(name).and_then(|file| grep(name, BufReader::new(file), output))
            }
        };
        match outcome {
            Ok(lines) => count += lines,
            Err(error) => {
                eprintln!("{name}: {error}");
                return ExitCode::from(2);
            }
        }
    }
    if count > 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
