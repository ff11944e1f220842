//! The classes of a pattern, as sets: of characters under `(?u)`, and else of bytes.
//!
//! Case is folded in the innermost parts. A set that has all cases of its characters keeps them
//! under every operation, so nothing is folded twice.

use regex_syntax::ast::{self, Ast, ClassSet, ClassSetBinaryOpKind, ClassSetItem};
use regex_syntax::hir::{Class, ClassBytes, ClassBytesRange, ErrorKind, Hir};

use super::error;
use super::translate::{Result, Translator};
use crate::alphabet::{Alphabet, Kind};
use crate::symbols::{Symbol, SymbolSet};

/// To carry one range through one operation on sets.
const RANGE_STEPS: usize = 15;
/// To find a Unicode property, which can be the union of many tables.
const PROPERTY_STEPS: usize = 10_000;

impl Translator<'_> {
    pub(super) fn class(&self, set: &SymbolSet) -> Hir {
        if self.flags.unicode {
            return Hir::class(Class::Unicode(set.into()));
        }
        let bytes = |&(low, high): &(Symbol, Symbol)| ClassBytesRange::new(low as u8, high as u8);
        Hir::class(Class::Bytes(ClassBytes::new(set.ranges().iter().map(bytes))))
    }

    /// `\d`, `\s` or `\w`, which have all cases already.
    pub(super) fn perl(&mut self, class: &ast::ClassPerl) -> Result<SymbolSet> {
        let set =
            self.named(&Ast::class_perl(ast::ClassPerl { negated: false, ..class.clone() }))?;
        self.finish(set, class.negated, &class.span)
    }

    pub(super) fn property(&mut self, class: &ast::ClassUnicode) -> Result<SymbolSet> {
        self.budget.spend(PROPERTY_STEPS)?;
        // `\p{a!=b}` is negated too, and `\P{a!=b}` is not.
        let negated = class.negated != class.is_negated();
        let set =
            self.named(&Ast::class_unicode(ast::ClassUnicode { negated, ..class.clone() }))?;
        let set = self.folded(set)?;
        self.finish(set, class.is_negated(), &class.span)
    }

    /// `[:alpha:]` and the like.
    fn ascii(&mut self, class: &ast::ClassAscii) -> Result<SymbolSet> {
        let item = ClassSetItem::Ascii(ast::ClassAscii { negated: false, ..class.clone() });
        let alone =
            ast::ClassBracketed { span: class.span, negated: false, kind: ClassSet::Item(item) };
        let set = self.named(&Ast::class_bracketed(alone))?;
        let set = self.folded(set)?;
        self.finish(set, class.negated, &class.span)
    }

    pub(super) fn bracketed(&mut self, class: &ast::ClassBracketed) -> Result<SymbolSet> {
        let set = self.operation(&class.kind)?;
        self.finish(set, class.negated, &class.span)
    }

    fn operation(&mut self, set: &ClassSet) -> Result<SymbolSet> {
        let operation = match set {
            ClassSet::Item(item) => return self.item(item),
            ClassSet::BinaryOp(operation) => operation,
        };
        let left = self.operation(&operation.lhs)?;
        let right = self.operation(&operation.rhs)?;
        self.budget.spend(RANGE_STEPS * (left.ranges().len() + right.ranges().len()))?;
        Ok(match operation.kind {
            ClassSetBinaryOpKind::Intersection => left.intersection(&right),
            ClassSetBinaryOpKind::Difference => left.difference(&right),
            ClassSetBinaryOpKind::SymmetricDifference => {
                SymbolSet::union([&left.difference(&right), &right.difference(&left)])
            }
        })
    }

    fn item(&mut self, item: &ClassSetItem) -> Result<SymbolSet> {
        match item {
            ClassSetItem::Empty(_) => Ok(SymbolSet::default()),
            ClassSetItem::Literal(only) => self.range(only, only),
            ClassSetItem::Range(range) => self.range(&range.start, &range.end),
            ClassSetItem::Ascii(class) => self.ascii(class),
            ClassSetItem::Unicode(class) => self.property(class),
            ClassSetItem::Perl(class) => self.perl(class),
            ClassSetItem::Bracketed(class) => self.bracketed(class),
            ClassSetItem::Union(union) => {
                let mut ranges = Vec::new();
                for item in &union.items {
                    ranges.extend_from_slice(self.item(item)?.ranges());
                }
                Ok(SymbolSet::new(ranges))
            }
        }
    }

    fn range(&mut self, first: &ast::Literal, last: &ast::Literal) -> Result<SymbolSet> {
        self.folded(SymbolSet::range(self.member(first)?, self.member(last)?))
    }

    fn member(&self, literal: &ast::Literal) -> Result<Symbol> {
        match literal.byte() {
            _ if self.flags.unicode || literal.c.is_ascii() => Ok(literal.c.into()),
            Some(_) if self.is_text() => Err(error(ErrorKind::InvalidUtf8, &literal.span)),
            Some(byte) => Ok(byte.into()),
            None => Err(error(ErrorKind::UnicodeNotAllowed, &literal.span)),
        }
    }

    /// A class that `regex-syntax` has a table for.
    fn named(&mut self, class: &Ast) -> Result<SymbolSet> {
        let set = SymbolSet::of_hir(&self.leaf(class)?);
        self.budget.spend(RANGE_STEPS * set.ranges().len())?;
        Ok(set)
    }

    fn folded(&mut self, set: SymbolSet) -> Result<SymbolSet> {
        Ok(set.folded(self.flags.case(), self.budget)?)
    }

    /// Negates a class if it is `negated`, and takes out the surrogates that a range has spanned.
    fn finish(&mut self, set: SymbolSet, negated: bool, span: &ast::Span) -> Result<SymbolSet> {
        self.budget.spend(RANGE_STEPS * set.ranges().len())?;
        let all =
            Alphabet::full(if self.flags.unicode { Kind::Chars } else { Kind::Bytes }).symbols;
        let set = if negated { all.difference(&set) } else { all.intersection(&set) };
        let is_ascii = set.ranges().last().is_none_or(|&(_, high)| high < 0x80);
        if self.is_text() && !self.flags.unicode && !is_ascii {
            return Err(error(ErrorKind::InvalidUtf8, span));
        }
        Ok(set)
    }
}
