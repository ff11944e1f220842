//! Reads a grammar character by character.

use std::collections::HashMap;

use super::{Element, Grammar};

const CORE: &str = "alpha = %d65-90 / %d97-122 \n bit = %d48-49 \n char = %d1-127 \n cr = %d13 \n\
    crlf = cr lf \n ctl = %d0-31 / %d127 \n digit = %d48-57 \n dquote = %d34 \n\
    hexdig = digit / %d65-70 / %d97-102 \n htab = %d9 \n lf = %d10 \n lwsp = *([crlf] wsp) \n\
    octet = %d0-255 \n sp = %d32 \n vchar = %d33-126 \n wsp = sp / htab";

impl Grammar {
    /// Reads the text of a file.
    pub fn new(text: &str) -> Self {
        let mut grammar = Grammar { names: Vec::new(), rules: HashMap::new() };
        for (name, elements) in definitions(text) {
            let alternatives = grammar.rules.entry(name.to_lowercase()).or_default();
            grammar.names.extend(alternatives.is_empty().then_some(name));
            alternatives.push(elements);
        }
        for (name, elements) in definitions(CORE) {
            grammar.rules.entry(name).or_insert(vec![elements]);
        }
        grammar
    }
}

fn is_in_name(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '-'
}

/// The name and the elements of each `=` and `=/`.
fn definitions(text: &str) -> Vec<(String, Element)> {
    let mut found: Vec<(String, String)> = Vec::new();
    for line in text.split(['\r', '\n']) {
        match line.split_once('=').map(|(name, rest)| (name.trim(), rest)) {
            Some((name, rest)) if name.chars().all(is_in_name) => {
                found.push((name.to_owned(), rest.strip_prefix('/').unwrap_or(rest).to_owned()));
            }
            _ => {
                if let Some((_, elements)) = found.last_mut() {
                    *elements += &format!("\n{line}");
                }
            }
        }
    }
    found.into_iter().map(|(name, elements)| (name, Reader(&elements).choice())).collect()
}

struct Reader<'t>(&'t str);

impl<'t> Reader<'t> {
    fn take(&mut self, test: impl Fn(char) -> bool) -> &'t str {
        let taken;
        (taken, self.0) = self.0.split_at(self.0.find(|c| !test(c)).unwrap_or(self.0.len()));
        taken
    }

    fn eat(&mut self, text: &str) -> bool {
        let found = self.0.get(..text.len()).is_some_and(|next| next.eq_ignore_ascii_case(text));
        self.0 = &self.0[if found { text.len() } else { 0 }..];
        found
    }

    fn until(&mut self, end: char) -> &'t str {
        let taken = self.take(|c| c != end);
        self.eat(&end.to_string());
        taken
    }

    /// Reads up to the end, or past a closing bracket.
    fn choice(&mut self) -> Element {
        let mut choices = vec![Vec::new()];
        loop {
            self.take(char::is_whitespace);
            if self.eat(";") {
                self.until('\n');
            } else if self.eat("/") {
                choices.push(Vec::new());
            } else if self.0.is_empty() || self.eat(")") || self.eat("]") {
                return Element::Choice(choices.into_iter().map(Element::Sequence).collect());
            } else {
                choices.last_mut().unwrap().push(self.repetition());
            }
        }
    }

    fn repetition(&mut self) -> Element {
        let count = |reader: &mut Self| reader.take(|c| c.is_ascii_digit()).parse().ok();
        let first = count(self);
        let (min, max) = match (self.eat("*"), first) {
            (true, _) => (first.unwrap_or(0), count(self).unwrap_or(usize::MAX)),
            (false, Some(count)) => (count, count),
            (false, None) => return self.element(),
        };
        Element::Repeat(min, max, Box::new(self.element()))
    }

    fn element(&mut self) -> Element {
        let one_of =
            |chars: &[char]| Element::Value(chars.iter().map(|&c| (c.into(), c.into())).collect());
        let any_case = |c: char| one_of(&[c.to_ascii_lowercase(), c.to_ascii_uppercase()]);
        match () {
            () if self.eat("(") => self.choice(),
            () if self.eat("[") => Element::Repeat(0, 1, Box::new(self.choice())),
            () if self.eat("<") => {
                self.until('>');
                Element::Prose
            }
            () if self.eat("\"") || self.eat("%i\"") => {
                Element::Sequence(self.until('"').chars().map(any_case).collect())
            }
            () if self.eat("%s\"") => {
                Element::Sequence(self.until('"').chars().map(|c| one_of(&[c])).collect())
            }
            () if self.eat("%b") => self.values(2),
            () if self.eat("%d") => self.values(10),
            () if self.eat("%x") => self.values(16),
            () => {
                let name = self.take(is_in_name);
                assert!(!name.is_empty(), "no element at {:?}", self.0);
                Element::Rule(name.to_lowercase())
            }
        }
    }

    fn values(&mut self, radix: u32) -> Element {
        let number = |digits| u32::from_str_radix(digits, radix).unwrap();
        let value = |text: &'t str| {
            let (low, high) = text.split_once('-').unwrap_or((text, text));
            Element::Value(vec![(number(low), number(high))])
        };
        Element::Sequence(self.take(|c| is_in_name(c) || c == '.').split('.').map(value).collect())
    }
}
