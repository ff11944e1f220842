//! From the syntax tree of a pattern, which knows where each part was written, to a form with no
//! flags in which each class is a list of ranges.
//!
//! `regex-syntax` has a translator too. But it negates wrongly at the surrogates, cannot fold
//! ASCII alone in Unicode text, and is slow to fold a large class. So it is only asked about parts
//! that have no parts.

use std::ops::Range;

use regex_syntax::ast::{self, Ast, Flag, RepetitionKind, RepetitionRange};
use regex_syntax::hir::translate::TranslatorBuilder;
use regex_syntax::hir::{self, ErrorKind, Hir};

use super::{Group, RegexError, count_too_large, error, place};
use crate::alphabet::{Alphabet, Kind};
use crate::case::Case;
use crate::limits::{Budget, MAX_REPETITION};
use crate::symbols::{Symbol, SymbolSet};

pub(super) type Result<T> = std::result::Result<T, RegexError>;

pub(super) struct Translator<'a> {
    alphabet: &'a Alphabet,
    pub budget: &'a mut Budget,
    pub flags: Flags,
    /// The first anchor or word boundary so far.
    pub look: Option<Range<usize>>,
    /// The first lazy quantifier so far.
    pub lazy: Option<Range<usize>>,
    /// The capturing groups so far.
    pub groups: Vec<Group>,
}

#[derive(Clone, Copy)]
pub(super) struct Flags {
    case: Case,
    pub unicode: bool,
    multi_line: bool,
    crlf: bool,
    dot_matches_new_line: bool,
    swap_greed: bool,
}

impl Flags {
    fn set(&mut self, written: &ast::Flags) {
        if let Some(folds) = written.flag_state(Flag::CaseInsensitive) {
            self.case = if folds { Case::Unicode } else { Case::Exact };
        }
        let set = |flag, state: &mut bool| *state = written.flag_state(flag).unwrap_or(*state);
        set(Flag::Unicode, &mut self.unicode);
        set(Flag::MultiLine, &mut self.multi_line);
        set(Flag::CRLF, &mut self.crlf);
        set(Flag::DotMatchesNewLine, &mut self.dot_matches_new_line);
        set(Flag::SwapGreed, &mut self.swap_greed);
    }

    pub(super) fn case(self) -> Case {
        if self.unicode { self.case } else { self.case.min(Case::Ascii) }
    }
}

impl<'a> Translator<'a> {
    pub(super) fn new(alphabet: &'a Alphabet, case: Case, budget: &'a mut Budget) -> Self {
        let flags = Flags {
            case,
            unicode: alphabet.kind == Kind::Chars,
            multi_line: false,
            crlf: false,
            dot_matches_new_line: false,
            swap_greed: false,
        };
        Translator { alphabet, budget, flags, look: None, lazy: None, groups: Vec::new() }
    }

    /// The recursion is as deep as the pattern nests, which the parser bounds.
    pub(super) fn translate(&mut self, ast: &Ast) -> Result<Hir> {
        match ast {
            Ast::Empty(_) => Ok(Hir::empty()),
            Ast::Flags(written) => {
                self.flags.set(&written.flags);
                Ok(Hir::empty())
            }
            Ast::Literal(literal) => self.literal(literal),
            Ast::Dot(_) => self.leaf(ast),
            Ast::Assertion(look) => {
                self.look.get_or_insert(place(&look.span));
                self.leaf(ast)
            }
            Ast::ClassPerl(class) => self.perl(class).map(|set| self.class(&set)),
            Ast::ClassUnicode(class) => self.property(class).map(|set| self.class(&set)),
            Ast::ClassBracketed(class) => self.bracketed(class).map(|set| self.class(&set)),
            Ast::Repetition(repetition) => self.repetition(repetition),
            Ast::Group(group) => self.group(group),
            Ast::Concat(concat) => self.all(&concat.asts).map(Hir::concat),
            Ast::Alternation(choice) => self.all(&choice.asts).map(Hir::alternation),
        }
    }

    fn all(&mut self, parts: &[Ast]) -> Result<Vec<Hir>> {
        let mut translated = Vec::new();
        for part in parts {
            translated.push(self.translate(part)?);
        }
        Ok(translated)
    }

    /// What `regex-syntax` makes of a part that has no parts, with no folding.
    pub(super) fn leaf(&self, ast: &Ast) -> Result<Hir> {
        let mut translator = TranslatorBuilder::new()
            .utf8(self.is_text())
            .unicode(self.flags.unicode)
            .multi_line(self.flags.multi_line)
            .crlf(self.flags.crlf)
            .dot_matches_new_line(self.flags.dot_matches_new_line)
            .build();
        translator.translate("", ast).map_err(|e| error(e.kind(), e.span()))
    }

    /// Whether all that the pattern matches has to be UTF-8.
    pub(super) fn is_text(&self) -> bool {
        self.alphabet.kind == Kind::Chars
    }

    fn group(&mut self, group: &ast::Group) -> Result<Hir> {
        let outside = self.flags;
        if let Some(written) = group.flags() {
            self.flags.set(written);
        }
        match &group.kind {
            ast::GroupKind::CaptureIndex(_) => {
                self.groups.push(Group { name: None, place: place(&group.span) });
            }
            ast::GroupKind::CaptureName { name, .. } => {
                self.groups
                    .push(Group { name: Some(name.name.clone()), place: place(&group.span) });
            }
            ast::GroupKind::NonCapturing(_) => {}
        }
        let inside = self.translate(&group.ast)?;
        self.flags = outside;
        Ok(match group.capture_index() {
            Some(index) => Hir::capture(hir::Capture { index, name: None, sub: Box::new(inside) }),
            None => inside,
        })
    }

    fn repetition(&mut self, repetition: &ast::Repetition) -> Result<Hir> {
        let (min, max) = match repetition.op.kind {
            RepetitionKind::ZeroOrOne => (0, Some(1)),
            RepetitionKind::ZeroOrMore => (0, None),
            RepetitionKind::OneOrMore => (1, None),
            RepetitionKind::Range(RepetitionRange::Exactly(count)) => (count, Some(count)),
            RepetitionKind::Range(RepetitionRange::AtLeast(min)) => (min, None),
            RepetitionKind::Range(RepetitionRange::Bounded(min, max)) => (min, Some(max)),
        };
        if max.unwrap_or(min) as usize > MAX_REPETITION {
            return Err(count_too_large(&repetition.op.span));
        }
        let greedy = repetition.greedy != self.flags.swap_greed;
        if !greedy && max != Some(min) {
            self.lazy.get_or_insert(place(&repetition.op.span));
        }
        let sub = Box::new(self.translate(&repetition.ast)?);
        Ok(Hir::repetition(hir::Repetition { min, max, greedy, sub }))
    }

    /// A literal, of which some case has to be in the alphabet.
    fn literal(&mut self, literal: &ast::Literal) -> Result<Hir> {
        let raw_byte = literal.byte().filter(|byte| !self.flags.unicode && !byte.is_ascii());
        let bytes = match raw_byte {
            Some(_) if self.is_text() => return Err(error(ErrorKind::InvalidUtf8, &literal.span)),
            Some(byte) => vec![byte],
            None => literal.c.encode_utf8(&mut [0; 4]).as_bytes().to_vec(),
        };
        let outside = match raw_byte {
            Some(byte) => Some(byte.into()).filter(|&byte| !self.alphabet.symbols.contains(byte)),
            None => self.first_outside(literal.c),
        };
        let case = self.flags.case();
        if case == Case::Unicode || case == Case::Ascii && literal.c.is_ascii() {
            let symbol = literal.c.into();
            let cases = SymbolSet::range(symbol, symbol).folded(case, self.budget)?;
            if cases.iter().filter_map(char::from_u32).any(|c| self.first_outside(c).is_none()) {
                return Ok(self.class(&cases));
            }
        }
        let Some(symbol) = outside else { return Ok(Hir::literal(bytes)) };
        let message = format!("{} is not in the alphabet", self.alphabet.symbol(symbol));
        Err(error(message, &literal.span))
    }

    /// The first symbol of a character that the alphabet lacks.
    fn first_outside(&self, c: char) -> Option<Symbol> {
        let is_outside = |symbol: &Symbol| !self.alphabet.symbols.contains(*symbol);
        if c.is_ascii() || self.is_text() {
            return Some(c.into()).filter(is_outside);
        }
        c.to_string().bytes().map(Symbol::from).find(is_outside)
    }
}
