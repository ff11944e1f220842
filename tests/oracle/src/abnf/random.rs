//! Random grammars, laid out as untidily as pasted ones.

use crate::Rng;

/// Some are keywords of Rust or built-ins of fa, and one is a core rule.
const NAMES: [&str; 8] = ["top", "type", "any", "part-2", "Digit", "eps", "re", "self"];
const CORE: [&str; 16] = [
    "ALPHA", "BIT", "CHAR", "CR", "CRLF", "CTL", "DIGIT", "DQUOTE", "HEXDIG", "HTAB", "LF", "LWSP",
    "OCTET", "SP", "VCHAR", "WSP",
];

/// The text of a grammar whose values are below 256. Its first rule is `top`, and is mostly regular.
pub fn random_grammar(rng: &mut Rng) -> String {
    let rules = rng.usize(1..=NAMES.len());
    let margin = " ".repeat(rng.usize(..4));
    let line_end = ["\n", "\r\n", "\r"][rng.usize(..3)];
    let mut writer = Writer { rng, text: String::new(), rule: 0, rules };
    for (rule, name) in NAMES[..rules].iter().enumerate() {
        writer.definition(rule, name, "=");
    }
    for _ in 0..writer.rng.usize(..3) {
        let rule = writer.rng.usize(..rules);
        let name = writer.any_case(NAMES[rule]);
        writer.definition(rule, &name, "=/");
    }
    let lines: Vec<String> = writer.text.lines().map(|line| format!("{margin}{line}")).collect();
    lines.join(line_end) + ["", line_end][rng.usize(..2)]
}

struct Writer<'r> {
    rng: &'r mut Rng,
    text: String,
    /// The rule that is being written, and how many there are.
    rule: usize,
    rules: usize,
}

impl Writer<'_> {
    fn pick(&mut self, choices: &[&'static str]) -> &'static str {
        choices[self.rng.usize(..choices.len())]
    }

    fn write(&mut self, choices: &[&'static str]) {
        let choice = self.pick(choices);
        self.text += choice;
    }

    fn any_case(&mut self, text: &str) -> String {
        let flip =
            |c: char| if self.rng.bool() { c.to_ascii_uppercase() } else { c.to_ascii_lowercase() };
        text.chars().map(flip).collect()
    }

    fn space(&mut self) {
        self.write(&[
            " ",
            " ",
            " ",
            "  \t",
            "\n ",
            "\n\t",
            " ; a = \"b <c> (\n      ",
            "\n\n;\n  ",
        ]);
    }

    fn definition(&mut self, rule: usize, name: &str, sign: &str) {
        self.rule = rule;
        self.text += name;
        self.write(&["", " ", "    "]);
        self.text += sign;
        self.space();
        self.alternation(2);
        self.write(&["\n", "\n\n", " ; é\n"]);
    }

    fn alternation(&mut self, depth: usize) {
        for alternative in 0..self.rng.usize(1..=2) {
            if alternative > 0 {
                self.write(&["/", " / ", "\n/ ", " /\n "]);
            }
            for part in 0..self.rng.usize(1..=2) {
                if part > 0 {
                    self.space();
                }
                if self.rng.usize(..3) == 0 {
                    self.write(&[
                        "*", "1*", "2*", "*1", "*2", "1*3", "2*4", "2*2", "02", "0", "*0",
                    ]);
                }
                self.element(depth);
            }
        }
    }

    fn element(&mut self, depth: usize) {
        let later = self.rule + 1..self.rules;
        let element = match self.rng.usize(..10) {
            kind @ 0..2 if depth > 0 => {
                self.text += ["(", "[ "][kind];
                self.alternation(depth - 1);
                [")", " ]"][kind].to_owned()
            }
            2..5 if !later.is_empty() => {
                let name = NAMES[self.rng.usize(later)];
                self.any_case(name)
            }
            5 => {
                let name = self.pick(&CORE);
                self.any_case(name)
            }
            6 => self.values(),
            7 if self.rng.usize(..4) == 0 => self.pick(&["<a; b>", "nothing", "TOP", "eps"]).into(),
            _ => {
                let prefix = self.pick(&["", "", "%i", "%s", "%S", "%I"]);
                let text = self.pick(&["", "a", "K", "s", "aB", ";", "=", "\\", "/ <"]);
                format!("{prefix}\"{text}\"")
            }
        };
        self.text += &element;
    }

    fn values(&mut self) -> String {
        let low = [0, 0x41, 0x61, 0x6B, 0x7E, 0xE9][self.rng.usize(..6)];
        let high = low + self.rng.usize(..23);
        let joint = self.pick(&["-", "."]);
        let text = match self.rng.usize(..4) {
            0 => format!("%b{low:b}{joint}{high:b}"),
            1 => format!("%d{low}{joint}{high:03}"),
            2 => format!("%x{low:02x}{joint}{high:x}"),
            _ => format!("%x{low:x}"),
        };
        self.any_case(&text)
    }
}
