//! The patterns of a set as `String`s, which is how `regex` lends them.
//!
//! A constant cannot hold a `String`. So they are made when a set is first asked for them, and stay in
//! a list that only grows, and is read without a lock. A program that never asks pays nothing.

use alloc::boxed::Box;
use alloc::string::String;
use std::sync::OnceLock;

use crate::search::Programs;

struct Entry {
    set: &'static Programs,
    patterns: Box<[String]>,
    next: OnceLock<Box<Entry>>,
}

static FIRST: OnceLock<Box<Entry>> = OnceLock::new();

#[inline]
pub(super) fn of(set: &'static Programs) -> &'static [String] {
    let mut link = &FIRST;
    loop {
        let entry = link.get_or_init(|| {
            let patterns = set.all.iter().map(|program| program.pattern.into()).collect();
            Box::new(Entry { set, patterns, next: OnceLock::new() })
        });
        if core::ptr::eq(entry.set, set) {
            return &entry.patterns;
        }
        link = &entry.next;
    }
}
