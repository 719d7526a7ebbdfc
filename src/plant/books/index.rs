//! Finding the lines of some books by their codes.

use super::{Books, YieldLine};
use std::collections::HashMap;

/// Case and spacing do not tell codes apart.
pub(crate) fn key(code: &str) -> String {
    code.split_whitespace().collect::<Vec<_>>().join(" ").to_lowercase()
}

/// The place of the first line with each code.
pub(crate) struct Index(HashMap<String, usize>);

impl Index {
    pub fn of<Line>(lines: &[Line], code: fn(&Line) -> &String) -> Index {
        let mut places = HashMap::new();
        for (at, line) in lines.iter().enumerate() {
            places.entry(key(code(line))).or_insert(at);
        }
        Index(places)
    }

    pub fn find(&self, code: &str) -> Option<usize> {
        self.0.get(&key(code)).copied()
    }
}

/// The lines of each pattern that some books know.
pub(crate) struct Patterns<'b>(HashMap<String, Vec<&'b YieldLine>>);

impl<'b> Patterns<'b> {
    pub fn of(books: &'b Books) -> Patterns<'b> {
        let mut patterns: HashMap<String, Vec<&YieldLine>> = HashMap::new();
        for line in &books.yields {
            patterns.entry(key(&line.pattern)).or_default().push(line);
        }
        Patterns(patterns)
    }

    /// One for each of its parts, and none for a pattern that is not known.
    pub fn lines(&self, code: &str) -> &[&'b YieldLine] {
        self.0.get(&key(code)).map_or(&[], Vec::as_slice)
    }
}
