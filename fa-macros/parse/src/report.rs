//! Errors and warnings, and the places that they point at.

use std::fmt::Display;
use std::ops::Range;
use std::rc::Rc;

use proc_macro2::Span;

use crate::lint::{Level, Levels, Lint};

/// A run of tokens.
#[derive(Clone, Debug)]
pub struct Site {
    pub first: Span,
    pub last: Span,
    /// For tokens of an included file, whose spans are that of the `include`, where they are.
    pub place: Option<Rc<Place>>,
}

#[derive(Debug)]
pub struct Place {
    pub file: Rc<str>,
    pub line: usize,
    pub column: usize,
}

impl Site {
    pub fn of(span: Span) -> Self {
        Site { first: span, last: span, place: None }
    }

    /// From the start of this site to the end of `other`.
    pub fn to(&self, other: &Site) -> Site {
        Site { last: other.last, ..self.clone() }
    }

    /// `file:line:column`, or nothing if it is not in an included file.
    pub fn place_text(&self) -> String {
        let text = |Place { file, line, column }: &Place| format!("{file}:{line}:{column}");
        self.place.as_deref().map(text).unwrap_or_default()
    }
}

/// Proof that an error was reported, so that what depends on it can fail in silence.
#[derive(Clone, Copy, Debug)]
pub struct Reported(());

pub type Result<T> = std::result::Result<T, Reported>;

pub struct Diagnostic {
    pub site: Site,
    pub message: String,
    /// The lint, if this is only a warning.
    pub warning: Option<Lint>,
}

impl Diagnostic {
    fn new(site: &Site, message: impl Display, warning: Option<Lint>) -> Self {
        let message = match site.place {
            Some(_) => format!("{}: {message}", site.place_text()),
            None => message.to_string(),
        };
        Diagnostic { site: site.clone(), message, warning }
    }
}

/// The most errors that are shown, and the most warnings.
const MAX_DIAGNOSTICS: usize = 100;

#[derive(Default)]
pub struct Report {
    pub diagnostics: Vec<Diagnostic>,
    /// Set once the block is out of work: whatever comes after would say the same.
    pub exhausted: Option<Reported>,
    errors: usize,
    warnings: usize,
}

impl Report {
    pub fn error(&mut self, site: &Site, message: impl Display) -> Reported {
        self.push(Diagnostic::new(site, message, None));
        Reported(())
    }

    /// Whether further errors go unseen, so that no work need go into their text.
    pub fn is_full(&self) -> bool {
        self.errors == MAX_DIAGNOSTICS
    }

    pub fn lint(&mut self, lint: Lint, levels: &Levels, site: &Site, message: impl Display) {
        let name = lint.name();
        match levels.of(lint) {
            Level::Allow => {}
            Level::Warn => {
                let message = format!("{message}\nnote: `#[allow(fa::{name})]` silences this");
                self.push(Diagnostic::new(site, message, Some(lint)));
            }
            Level::Deny => _ = self.error(site, format!("{message}\nnote: `fa::{name}` is denied")),
        }
    }

    pub fn append(&mut self, other: Report) {
        other.diagnostics.into_iter().for_each(|diagnostic| self.push(diagnostic));
    }

    fn push(&mut self, diagnostic: Diagnostic) {
        let count =
            if diagnostic.warning.is_some() { &mut self.warnings } else { &mut self.errors };
        if *count < MAX_DIAGNOSTICS {
            *count += 1;
            self.diagnostics.push(diagnostic);
        }
    }
}

/// Keeps all values if each is there. Unlike `collect`, it goes on past an error, so that the
/// others are reported too.
pub fn all<T>(results: impl IntoIterator<Item = Result<T>>) -> Result<Vec<T>> {
    let results: Vec<Result<T>> = results.into_iter().collect();
    results.into_iter().collect()
}

/// The candidate that `name` is most likely a misspelling of.
pub fn closest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    const MAX_CANDIDATES: usize = 2000;
    let letters = |word: &str| -> Vec<char> { word.to_lowercase().chars().take(40).collect() };
    let typed = letters(name);
    let allowed = if typed.len() < 2 { 0 } else { (typed.len() / 3).clamp(1, 3) };
    let near = candidates
        .into_iter()
        .take(MAX_CANDIDATES)
        .filter(|c| c.len().abs_diff(name.len()) <= 2 * allowed);
    let scored = near.map(|candidate| (distance(&typed, &letters(candidate)), candidate));
    scored.filter(|scored| scored.0 <= allowed).min_by_key(|scored| scored.0).map(|best| best.1)
}

/// A line of help that names the closest candidate, or nothing.
pub fn suggestion<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> String {
    closest(name, candidates).map_or(String::new(), |c| format!("\nhelp: did you mean `{c}`?"))
}

/// The edits between two words, where swapping neighbours is one edit.
fn distance(a: &[char], b: &[char]) -> usize {
    let mut rows: Vec<Vec<usize>> = vec![(0..=b.len()).collect()];
    for i in 1..=a.len() {
        let mut row = vec![i];
        for j in 1..=b.len() {
            let replaced = rows[i - 1][j - 1] + usize::from(a[i - 1] != b[j - 1]);
            let mut best = replaced.min(rows[i - 1][j] + 1).min(row[j - 1] + 1);
            if i > 1 && j > 1 && (a[i - 1], a[i - 2]) == (b[j - 2], b[j - 1]) {
                best = best.min(rows[i - 2][j - 2] + 1);
            }
            row.push(best);
        }
        rows.push(row);
    }
    rows[a.len()][b.len()]
}

/// Two lines: the part of `pattern` around `place`, and carets under it.
pub fn excerpt(pattern: &str, place: &Range<usize>) -> String {
    const CONTEXT: usize = 40;
    let visible = |c: char| if c.is_control() { ' ' } else { c };
    let in_line = |c: &char| *c != '\n';
    let before = pattern[..place.start].chars().rev().take_while(in_line).take(CONTEXT);
    let before: String = before.collect::<Vec<_>>().into_iter().rev().map(visible).collect();
    let after = pattern[place.start..].chars().take_while(in_line).take(CONTEXT);
    let after: String = after.map(visible).collect();
    let carets = pattern[place.clone()].chars().take_while(in_line).count().clamp(1, CONTEXT);
    format!(
        "\n    {before}{after}\n    {}{}",
        " ".repeat(before.chars().count()),
        "^".repeat(carets)
    )
}

/// "a, b and c", each in backticks.
pub fn listed(names: &[impl Display], last_joint: &str) -> String {
    let quoted: Vec<String> = names.iter().map(|name| format!("`{name}`")).collect();
    match quoted.split_last() {
        Some((last, [])) => last.clone(),
        Some((last, rest)) => format!("{} {last_joint} {last}", rest.join(", ")),
        None => String::new(),
    }
}

/// "1 state", "2 states".
pub fn counted(count: impl Display, noun: &str) -> String {
    let count = count.to_string();
    format!("{count} {noun}{}", if count == "1" { "" } else { "s" })
}
